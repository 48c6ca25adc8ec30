"""The logbook's findings in report blocks."""

from collections.abc import Collection, Iterable, Mapping

from loadcalc.logbook.comparison import Difference, EntryComparison, Value
from loadcalc.logbook.entry import Entry
from loadcalc.logbook.verification import Verification
from loadcalc.model.words import figure
from loadcalc.report.blocks import TONES, Block, Column, Facts, Grid, Paragraph, Row, Section, Tone

_ENTRY_TONES: dict[str, Tone] = {**TONES, "pass": "plain"}


def subject(entry: Entry, scope: str = "") -> str:
    """What an entry is about, in a line."""
    revision = f", rev. {entry.revision}" if entry.revision else ""
    about = f" (entry {entry.about})" if entry.about else ""
    named = f"{entry.title or 'Unnamed'}{revision}{about}"
    summary = "; ".join(filter(None, (scope, entry.summary)))
    return f"{named}: {summary}" if summary else named


def entries_grid(
    entries: Iterable[Entry],
    void: Collection[int] = (),
    caption: str = "",
    scopes: Mapping[int, str] | None = None,
) -> Grid:
    """`void` and `scopes` go by the numbers of signatures. Several ships are each named."""
    entries, scopes = list(entries), scopes or {}
    several = len({entry.ship for entry in entries} - {""}) > 1
    titles = ("Time, UTC", "Kind", "Voyage", "Verdict", "By", "Subject")
    rows = (_entry_row(e, e.number in void, several, scopes.get(e.number, "")) for e in entries)
    return Grid((Column("No.", decimals=0), *map(Column, titles)), tuple(rows), caption)


def _entry_row(entry: Entry, void: bool, with_ship: bool, scope: str) -> Row:
    if not entry.genuine:
        return Row((str(entry.number), "", "CHANGED", "", "", "", "verify the logbook"), "fail")
    about = subject(entry, scope)
    cells = (
        str(entry.number),
        entry.when.removesuffix(" UTC"),
        "VOID sign." if void else entry.kind,
        entry.voyage,
        entry.verdict.upper(),
        entry.author,
        f"{entry.ship} · {about}" if with_ship and entry.ship else about,
    )
    return Row(cells, "warning" if void else _ENTRY_TONES.get(entry.verdict, "plain"))


def verification_section(found: Verification) -> Section:
    if found.intact and not found.entries:
        return Section("", (Paragraph(found.words, "warning"),))
    blocks: list[Block] = [Paragraph(found.words, "pass" if found.intact else "fail")]
    blocks += [Paragraph(fault, "fail") for fault in found.faults]
    if unlisted := found.fault_count - len(found.faults):
        blocks.append(Paragraph(f"and {unlisted} more", "fail"))
    blocks += [
        Paragraph(f"Note: {note}; the clock was set back", "warning") for note in found.notes
    ]
    return Section("", (*blocks, Facts((("Head", found.head),))))


def comparison_sections(comparison: EntryComparison) -> tuple[Section, ...]:
    sides = (Column(comparison.first, decimals=3), Column(comparison.second, decimals=3))
    columns = (Column("Item"), *sides, Column("Change", decimals=3))
    parts = {
        "Ship's files": comparison.ship_files,
        "Inputs": comparison.inputs,
        "Results": comparison.results,
    }
    differing = [name.lower() for name, differences in parts.items() if differences]
    outcome = f"differ in {' and '.join(differing)}" if differing else "the same"
    if differing and not comparison.results:
        outcome += "; the results are the same"
    headline = Paragraph(f"{comparison.first} against {comparison.second}: {outcome}")
    tables = (
        Section(name, (Grid(columns, tuple(map(_difference_row, differences))),))
        for name, differences in parts.items()
        if differences
    )
    return Section("", (headline,)), *tables


def _difference_row(difference: Difference) -> Row:
    first, second, change = difference.first, difference.second, ""
    if isinstance(first, float) and isinstance(second, float):
        change = "+" * (second > first) + _shown(second - first)
    return Row((difference.item, _shown(first), _shown(second), change))


def _shown(value: Value) -> str:
    if isinstance(value, float):
        return figure(value, 4).rstrip("0").rstrip(".")
    return "-" if value is None else str(value)
