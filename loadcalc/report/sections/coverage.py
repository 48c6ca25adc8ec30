"""What a verdict covers, and what it leaves out."""

from collections import Counter
from collections.abc import Iterator

from loadcalc.model.coverage import Omission, OmissionKind, SubjectCoverage
from loadcalc.report.blocks import Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.result import Result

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
_UNRECORDED = "This result was logged by a version that did not list what it left out."


def left_out(result: Result) -> int:
    return sum(len(subject.omissions) for subject in result.coverage)


def left_out_words(result: Result) -> str:
    """Such as `1 not used, 6 not covered, 9 not applicable`."""
    counts = Counter(item.kind for subject in result.coverage for item in subject.omissions)
    return ", ".join(f"{counts[kind]} {kind.replace('_', ' ')}" for kind in _KINDS if counts[kind])


def coverage_summary(result: Result, with_outlook: bool = False) -> Section:
    """A few lines for a report's first page: the names without the reasons."""
    if not result.coverage:
        return Section(TITLE, (Paragraph(_UNRECORDED),))
    checked = (f"{s.title}: {_counted(result, s)}" for s in result.coverage if s.checked)
    lines = [("Checks made", " ".join(checked).replace(" checked.", "."))]
    omissions = [item for subject in result.coverage for item in subject.omissions]
    if with_outlook:
        omissions = [item for item in omissions if item.keys not in _IN_THE_OUTLOOK]
    for kind in ("not_covered", "not_used"):
        if names := dict.fromkeys(item.what for item in omissions if item.kind == kind):
            lines.append((_KINDS[kind], f"{'; '.join(names)}."))
    return Section(f"{TITLE} (the appendix gives the reasons)", (Facts(tuple(lines)),))


def reasons_section(result: Result, title: str = TITLE) -> Section | None:
    """For the terminal: by subject, each omission with its reason."""
    lines = tuple(line for subject in _with_content(result) for line in _in_full(result, subject))
    return Section(title, (Facts(lines),)) if lines else None


def omissions_section(result: Result) -> Section | None:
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
