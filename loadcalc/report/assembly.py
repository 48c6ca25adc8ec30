"""Putting sections together as a report that says where it came from."""

from collections.abc import Iterable
from dataclasses import dataclass

from loadcalc.files.fingerprint import files_of
from loadcalc.files.seal import seal_state
from loadcalc.model.condition import Condition
from loadcalc.report.model import Facts, Report, Section, Signatures
from loadcalc.report.sections import summary
from loadcalc.report.sections.cargo import cargo_section
from loadcalc.report.sections.criteria import criteria_section
from loadcalc.report.sections.gas import gas_limits_section, gas_section
from loadcalc.report.sections.side_view import side_view
from loadcalc.report.sections.stability import stability_section
from loadcalc.report.sections.strength import strength_section
from loadcalc.report.sections.weights import tanks_section, weights_section
from loadcalc.report.stamp import stamp
from loadcalc.result import Result
from loadcalc.ship import Ship

_PREPARED, _CHECKED = ("Prepared by (name, signature, date)", "Checked by (name, signature, date)")


@dataclass(frozen=True)
class Provenance:
    """What a condition's report says besides the result. `signers` are in order of signing."""

    stamp: str
    warnings: tuple[str, ...]
    facts: tuple[tuple[str, str], ...]
    signers: tuple[str, ...] = ()


def stamped(ship: Ship, title: str, sections: Iterable[Section | None]) -> Report:
    """With the ship's name, version, fingerprint, time and any warning of the seal."""
    named = title if ship.title in title else f"{ship.title} · {title}"
    present = tuple(section for section in sections if section)
    return Report(named, present, stamp(files_of(ship).fingerprint), seal_state(ship).warnings)


def condition_report(
    ship: Ship, condition: Condition, result: Result, provenance: Provenance
) -> Report:
    sections = (
        Section("", (side_view(ship, result),)),
        summary.floating_section(ship, condition, result),
        weights_section(ship, result),
        tanks_section(ship, result),
        cargo_section(ship, condition, result),
        gas_section(ship, condition, result),
        stability_section(result),
        strength_section(ship, condition, result),
        gas_limits_section(ship, condition, result),
    )
    return result_report(result, provenance, sections)


def result_report(
    result: Result, provenance: Provenance, details: Iterable[Section | None] = ()
) -> Report:
    """The verdict first, and the checks and signatures last. It needs no ship."""
    first, *others = provenance.signers or ("",)
    lines = ((_PREPARED, first), *((_CHECKED, name) for name in others or ("",)))
    sections = (
        summary.verdict_section(result),
        *filter(None, details),
        criteria_section(result),
        Section("Record", (Facts(provenance.facts), Signatures(lines))),
    )
    title = f"{result.ship} · {result.condition or 'Loading condition'}"
    return Report(title, sections, provenance.stamp, provenance.warnings)
