"""A section's figures as tables and words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadcalc.girder.capacity import wasted_moduli
from loadcalc.girder.report import drawings
from loadcalc.girder.report.loaded import LoadedSection, loaded_sections
from loadcalc.girder.result import MomentCurve
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure
from loadcalc.report.blocks import Block, Column, Grid, Paragraph, Row, Section, Tone
from loadcalc.result import Result
from loadcalc.section.cross_section import LEAST_MODULUS_PERCENT
from loadcalc.ship import Ship

_PROPERTIES = (
    ("Area", "m²", "area_m2", 4),
    ("Neutral axis above the baseline", "m", "neutral_axis_m", 3),
    ("Moment of inertia", "m⁴", "inertia_m4", 2),
    ("Deck modulus", "m³", "deck_modulus_m3", 3),
    ("Bottom modulus", "m³", "bottom_modulus_m3", 3),
    ("First moment", "m³", "first_moment_m3", 3),
    ("Plastic moment", "kN·m", "plastic_moment_knm", 0),
    ("Ultimate moment, hogging", "kN·m", "ultimate_hogging_knm", 0),
    ("Ultimate moment, sagging", "kN·m", "ultimate_sagging_knm", 0),
)
_OF_THE_DRAWING = "H and S mark the steel that fails first in hogging and in sagging."
_BESIDE_THE_TABLE = (
    "The drawing uses only this section's own steel. The table of stresses under Strength also "
    "uses the ship's table of section moduli, so it can show a higher stress."
)
_STATES = {"as_built": "As built", "net": "Net", "gauged": "Gauged", "damaged": "Damaged"}


def girder_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    """For a condition's report, which leaves the tables of plates to `loadcalc ship section`."""
    blocks: list[Block] = []
    for loaded in loaded_sections(ship, condition, result):
        # A wasted modulus fails `ship rules`. For a condition it is a note.
        wasted = modulus_words(loaded, if_wasted="warning")
        blocks += [Paragraph(f"{_title(ship, loaded)}."), *_strength(loaded), *wasted]
    if blocks and result.strength and result.strength.stress:
        blocks.append(Paragraph(_BESIDE_THE_TABLE))
    return Section("Hull sections", tuple(blocks)) if blocks else None


def one_section(ship: Ship, loaded: LoadedSection) -> Section:
    caption = "Plates, the nearest to buckling first. A figure above 1 means that it may buckle."
    blocks = [*_strength(loaded), replace(plate_grid([loaded]), caption=caption)]
    if loaded.section.readings:
        blocks += [drawings.wastage_drawing(loaded), Paragraph(drawings.WASTAGE_LEGEND)]
        blocks += [wastage_grid([loaded]), *modulus_words(loaded)]
    return Section(_title(ship, loaded), tuple(blocks))


def _title(ship: Ship, loaded: LoadedSection) -> str:
    return f"Section {loaded.section.id} at {ship.axes.place(loaded.figures.x_m)}, seen from aft"


def _strength(loaded: LoadedSection) -> Iterator[Block]:
    yield drawings.stress_drawing(loaded)
    if loaded.figures.greatest_moment_knm is None:
        yield Paragraph("No stress is shown, as her moments or the rule's waves are not known.")
    else:
        load = f"The load comes from {loaded.loads}."
        yield Paragraph(f"{drawings.STRESS_LEGEND} {load} {_OF_THE_DRAWING}")
    title = "Bending moment that the section carries as it bends, with hogging positive"
    yield replace(drawings.moment_chart(loaded), title=title)
    yield _failure("Hogging (H)", loaded.capacity.hogging)
    yield _failure("Sagging (S)", loaded.capacity.sagging)
    states = {t: state for key, t in _STATES.items() if (state := getattr(loaded.figures, key))}
    yield Grid(
        (Column("Property"), Column("Unit"), *(Column(title, decimals=0) for title in states)),
        tuple(
            Row((name, unit, *(figure(getattr(state, key), places) for state in states.values())))
            for name, unit, key, places in _PROPERTIES
        ),
    )


def _failure(sense: str, curve: MomentCurve) -> Paragraph:
    if (first := curve.first_failure) is None:
        return Paragraph(f"{sense}: nothing gives way within the curvatures that were tried.")
    share = 100 * first.moment_knm / max(curve.ultimate_knm, 1.0)
    return Paragraph(f"{sense}: {first.member} {first.mode} first, at {share:.0f} % of the peak.")


def governing_failure(loaded: LoadedSection) -> Paragraph:
    """In the sense in which she is nearer to her ultimate moment."""
    figures, hogging, sagging = loaded.figures, loaded.capacity.hogging, loaded.capacity.sagging
    up, down = figures.greatest_moment_knm or 0.0, -(figures.least_moment_knm or 0.0)
    if up * sagging.ultimate_knm > down * hogging.ultimate_knm:
        return _failure("Hogging (H)", hogging)
    return _failure("Sagging (S)", sagging)


def modulus_words(loaded: LoadedSection, if_wasted: Tone = "fail") -> list[Paragraph]:
    if (gauged := loaded.figures.gauged) is None:
        return []
    kept = Paragraph(
        f"As gauged, the deck keeps {gauged.deck_percent:.1f} % of its modulus and the bottom "
        f"{gauged.bottom_percent:.1f} %. The least allowed is {LEAST_MODULUS_PERCENT:g} %."
    )
    return [Paragraph(words, if_wasted) for words in wasted_moduli(loaded.figures)] or [kept]


def plate_grid(sections: Sequence[LoadedSection]) -> Grid:
    """The plate that is nearest to buckling comes first."""
    rows: list[tuple[float, Row]] = []
    for loaded in sections:
        usages = {usage.member: usage for usage in loaded.figures.buckling}
        for strake in loaded.section.strakes:
            ends = (loaded.stress_at(z) for _, z in (strake.given.start, strake.given.to))
            stress = max((found for found in ends if found is not None), default=None)
            usage = usages.get(strake.id)
            both = (usage.plate, usage.stiffener) if usage else (None, None)
            most = max(found or 0.0 for found in both)
            cells = loaded.section.id, strake.id, loaded.steel.thickness[strake.id], stress, *both
            rows.append((round(most, 6), Row(cells, "warning" if most > 1 else "plain")))
    columns = (
        Column("Section"),
        Column("Plate"),
        Column("Thick", "mm", 1),
        Column("Stress", "N/mm²", 0),
        Column("Panel", "buckling", 2),
        Column("Stiffener", "buckling", 2),
    )
    return Grid(columns, tuple(row for _, row in sorted(rows, key=lambda entry: -entry[0])))


def wastage_grid(sections: Sequence[LoadedSection]) -> Grid:
    """The member with the least of its corrosion addition left comes first."""
    rows: list[tuple[float, Row]] = []
    for loaded in sections:
        for name, reading in loaded.section.readings.items():
            member = loaded.section.members[name]
            lost = member.thickness - reading
            left, percent = member.corrosion_addition - lost, 100 * lost / member.thickness
            cells = loaded.section.id, name, member.thickness, reading, percent, left
            rows.append((round(left, 6), Row(cells, "warning" if left < -1e-9 else "plain")))
    columns = (
        Column("Section"),
        Column("Member"),
        Column("As built", "mm", 1),
        Column("Gauged", "mm", 1),
        Column("Lost", "%", 1),
        Column("Addition left", "mm", 1),
    )
    return Grid(columns, tuple(row for _, row in sorted(rows, key=lambda entry: entry[0])))
