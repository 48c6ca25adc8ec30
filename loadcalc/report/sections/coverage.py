"""What a verdict covers, and what it leaves out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from loadcalc.model.coverage import (
    Omission,
    OmissionKind,
    PlacedOmission,
    SubjectCoverage,
    names_in_words,
    not_covered_in,
)
from loadcalc.report.blocks import Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.result import Result

if TYPE_CHECKING:
    from loadcalc.outlook import Outlook

TITLE = "What is checked, and what is left out"
_KINDS: dict[OmissionKind, str] = {
    "not_used": "Not used",
    "not_covered": "Not covered",
    "not_applicable": "Does not apply",
}
_CAPTIONS: dict[OmissionKind, str] = {
    "not_covered": "Not covered: the verdict says nothing about these",
    "not_used": "Not used: these data were given, but they do not change the verdict",
    "not_applicable": "Does not apply to this ship or this condition",
}
# Their outcome stands on the same page, under the verdict.
_IN_THE_OUTLOOK = (("condition.voyage_plan",), ("condition.sequence",))
_LATER = "Also not covered later"
_UNRECORDED = "This result was logged by a version that did not list what it left out."


def left_out(result: Result) -> int:
    return sum(len(subject.omissions) for subject in result.coverage)


def left_out_words(result: Result) -> str:
    """Such as `1 not used, 6 not covered, 9 not applicable`."""
    counts = Counter(item.kind for subject in result.coverage for item in subject.omissions)
    return ", ".join(f"{counts[kind]} {kind.replace('_', ' ')}" for kind in _KINDS if counts[kind])


def not_covered_later(result: Result, outlook: "Outlook") -> list[PlacedOmission]:
    """What the voyage or the steps add to the present condition's own list."""
    now = {
        (item.what, item.why)
        for subject in result.coverage
        for item in subject.omissions
        if item.kind == "not_covered"
    }
    later = dict.fromkeys(item for part in outlook for item in part.not_covered)
    return [item for item in later if (item.what, item.why) not in now]


def not_covered_words(result: Result, outlook: "Outlook") -> str:
    """The names, for the present condition and all that is planned after it."""
    return names_in_words((*not_covered_in(result.coverage), *not_covered_later(result, outlook)))


def later_words(result: Result, outlook: "Outlook") -> str:
    """A sentence with the names that the present condition does not have, if there are any."""
    now = {item.what for item in not_covered_in(result.coverage)}
    names = names_in_words(o for o in not_covered_later(result, outlook) if o.what not in now)
    return names and f"{_LATER}: {names}."


def later_section(result: Result, outlook: "Outlook") -> Section | None:
    """For the terminal and the screen."""
    later = not_covered_later(result, outlook)
    lines = tuple((item.where, f"{item.what}. {item.why}") for item in later)
    return Section(_LATER, (Facts(lines),)) if lines else None


def placed_grid(omissions: Sequence[PlacedOmission], caption: str = "") -> Grid:
    rows = tuple(Row((item.where, item.what, item.why)) for item in omissions)
    return Grid((Column("First at"), Column("What"), Column("Why")), rows, caption)


def coverage_summary(result: Result, outlook: "Outlook" = ()) -> Section:
    """A few lines for a report's first page: the names without the reasons."""
    if not result.coverage:
        return Section(TITLE, (Paragraph(_UNRECORDED),))
    checked = (f"{s.title}: {_counted(result, s)}" for s in result.coverage if s.checked)
    lines = [("Checks made", " ".join(checked).replace(" checked.", "."))]
    if names := not_covered_words(result, outlook):
        lines.append((_KINDS["not_covered"], f"{_span(outlook)}{names}."))
    unused = (o for subject in result.coverage for o in subject.omissions if o.kind == "not_used")
    if names := names_in_words(o for o in unused if not outlook or o.keys not in _IN_THE_OUTLOOK):
        lines.append((_KINDS["not_used"], f"{names}."))
    return Section(f"{TITLE} (the appendix gives the reasons)", (Facts(tuple(lines)),))


def _span(outlook: "Outlook") -> str:
    """For which states the list holds. A plan that could not be checked has added nothing."""
    plans = {item.subject for item in outlook if item.subject != "estimates"}
    if plans != {item.subject for item in outlook if item.not_covered}:
        return "For the present condition only: "
    if "voyage" in plans:
        return "On the whole voyage: "
    return "In all steps: " if plans else ""


def reasons_section(result: Result, title: str = TITLE) -> Section | None:
    """For the terminal: by subject, each omission with its reason."""
    lines = tuple(line for subject in _with_content(result) for line in _in_full(result, subject))
    return Section(title, (Facts(lines),)) if lines else None


def omissions_section(result: Result, outlook: "Outlook" = ()) -> Section | None:
    """For paper: a table for each kind, and first what the reader must check by other means."""
    columns, grids = (Column("Subject"), Column("What"), Column("Why")), []
    for kind, caption in _CAPTIONS.items():
        rows = tuple(
            Row((subject.title, item.what, f"{item.why}{_keys(item)}"))
            for subject in result.coverage
            for item in subject.omissions
            if item.kind == kind
        )
        grids += [Grid(columns, rows, caption)] if rows else []
        if kind == "not_covered" and (later := not_covered_later(result, outlook)):
            grids.append(placed_grid(later, f"{_LATER}, on the voyage or in the steps"))
    return Section("Left out, and why", tuple(grids)) if grids else None


def _keys(item: Omission) -> str:
    return f" ({', '.join(item.keys)})" if item.kind == "not_used" and item.keys else ""


def coverage_sections(result: Result) -> Iterator[Section]:
    """For the screen: a section for each subject, which also names its checks."""
    titles = {check.id: check.title for check in result.checks}
    for subject in _with_content(result):
        names = "; ".join(titles[id_] for id_ in subject.checked)
        checked = [("Checks", f"{_counted(result, subject)} {names}.")] if names else []
        yield Section(subject.title, (Facts((*_reasons(subject), *checked)),))


def _with_content(result: Result) -> Iterator[SubjectCoverage]:
    return (subject for subject in result.coverage if subject.checked or subject.omissions)


def _counted(result: Result, subject: SubjectCoverage) -> str:
    """A check that could not be made is not counted as made."""
    unmade = {check.id for check in result.checks if check.status == "not_assessed"}
    open_ = sum(id_ in unmade for id_ in subject.checked)
    return f"{len(subject.checked) - open_} checked{f', {open_} NOT ASSESSED' if open_ else ''}."


def _in_full(result: Result, subject: SubjectCoverage) -> Iterator[tuple[str, str]]:
    yield subject.title, _counted(result, subject) if subject.checked else "No checks."
    yield from ((f"· {label}", text) for label, text in _reasons(subject))


def _reasons(subject: SubjectCoverage) -> Iterator[tuple[str, str]]:
    for kind, label in _KINDS.items():
        for item in (item for item in subject.omissions if item.kind == kind):
            yield label, f"{item.what}{_keys(item)}. {item.why}"
