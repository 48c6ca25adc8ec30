"""The rule's loads, and the derived envelopes beside the approved ones."""

from collections.abc import Iterator, Sequence
from typing import Literal

from loadcalc.model.words import figure
from loadcalc.report.blocks import (
    Block,
    Chart,
    Column,
    Facts,
    Grid,
    Paragraph,
    Row,
    Section,
    Series,
)
from loadcalc.ship import Ship
from loadcalc.strength.derived import COLUMNS, Bounds, RuleEnvelopes, Scantling, StateEnvelopes
from loadcalc.strength.envelope import MOMENT_COLUMNS, SHEAR_COLUMNS
from loadcalc.strength.report.hull_girder import along, place_cells, place_columns, thousands

_HEADINGS = (("Sag", "MN·m", 0), ("Hog", "MN·m", 0), ("Shear −", "MN", 1), ("Shear +", "MN", 1))


def envelope_sections(ship: Ship, found: RuleEnvelopes) -> list[Section]:
    waves = Grid(
        (*place_columns(ship), *(Column(*heading) for heading in _HEADINGS)),
        tuple(Row((*place_cells(ship, row.x_m), *_figures(row))) for row in found.waves),
    )
    sections = [
        Section("By the rule (CSR-B Ch 4 Sec 3, Ch 5 Sec 1)", (_facts(ship, found), _least(found))),
        Section("Wave loads at sea", (waves,)),
    ]
    if not found.states:
        why = "None is derived: her sections are not known; add sections to [strength.girder]."
        return [*sections, Section("Envelopes", (Paragraph(why, "warning"),))]
    return sections + [
        Section(f"{state.capitalize()} envelope", tuple(_state_blocks(ship, state, both)))
        for state, both in found.states.items()
    ]


def _facts(ship: Ship, found: RuleEnvelopes) -> Facts:
    def both(hogging: float, sagging: float) -> str:
        return f"hogging {figure(hogging, 0)}, sagging {figure(-sagging, 0)} kN·m"

    least = found.least_still_water_hogging_knm, found.least_still_water_sagging_knm
    return Facts(
        (
            ("Rule length", f"{found.rule_length_m:.2f} m, {found.rule_length_source}"),
            ("Its aft end", ship.axes.place(found.aft_end_m)),
            ("Breadth", f"{found.breadth_m:.2f} m"),
            ("Block coefficient", f"{found.block_coefficient:.4f}"),
            ("Wave coefficient", f"{found.wave_coefficient:.3f}"),
            ("Wave moment amidships", both(found.wave_hogging_knm, found.wave_sagging_knm)),
            ("Least still-water moment", both(*least)),
        )
    )


def _least(found: RuleEnvelopes) -> Grid:
    def row(name: str, scantling: Scantling) -> Row:
        short = scantling.actual is not None and scantling.actual < scantling.least
        cells = (name, scantling.least, scantling.actual, "too small" if short else "")
        return Row(cells, "warning" if short else "plain")

    return Grid(
        (
            Column("Amidships, net"),
            Column("Least", decimals=3),
            Column("Hers", decimals=3),
            Column(""),
        ),
        (
            row("Deck modulus, m³", found.deck_modulus_m3),
            row("Bottom modulus, m³", found.bottom_modulus_m3),
            row("Inertia, m⁴", found.inertia_m4),
        ),
    )


def _figures(bounds: Bounds | None) -> list[float | None]:
    values = (getattr(bounds, column, None) for column in COLUMNS)
    return [None if value is None else value / 1000 for value in values]


def _state_blocks(ship: Ship, state: str, both: StateEnvelopes) -> Iterator[Block]:
    has = "The approved limits apply." if both.approved else "She has no approved limits for it."
    yield Paragraph(
        f"Derived with {100 * both.wave_share:.0f} % of the wave loads, and not approved. {has} "
        "The derived shear is for corrected shear forces."
    )
    if wider := both.exceeded_at_m:
        first = ship.axes.place(wider[0])
        words = (
            f"An approved limit is wider than the derived one in {len(wider)} rows, from {first}."
        )
        yield Paragraph(words, "warning")
    yield _chart(ship, "Bending", "MN·m, hog +", MOMENT_COLUMNS, both)
    if any(row.sf_max_kn is not None for row in both.derived):
        yield _chart(ship, "Shear", "MN", SHEAR_COLUMNS, both)
    columns = [
        column
        for title, unit, decimals in _HEADINGS
        for column in (Column(title, unit, decimals), Column("Appr.", unit, decimals))
    ]
    rows = []
    for index, derived in enumerate(both.derived):
        approved = both.approved[index] if both.approved else None
        pairs = zip(_figures(derived), _figures(approved), strict=True)
        cells = (*place_cells(ship, derived.x_m), *(value for pair in pairs for value in pair))
        rows.append(Row(cells, "warning" if derived.x_m in wider else "plain"))
    caption = "Each derived limit, with the approved one (Appr.) beside it"
    yield Grid((*place_columns(ship), *columns), tuple(rows), caption)


def _chart(
    ship: Ship, title: str, unit: str, columns: Sequence[str], both: StateEnvelopes
) -> Chart:
    def lines(
        label: str, rows: Sequence[Bounds], role: Literal["limit", "value"]
    ) -> Iterator[Series]:
        for column, name in zip(columns, ("", label), strict=True):
            if known := [(r.x_m, v) for r in rows if (v := getattr(r, column)) is not None]:
                x, values = zip(*known, strict=True)
                yield Series(name, along(ship, x), thousands(values), role)

    series = (*lines("approved", both.approved, "limit"), *lines("derived", both.derived, "value"))
    return Chart(title, "x, m", unit, series, ship.axes.x_sign < 0)
