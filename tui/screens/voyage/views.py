"""What the Voyage tab shows. Without a result it shows only what was entered."""

from dataclasses import replace

from loadcalc.model.condition import Condition
from loadcalc.model.voyage import Voyage
from loadcalc.model.words import figure
from loadcalc.outlook import Outlook
from loadcalc.planning.report.sequence import together_words
from loadcalc.report.blocks import Block, Column, Drawing, Facts, Grid, Paragraph, Row
from loadcalc.ship import Ship
from loadcalc.voyage.itinerary import calls_of, voyage_of
from loadcalc.voyage.report import sections
from loadcalc.voyage.report.blu_form import steps_grid
from loadcalc.voyage.report.stowage_plan import aboard_on_leaving, stowage_drawing
from loadcalc.voyage.result import ParcelResult, VoyageResult
from loadcalc.voyage.stow import is_unstowed, with_plain_stow

_COLUMNS = (Column("Port, parcel"), Column("Asked", decimals=0), Column("Result", decimals=0))


def summary(
    condition: Condition, result: VoyageResult | None, outlook: Outlook | None
) -> list[Paragraph]:
    if result:
        notes = (Paragraph(f"Note: {note}") for note in result.notes)
        headline, ports = sections.headline(result), voyage_of(condition).port
        if result.verdict == "fail" and not any(port.ballast for port in ports):
            headline = replace(headline, text=f"{headline.text}. Press g to plan the ballast.")
        return [headline, *sections.findings(result), *notes]
    if is_unstowed(condition):
        return [Paragraph("NOT PLANNED. Press g to find the intake and stow it.", "warning")]
    reasons = [item.detail for item in outlook or () if item.subject == "voyage"]
    return [Paragraph(f"NOT CHECKED: {reasons[0]}" if reasons else "CHECKING…", "warning")]


def entries(voyage: Voyage, result: VoyageResult | None) -> tuple[Grid, list[str]]:
    rows = {}
    for index, port in enumerate(voyage.port):
        verdict = result.calls[index].verdict if result else "pass"
        limit = f"{port.max_draft:.2f} m" if port.max_draft else ""
        word = sections.verdict_word(verdict).replace("INCOMPLETE", "INCOMPL.") if result else "-"
        rows[f"port {index}"] = Row(
            (f"{index + 1} {port.name}", limit, word), sections.tone_of(verdict)
        )
    for index, parcel in enumerate(voyage.parcel):
        asked = "max" if parcel.offered is None else f"{figure(parcel.offered, 0)} t"
        found = result.parcels[index] if result else None
        cells = (parcel.name, asked, f"{figure(found.mass_t, 0)} t" if found else "-")
        rows[f"parcel {index}"] = Row(cells, "warning" if found and found.shut_out_t else "plain")
    return Grid(_COLUMNS, tuple(rows.values())), list(rows)


def chosen(
    ship: Ship, condition: Condition, result: VoyageResult | None, kind: str, index: int
) -> tuple[list[Block], Drawing | None]:
    """The figures of a port or a parcel, and the stow with which she leaves."""
    if result is None:
        return [], None
    blocks: list[Block]
    if kind == "parcel":
        parcel = result.parcels[index]
        blocks, index = [_parcel_facts(parcel)], parcel.load_call
    else:
        call = calls_of(ship, with_plain_stow(ship, condition)[0])[index]
        blocks = [sections.side_by_side(ship, call, found := result.calls[index])]
        if work := found.sequence:
            words = f"The {work.kind} has {len(work.steps) - 1} steps: {work.verdict.upper()}."
            blocks.append(Paragraph(words, sections.tone_of(work.verdict)))
            blocks += together_words(ship, work)
        blocks += sections.passage_words(found)
        blocks += [steps_grid(work, brief=True)] if work else []
    aboard = [parcel for parcel in aboard_on_leaving(result, index) if parcel.holds]
    return blocks, stowage_drawing(ship, aboard) if aboard else None


def _parcel_facts(parcel: ParcelResult) -> Facts:
    in_air = parcel.mass_in_air_t
    tonnes = {
        "In vacuum" if in_air else "Total": parcel.mass_t,
        **({"In air": in_air} if in_air else {}),
        **({"Shut out": parcel.shut_out_t} if parcel.shut_out_t else {}),
        **parcel.holds,
    }
    return Facts(
        (
            (parcel.name, f"{parcel.load} to {parcel.discharge}"),
            ("Colour", parcel.colour),
            *((label, f"{figure(mass, 1)} t") for label, mass in tonnes.items()),
        )
    )
