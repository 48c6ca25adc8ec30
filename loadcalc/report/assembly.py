"""Putting sections together as a report that says where it came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from loadcalc.approval.seal import seal_state
from loadcalc.approval.status import approval_status
from loadcalc.files.fingerprint import files_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.outlook import Outlook, outlook_of
from loadcalc.report.blocks import Facts, Paragraph, Report, Section, Signatures
from loadcalc.report.sections import summary
from loadcalc.report.sections.coverage import coverage_summary, omissions_section
from loadcalc.report.sections.criteria import criteria_section
from loadcalc.report.stamp import stamp
from loadcalc.result import Result
from loadcalc.ship import Ship

_SIMULATED = "SIMULATED TANK LEVELS: these are not the real levels of the ship"
_PREPARED, _CHECKED = ("Prepared by (name, signature, date)", "Checked by (name, signature, date)")
_WITH_SIGNATURES = (
    "Only the checks are shown",
    "IMO number",
    "Voyage",
    "Logbook",
    "Departure check",
    "Reason for signing",
)


@dataclass(frozen=True)
class Provenance:
    """What a condition's report says besides the result. `signers` are in order of signing."""

    stamp: str
    warnings: tuple[str, ...]
    facts: tuple[tuple[str, str], ...]
    signers: tuple[str, ...] = ()


def stamped(
    ship: Ship, title: str, sections: Iterable[Section | None], condition: Condition | None = None
) -> Report:
    """With the ship's name, version, fingerprint, time and any warning of seal or condition."""
    named = title if ship.title in title else f"{ship.title} · {title}"
    present = tuple(section for section in sections if section)
    warnings = (*condition_warnings(condition), *seal_state(ship).warnings)
    return Report(named, present, stamp(files_of(ship).fingerprint), warnings)


def with_approval(report: Report, ship: Ship, logbook: Path | None = None) -> Report:
    """A paper that people act on also warns of a self-test that is not passed."""
    warnings = (*report.warnings, *approval_status(ship, logbook).warnings)
    return replace(report, warnings=tuple(dict.fromkeys(warnings)))


def condition_warnings(condition: Condition | None) -> tuple[str, ...]:
    """For every page of every document that is made from the condition."""
    if condition is None:
        return ()
    warnings = [_SIMULATED] if is_simulated(condition) else []
    states = ["AGROUND"] if condition.grounding else []
    states += [f"HOLED in {', '.join(condition.casualty.flooded)}"] if condition.casualty else []
    if states:
        warnings.append(f"{' and '.join(states)}: this is not a check for departure")
    return tuple(warnings)


def condition_report(
    ship: Ship, condition: Condition, result: Result, provenance: Provenance, appendices: bool
) -> Report:
    # It brings in the cross-check, which the first screen should not wait for.
    from loadcalc.report.details import detail_sections
    from loadcalc.report.sections.signed_summary import figure_sections, scope_lines

    details = detail_sections(ship, condition, result, appendices)
    warnings = (*condition_warnings(condition), *provenance.warnings)
    provenance = replace(provenance, warnings=warnings)
    outlook, (glance, calls) = outlook_of(ship, condition), _voyage_sections(ship, condition)
    figures = figure_sections(ship, condition, result)
    scope, in_harbour = scope_lines(ship, condition, result), condition.state == "harbour"
    return result_report(
        result, provenance, (*details, *calls), outlook, glance, figures, scope, in_harbour
    )


def _voyage_sections(ship: Ship, condition: Condition) -> tuple[list[Section], list[Section]]:
    """For page 1, and for further on. Why a voyage has no result is said under the verdict."""
    if not condition.voyage_plan:
        return [], []
    from loadcalc.voyage.checking import check_voyage
    from loadcalc.voyage.report.sections import call_sections, glance_section

    try:
        voyage = check_voyage(ship, condition)
        glance, calls = glance_section(voyage), call_sections(ship, condition, voyage)
    except (InputError, Lost, NotAssessable):
        return [], []
    # The line under the verdict has the same words as the headline of a plain pass.
    repeated = voyage.verdict == "pass" and not voyage.shut_out_t
    return [Section("The voyage", glance.blocks[1:] if repeated else glance.blocks)], calls


def is_simulated(condition: Condition) -> bool:
    """Whether any tank's value is from the simulator or a recording, and so not the ship's own."""
    readings = (fill.gauged for fill in condition.tanks.values() if fill.gauged)
    return any(reading.simulated or reading.replayed for reading in readings)


def result_report(
    result: Result,
    provenance: Provenance,
    details: Iterable[Section | None] = (),
    outlook: Outlook = (),
    voyage: Sequence[Section] = (),
    figures: Iterable[Section] = (),
    scope: Iterable[Paragraph] = (),
    in_harbour: bool = False,
) -> Report:
    """The summary that is signed, and then its appendix. It needs no ship."""
    from loadcalc.report.sections.signed_summary import margins_section

    first, *others = provenance.signers or ("",)
    lines = ((_PREPARED, first), *((_CHECKED, name) for name in others or ("",)))
    signed = tuple(fact for fact in provenance.facts if fact[0] in _WITH_SIGNATURES and fact[1])
    verdict = summary.verdict_section(result, outlook, on_paper=True, in_harbour=in_harbour)
    page_one = (
        replace(verdict, blocks=(*verdict.blocks, *scope)),
        *voyage,
        margins_section(result, "on arrival at the first port" if voyage else ""),
        *figures,
        coverage_summary(result, outlook),
        Section("Signatures", (Facts(signed), Signatures(lines))),
    )
    sections = (
        *(replace(section, summary=True) for section in page_one if section),
        *filter(None, (*details, criteria_section(result), omissions_section(result, outlook))),
        Section("Record", (Facts(tuple(fact for fact in provenance.facts if fact[1])),)),
    )
    title = f"{result.ship} · {result.condition or 'Loading condition'}"
    return Report(title, sections, provenance.stamp, provenance.warnings)
