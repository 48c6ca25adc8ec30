"""Each subject's section of a condition's report."""

from collections.abc import Callable, Iterator
from pkgutil import resolve_name

from loadcalc.crosscheck.report.sections import crosscheck_section
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.report.blocks import Paragraph, Section
from loadcalc.report.sections import summary
from loadcalc.report.sections.side_view import side_view
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.subjects import Subject, subjects_of

Detail = Callable[[Ship, Condition, Result], Section | None]


def detail_sections(
    ship: Ship, condition: Condition, result: Result, appendices: bool
) -> Iterator[Section | None]:
    """What stands between the verdict and the checks."""
    details: list[tuple[int, str, Detail]] = [
        (10, "Side view", _side_view_section),
        (20, "Floating position", summary.floating_section),
        (100, "Cross-check", crosscheck_section),
    ]
    for subject in subjects_of(ship):
        details += _details_of(subject, appendices)
    details.sort(key=lambda detail: detail[0])
    return (_detail(title, make, ship, condition, result) for _, title, make in details)


def subject_sections(
    subject: Subject, ship: Ship, condition: Condition, result: Result
) -> list[Section]:
    """Those of one subject, without its appendices."""
    details = sorted(_details_of(subject, appendices=False), key=lambda detail: detail[0])
    made = (_detail(title, make, ship, condition, result) for _, title, make in details)
    return [section for section in made if section]


def _details_of(subject: Subject, appendices: bool) -> list[tuple[int, str, Detail]]:
    return [
        (section.position, section.title, resolve_name(f"{subject.package}.{section.maker}"))
        for section in subject.part("SECTIONS", ())
        if appendices or not section.appendix
    ]


def _side_view_section(ship: Ship, _condition: Condition, result: Result) -> Section:
    return Section("", (side_view(ship, result),))


def _detail(
    name: str, make: Detail, ship: Ship, condition: Condition, result: Result
) -> Section | None:
    """One that cannot be drawn says so, and does not hold back the verdict."""
    try:
        return make(ship, condition, result)
    except (InputError, NotAssessable, Lost) as error:
        return Section(name, (Paragraph(f"NOT SHOWN: {error}", "warning"),))
