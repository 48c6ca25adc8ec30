"""Putting sections together as a report that says where it came from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from loadcalc.files.fingerprint import files_of
from loadcalc.files.seal import seal_state
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.report.model import Facts, Paragraph, Report, Section, Signatures
from loadcalc.report.sections import summary
from loadcalc.report.sections.cargo import cargo_section
from loadcalc.report.sections.criteria import criteria_section
from loadcalc.report.sections.crosscheck import crosscheck_section
from loadcalc.report.sections.gas import gas_limits_section, gas_section
from loadcalc.report.sections.lifting import lifting_section
from loadcalc.report.sections.lifting_booklet import lifting_booklet_section
from loadcalc.report.sections.side_view import side_view
from loadcalc.report.sections.stability import stability_section
from loadcalc.report.sections.strength import strength_section
from loadcalc.report.sections.weights import tanks_section, weights_section
from loadcalc.report.stamp import stamp
from loadcalc.result import Result
from loadcalc.ship import Ship

Detail = Callable[[Ship, Condition, Result], Section | None]

# Between the verdict and the checks, in this order. A new subject adds its line here.
_DETAILS: dict[str, Detail] = {
    "Side view": lambda ship, _, result: Section("", (side_view(ship, result),)),
    "Floating position": summary.floating_section,
    "Weights": lambda ship, _, result: weights_section(ship, result),
    "Tanks": tanks_section,
    "Cargo": cargo_section,
    "Gas cargo": gas_section,
    "Stability": lambda _ship, _condition, result: stability_section(result),
    "Lift plan": lifting_section,
    "Strength": strength_section,
    "Cross-check": crosscheck_section,
    "Loading limits": gas_limits_section,
}
# Worked out from the ship and not from the result, which takes seconds.
_APPENDICES: dict[str, Detail] = {
    "Lifting tables": lambda ship, condition, _: lifting_booklet_section(ship, condition),
}
_SIMULATED = "SIMULATED TANK LEVELS: these are not readings of the ship as she is"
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
    ship: Ship, condition: Condition, result: Result, provenance: Provenance, appendices: bool
) -> Report:
    makers = _DETAILS | _APPENDICES if appendices else _DETAILS
    details = (_detail(name, make, ship, condition, result) for name, make in makers.items())
    if is_simulated(condition):
        provenance = replace(provenance, warnings=(_SIMULATED, *provenance.warnings))
    return result_report(result, provenance, details)


def is_simulated(condition: Condition) -> bool:
    """Whether any tank's value is from the simulator or a recording, and so not the ship's own."""
    readings = (fill.gauged for fill in condition.tanks.values() if fill.gauged)
    return any(reading.simulated or reading.replayed for reading in readings)


def _detail(
    name: str, make: Detail, ship: Ship, condition: Condition, result: Result
) -> Section | None:
    """One that cannot be drawn says so, and does not hold back the verdict."""
    try:
        return make(ship, condition, result)
    except (InputError, NotAssessable, Lost) as error:
        return Section(name, (Paragraph(f"NOT SHOWN: {error}", "warning"),))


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
