"""Reports that draw on the logbook: of the condition at hand, and of an entry."""

from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from loadcalc.approval.report import self_test_sections
from loadcalc.approval.selftest import SelfTest
from loadcalc.approval.status import approval_status
from loadcalc.logbook.archive import logged_condition, logged_ship
from loadcalc.logbook.entry import CONDITION_KINDS, Entry
from loadcalc.logbook.older_results import with_declarations
from loadcalc.logbook.signing import Signoff, signoff_of, signoff_of_entry, void_signatures
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.views import subject
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.report.assembly import Provenance, condition_report, condition_warnings, result_report
from loadcalc.report.blocks import Facts, Paragraph, Report, Section, Signatures
from loadcalc.report.stamp import stamp
from loadcalc.result import Result
from loadcalc.ship import Ship

Fact = tuple[str, str]
_GOOD_STATES = ("sealed", "passed")


def present_report(book: Logbook, ship: Ship, condition: Condition, result: Result) -> Report:
    """It is written even if the logbook cannot be read, and then says so."""
    approval = approval_status(ship, book.path)
    try:
        signoff, head = signoff_of(book, ship, condition, result), _head(book)
        logged = (
            _entry_words(signoff.revision)
            if signoff.revision
            else ("not logged in its present state")
        )
        record = [("Logbook", logged), *_signoff_facts(signoff), head]
    except InputError as error:
        signoff, record = Signoff(), [("Logbook", f"NOT READ: {error}")]
    facts = (*_ship_facts(ship, condition.voyage), *_approval_facts(approval.to_dict()), *record)
    warnings = (*approval.warnings, *_void_warning(signoff))
    provenance = Provenance(stamp(approval.fingerprint), warnings, facts, _signers(signoff))
    return condition_report(ship, condition, result, provenance, appendices=True)


def voyage_report(
    book: Logbook,
    ship: Ship,
    condition: Condition,
    result: Result,
    call: int | None = None,
    progress: Progress = no_progress,
) -> Report:
    """The condition's voyage, or the form of one `call`, with those who have signed it."""
    from loadcalc.voyage.checking import check_voyage
    from loadcalc.voyage.report.blu_form import blu_form
    from loadcalc.voyage.report.sections import voyage_sections

    approval, voyage = approval_status(ship, book.path), check_voyage(ship, condition, progress)
    unread: tuple[str, ...] = ()
    try:
        signoff = signoff_of(book, ship, condition, result)
    except InputError:
        signoff, unread = Signoff(), ("The logbook could not be read for signatures",)
    signers = "; ".join(_signers(signoff))
    if call is None:
        sections = tuple(voyage_sections(ship, condition, voyage, signers))
    else:
        sections = (blu_form(ship, condition, voyage, call, signers),)
    warnings = (
        *condition_warnings(condition),
        *approval.warnings,
        *_void_warning(signoff),
        *unread,
    )
    title = f"{ship.title} · {voyage.name or 'Voyage'}"
    return Report(title, sections, stamp(approval.fingerprint), warnings)


def entry_report(book: Logbook, entry: Entry, ship: Ship | None = None) -> Report:
    """The stored result, not a new one. `ship` saves unpacking her, if she has its fingerprint."""
    body, stamped = (
        book.body(entry),
        stamp(entry.fingerprint or "none", entry.moment, entry.version),
    )
    record = (("Logbook", _entry_words(entry)), ("Entry's hash", entry.hash), _head(book))
    if entry.kind in CONDITION_KINDS:
        return _condition_report(book, entry, ship, body, stamped, record)
    facts: tuple[Fact, ...] = (("Ship data", entry.fingerprint), *record)
    if entry.kind == "selftest":
        lines = Signatures((("Master (name, signature, date)", ""), ("Surveyor, if attending", "")))
        run = self_test_sections(SelfTest.model_validate(body["run"]))
        sections = (*run, Section("Record", (Facts((("State", entry.summary), *facts)), lines)))
        return Report(f"{entry.ship} · Self-test", sections, stamped, tuple(body["warnings"]))
    given = (("Voyage", entry.voyage), ("Verdict", entry.verdict.upper()), *_plain_facts(body))
    warnings = ("Signature VOID",) if void_signatures(book, [entry]) else ()
    blocks = (Paragraph(subject(entry)), Facts((*(fact for fact in given if fact[1]), *facts)))
    title = " · ".join(filter(None, (entry.ship, entry.kind.capitalize())))
    return Report(title, (Section("", blocks),), stamped, warnings)


def _condition_report(
    book: Logbook,
    entry: Entry,
    ship: Ship | None,
    body: dict[str, Any],
    stamped: str,
    record: tuple[Fact, ...],
) -> Report:
    signoff, approval = signoff_of_entry(book, entry), body["standing"]
    states = (approval["seal"], approval["self_test"])
    warnings = [state["words"] for state in states if state["state"] not in _GOOD_STATES]
    warnings += _void_warning(signoff)
    facts = (*_approval_facts(approval), *_signoff_facts(signoff), *record)
    try:
        result = Result.model_validate(body["result"])
    except ValidationError:
        problem = (
            f"was written by loadcalc {entry.version} and cannot be shown as a report; use --json"
        )
        raise InputError(problem, place=f"entry {entry.number}") from None
    try:
        ship = ship or logged_ship(book, entry)
        condition = logged_condition(book, entry, ship)
    except InputError as error:
        facts = (("Only the checks are shown", str(error)), ("Voyage", entry.voyage), *facts)
        return result_report(result, Provenance(stamped, (*warnings,), facts, _signers(signoff)))
    result = with_declarations(result, ship, condition)
    facts = (*_ship_facts(ship, entry.voyage), *facts)
    provenance = Provenance(stamped, (*warnings,), facts, _signers(signoff))
    return condition_report(ship, condition, result, provenance, appendices=False)


def _head(book: Logbook) -> Fact:
    last = book.head()
    return "Logbook's head", last.head if last else "no entries"


def _entry_words(entry: Entry) -> str:
    revision = f", revision {entry.revision}" if entry.revision else ""
    live = ", from the gauges" if entry.kind == "live" else ""
    return f"entry {entry.number}{revision}{live}, by {entry.author}, {entry.when}"


def _ship_facts(ship: Ship, voyage: str) -> Iterator[Fact]:
    if ship.data.imo_number:
        yield "IMO number", ship.data.imo_number
    yield "Voyage", voyage
    if ship.data.approval:
        yield "Approval", f"{ship.data.approval} (as the ship's file states it)"


def _approval_facts(approval: dict[str, Any]) -> Iterator[Fact]:
    yield "Ship data", approval["fingerprint"]
    yield "Seal", approval["seal"]["words"]
    yield "Self-test", approval["self_test"]["words"]


def _signoff_facts(signoff: Signoff) -> Iterator[Fact]:
    yield "Departure check", signoff.words
    for reason in signoff.reasons:
        yield "Reason for signing", reason


def _void_warning(signoff: Signoff) -> tuple[str, ...]:
    return (f"Signature VOID, {signoff.voided}",) if signoff.state == "void" else ()


def _signers(signoff: Signoff) -> tuple[str, ...]:
    valid = signoff.signatures if signoff.state == "signed" else ()
    return tuple(f"{entry.author}, {entry.when} (entry {entry.number})" for entry in valid)


def _plain_facts(body: dict[str, Any]) -> Iterator[Fact]:
    for key, value in body.items():
        if isinstance(value, dict):
            yield from ((name, str(item)) for name, item in value.items())
        elif value is not None:
            yield key.replace("_", " ").capitalize(), str(value)
