"""Shear and bending in their envelopes, intact and flooded, and the stresses."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.words import figure
from loadcalc.report.blocks import (
    Block,
    Cell,
    Chart,
    Column,
    Grid,
    Paragraph,
    Row,
    Section,
    Series,
    Tone,
)
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.assessment import MOMENT, SHEAR
from loadcalc.strength.envelope import MOMENT_COLUMNS, SHEAR_COLUMNS, envelope
from loadcalc.strength.report.hold_mass import hold_mass_blocks
from loadcalc.strength.result import FloodedHold, GirderLoads, StrengthResult, Stresses
from loadcalc.strength.scope import floods_holds
from loadcalc.strength.stress import STRESS

_FORMS = {
    "csr-b": "corrected by CSR-B Ch 5 Sec 1 2.2.2",
    "signed": "corrected by the signed form of CSR-B Ch 5 Sec 1 2.2.2",
    "factor": "corrected by the manual's bulkhead factors",
}
_OVERSHOOT = (
    "The rule subtracts its correction from the shear force. Where the shear force is smaller "
    "than the correction, its sign changes, and the corrected value can be the larger one."
)
_KEY = "SF is the shear force and BM is the bending moment, with hogging positive."
_PERCENT_KEY = (
    " Percentages are of the limit. The peak is the greatest wherever the ship has limits, also "
    "between the frames shown."
)
_CORRECTED_KEY = " Corr aft and Corr fwd are the corrected SF just aft and forward of the frame."
_FLOODED_KEY = (
    "This check is for the strength of the hull. It has its own rule for the permeability of a "
    "hold, so the water and the draughts can differ from those of a damage stability case."
)
_DERIVED = (
    "The program calculates these stresses and their limits from the rule. They are for "
    "information, and the approved limits of shear and bending decide the verdict."
)


def along(ship: Ship, x: Sequence[float] | Floats) -> tuple[float, ...]:
    """As her booklet counts."""
    return tuple(ship.axes.x_out(np.asarray(x, dtype=float)).tolist())


def thousands(values: Sequence[float] | Floats) -> tuple[float, ...]:
    return tuple((np.asarray(values, dtype=float) / 1000).tolist())


def place_columns(ship: Ship) -> tuple[Column, ...]:
    return (*((Column("Frame", decimals=1),) if ship.axes.frames else ()), Column("x", "m", 1))


def place_cells(ship: Ship, x: float | str) -> tuple[Cell, ...]:
    """A word stands in place of the position."""
    if isinstance(x, str):
        return (x, "") if ship.axes.frames else (x,)
    return (*((ship.axes.frame_at(x),) if ship.axes.frames else ()), ship.axes.x_out(x))


def _tone(*percents: float | None) -> Tone:
    return "fail" if any(round(percent or 0, 7) > 100 for percent in percents) else "plain"


def strength_charts(ship: Ship, state: str, loads: GirderLoads) -> tuple[Chart, Chart]:
    """Shear, then bending. The envelope of `state` stands out."""
    curves, x = loads.curves, along(ship, loads.curves.x_m)
    case = f", {loads.hold} flooded" if isinstance(loads, FloodedHold) else ""

    def chart(title: str, unit: str, columns: tuple[str, str], *drawn: Series) -> Chart:
        limits = []
        for name in sorted(loads.peaks, key=lambda name: name == state):
            rows = envelope(ship, name).rows
            for column, label in zip(columns, ("", f"{name} limit"), strict=True):
                line = along(ship, rows["x_m"]), thousands(rows[column])
                limits.append(Series(label, *line, "limit" if name == state else "faint"))
        return Chart(title + case, "x, m", unit, (*limits, *drawn), ship.axes.x_sign < 0)

    shear = [Series("", x, thousands(curves.sf_kn))]
    if loads.correction:
        shear = [
            Series("uncorrected", x, thousands(curves.sf_kn), "second"),
            Series("corrected", x, thousands(curves.sf_corrected_kn)),
        ]
    return (
        chart("Shear", "MN", SHEAR_COLUMNS, *shear),
        chart("Bending", "MN·m, hog +", MOMENT_COLUMNS, Series("", x, thousands(curves.bm_knm))),
    )


def percent_titles(state: str) -> tuple[str, str]:
    """Of the shear's and the moment's column, short enough for 80 columns."""
    short = {"harbour": "harb.", "flooded": "flood"}.get(state, state)
    return f"SF {short}", f"BM {short}"


def strength_grid(ship: Ship, state: str, loads: GirderLoads) -> Grid:
    """One row for each read-out point, and the largest percentages anywhere."""
    states, corrected = list(loads.peaks), loads.correction is not None
    columns = (
        *place_columns(ship),
        Column("SF", "kN", 0),
        *((Column("Corr aft", "kN", 0), Column("Corr fwd", "kN", 0)) if corrected else ()),
        *(Column(percent_titles(name)[0], "%", 1) for name in states),
        Column("BM", "kN·m", 0),
        *(Column(percent_titles(name)[1], "%", 1) for name in states),
    )
    rows = [
        Row(
            (
                *place_cells(ship, point.x_m),
                point.sf_kn,
                *((point.sf_corrected_aft_kn, point.sf_corrected_fwd_kn) if corrected else ()),
                *(point.sf_percent.get(name) for name in states),
                point.bm_knm,
                *(point.bm_percent.get(name) for name in states),
            ),
            _tone(point.sf_percent.get(state), point.bm_percent.get(state)),
        )
        for point in loads.points
    ]
    if states:
        shear = [peaks.sf.percent for peaks in loads.peaks.values()]
        moment = [peaks.bm.percent for peaks in loads.peaks.values()]
        own = loads.peaks.get(state)
        tone = _tone(own.sf.percent, own.bm.percent) if own else "plain"
        cells = (*place_cells(ship, "peak"), *[""] * (3 if corrected else 1), *shear, "", *moment)
        rows.append(Row(cells, tone, strong=True))
    return Grid(columns, tuple(rows))


def correction_words(ship: Ship, state: str, strength: StrengthResult) -> str:
    """Empty for a ship whose manual has no shear correction."""
    if strength.correction is None:
        unneeded = ship.data.strength.shear_correction and strength.homogeneous
        words = "Shear is not corrected: the loading is homogeneous, or she is in ballast."
        return words if unneeded else ""
    peaks = strength.peaks.get(state)
    plain = f" Uncorrected, the peak is {peaks.sf_uncorrected.percent:.1f} %." if peaks else ""
    return f"Shear is {_FORMS[strength.correction]}.{plain}"


def _correction_overshoots(loads: GirderLoads) -> bool:
    return loads.correction == "csr-b" and any(
        max(abs(p.sf_corrected_aft_kn), abs(p.sf_corrected_fwd_kn)) > abs(p.sf_kn) + 1
        for p in loads.points
    )


def flooded_grid(ship: Ship, strength: StrengthResult) -> Grid:
    columns = (
        Column("Flooded"),
        Column("Water", "t", 0),
        Column("Aft", "m", 2),
        Column("Fwd", "m", 2),
        Column("SF", "%", 1),
        Column("SF at", "m", 1),
        Column("BM", "%", 1),
        Column("BM at", "m", 1),
        Column(""),
    )

    def row(case: FloodedHold) -> Row:
        peaks: tuple[float | None, ...] = (None,) * 4
        if found := case.peaks.get("flooded"):
            places = along(ship, (found.sf.x_m, found.bm.x_m))
            peaks = found.sf.percent, places[0], found.bm.percent, places[1]
        is_worst = case.hold == strength.worst_hold
        cells = (case.hold, case.water_t, case.draft_aft_m, case.draft_fwd_m, *peaks)
        return Row((*cells, "worst" if is_worst else ""), _tone(*peaks[::2]), is_worst)

    return Grid(columns, tuple(map(row, strength.flooded)), "Each hold flooded in turn")


def flooded_points(ship: Ship, case: FloodedHold) -> Grid:
    caption = f"{case.hold} flooded with {figure(case.water_t, 0)} t of water"
    return replace(strength_grid(ship, "flooded", case), caption=caption)


def stress_charts(ship: Ship, stress: Stresses) -> tuple[Chart, Chart]:
    """Deck, then bottom."""
    x = along(ship, stress.curves.x_m)

    def chart(title: str, values: tuple[float, ...], allowed: tuple[float, ...]) -> Chart:
        series = Series("allowable", x, allowed, "limit"), Series("", x, values)
        return Chart(title, "x, m", "N/mm²", series, ship.axes.x_sign < 0)

    curves = stress.curves
    return (
        chart("Deck stress", curves.deck, curves.deck_allowable),
        chart("Bottom stress", curves.bottom, curves.bottom_allowable),
    )


def stress_is_checked(result: Result) -> bool:
    """It is a check only for a ship that has no approved limits."""
    return any(check.is_of(STRESS) for check in result.checks)


def _stress_tone(checked: bool, *percents: float | None) -> Tone:
    """Red is kept for what fails the verdict."""
    tone = _tone(*percents)
    return "warning" if tone == "fail" and not checked else tone


def stress_grid(ship: Ship, stress: Stresses, checked: bool = False) -> Grid:
    columns = (
        *place_columns(ship),
        Column("Deck", "N/mm²", 0),
        Column("Allowed", "N/mm²", 0),
        Column("Bottom", "N/mm²", 0),
        Column("Allowed", "N/mm²", 0),
    )
    rows = [
        Row(
            (*place_cells(ship, p.x_m), p.deck, p.deck_allowable, p.bottom, p.bottom_allowable),
            _stress_tone(
                checked,
                100 * abs(p.deck) / p.deck_allowable,
                100 * abs(p.bottom) / p.bottom_allowable,
            ),
        )
        for p in stress.points
    ]
    peaks = (value for p in (stress.deck, stress.bottom) for value in (p.value, abs(p.limit)))
    tone = _stress_tone(checked, stress.deck.percent, stress.bottom.percent)
    rows.append(Row((*place_cells(ship, "peak"), *peaks), tone, strong=True))
    caption = "Stress from still water and the rule's wave, with tension positive"
    return Grid(columns, tuple(rows), caption)


def stress_words(ship: Ship, stress: Stresses, checked: bool = False) -> list[Paragraph]:
    return [
        Paragraph(
            f"{name} stress {abs(peak.value):.0f} N/mm², allowable {abs(peak.limit):.0f} "
            f"(derived): at {ship.axes.place(peak.x_m)}",
            _stress_tone(checked, peak.percent),
        )
        for name, peak in (("Deck", stress.deck), ("Bottom", stress.bottom))
    ]


def loads_table(ship: Ship, state: str, loads: GirderLoads) -> list[Block]:
    """For paper: with a caption, and a key to its columns."""
    grid = replace(strength_grid(ship, state, loads), caption="Shear force and bending moment")
    key = (
        _KEY + (_PERCENT_KEY if loads.peaks else "") + (_CORRECTED_KEY if loads.correction else "")
    )
    return [grid, Paragraph(key)] if grid.rows else []


def _girder_blocks(
    ship: Ship, state: str, strength: StrengthResult, stress_checked: bool
) -> Iterator[Block]:
    yield from strength_charts(ship, state, strength)
    yield from loads_table(ship, state, strength)
    if words := correction_words(ship, state, strength):
        yield Paragraph(words)
    if _correction_overshoots(strength):
        yield Paragraph(_OVERSHOOT)
    if strength.stress:
        yield stress_grid(ship, strength.stress, stress_checked)
        yield from stress_words(ship, strength.stress, stress_checked)
        if not stress_checked:
            yield Paragraph(_DERIVED)
    if strength.flooded:
        yield from (flooded_grid(ship, strength), Paragraph(_FLOODED_KEY))
    elif floods_holds(ship) and state == "harbour":
        yield Paragraph("Flooded holds are not checked, because this is a harbour condition.")
    for case in strength.flooded:
        if case.hold == strength.worst_hold:
            yield from strength_charts(ship, "flooded", case)
            yield flooded_points(ship, case)
            if case.correction and not strength.correction:
                yield Paragraph(f"With a flooded hold, the shear is corrected.{_CORRECTED_KEY}")
            if _correction_overshoots(case) and not _correction_overshoots(strength):
                yield Paragraph(_OVERSHOOT)


def _not_assessed(result: Result) -> list[Paragraph]:
    """Curves inside their limits would otherwise read as a pass."""
    checks = filter(None, (result.check(criterion.id) for criterion in (SHEAR, MOMENT)))
    return [
        Paragraph(f"NOT ASSESSED  {check.summary}.", "warning")
        for check in checks
        if check.status == "not_assessed"
    ]


def strength_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    strength, checked = result.strength, stress_is_checked(result)
    girder = _girder_blocks(ship, condition.state, strength, checked) if strength else ()
    blocks = (
        *(_not_assessed(result) if strength else ()),
        *girder,
        *hold_mass_blocks(ship, condition, result),
    )
    return Section("Strength", blocks) if blocks else None
