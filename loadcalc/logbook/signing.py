"""The departure check: signatures on a revision, which the next edit voids."""

import json
from collections.abc import Iterable
from typing import Any, Literal

from loadcalc.files.condition import condition_text
from loadcalc.files.fingerprint import checksum, files_of
from loadcalc.logbook.connection import is_practice
from loadcalc.logbook.entry import Entry, person
from loadcalc.logbook.revisions import SAME_CONDITION, Revision, scope_words
from loadcalc.logbook.search import loosely
from loadcalc.logbook.store import Logbook, LogConnection
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.model.words import printable
from loadcalc.outlook import Outlook, not_passing, outlook_of
from loadcalc.report.assembly import is_simulated
from loadcalc.report.sections.coverage import not_covered_words
from loadcalc.result import Result
from loadcalc.ship import Ship

LONGEST_REASON = 1000
_NOT_FOR_SEA = "not_for_sea"
_EDITED = "edited since"
_SIGNATURES = "kind = 'signature' AND ship = ? AND voyage = ? AND title = ?"
_OTHER_STATE = "(inputs, fingerprint, verdict) != (?, ?, ?)"


@frozen
class Signoff:
    """`revision` is the entry that holds the condition, if it is logged as it stands.

    `voided` says what happened after `signatures` were given.
    """

    revision: Entry | None = None
    signatures: tuple[Entry, ...] = ()
    voided: str = ""

    @property
    def state(self) -> Literal["unsigned", "signed", "void"]:
        if not self.signatures:
            return "unsigned"
        return "void" if self.voided else "signed"

    @property
    def words(self) -> str:
        if not self.signatures:
            return "Not signed"
        names = " and ".join(signature.author for signature in self.signatures)
        signed = f"by {names}, {self.signatures[-1].when}"
        return (
            f"Signature VOID, {self.voided}: was signed {signed}"
            if self.voided
            else f"Signed {signed}"
        )

    def after_edit(self) -> "Signoff":
        return Signoff(None, self.signatures, self.voided or _EDITED)

    def to_dict(self) -> dict[str, Any]:
        return {
            "state": self.state,
            "words": self.words,
            "revision": self.revision and self.revision.number,
            "signatures": [vars(signature) for signature in self.signatures],
        }

    @property
    def reasons(self) -> list[str]:
        return list(dict.fromkeys(entry.summary for entry in self.signatures if entry.summary))


def needs_reason(condition: Condition, result: Result, outlook: Outlook = ()) -> str:
    """Why this cannot be signed without a reason; nothing if it can."""
    if result.verdict != "pass":
        return f"the verdict is {result.verdict.upper()}"
    if warnings := not_passing(outlook):
        return f"the {warnings[0].headline.lower()}".replace("the step", "step")
    if is_simulated(condition):
        return "some tank levels are simulated"
    return ""


def signers_and_reason(
    ship: Ship,
    condition: Condition,
    result: Result,
    outlook: Outlook,
    name: str,
    second: str,
    reason: str,
) -> tuple[list[str], str]:
    """As they will be recorded. Raises InputError if they will not do, and writes nothing."""
    names = [person(name, "name"), *([person(second, "second name")] if second.strip() else [])]
    reason = " ".join(printable(reason).split())
    if len(reason) > LONGEST_REASON:
        raise InputError(f"is over {LONGEST_REASON} characters; shorten it", place="reason")
    if is_simulated(condition) and not is_practice(ship):
        raise InputError("some tank values are simulated or replayed; gauge or type them first")
    if (why := needs_reason(condition, result, outlook)) and not reason:
        raise InputError(f"{why}, so signing needs a reason; give one", place="reason")
    if len({*map(loosely, names)}) < len(names):
        raise InputError("is the same as the first; name another person", place="second name")
    return names, reason


def sign(
    book: Logbook,
    ship: Ship,
    condition: Condition,
    result: Result,
    name: str,
    second: str = "",
    reason: str = "",
) -> Signoff:
    """Log the condition, unless it is logged as it stands, and sign that revision."""
    outlook = outlook_of(ship, condition)
    names, reason = signers_and_reason(ship, condition, result, outlook, name, second, reason)
    revision = Revision(book, ship, condition, result)
    warnings = "; ".join(item.words for item in not_passing(outlook))
    despite = {"despite": warnings} if warnings else {}
    scope = {_NOT_FOR_SEA: words} if (words := scope_words(condition)) else {}
    of_voyage = "; ".join(item.words for item in outlook if item.subject == "voyage")
    voyage = {"voyage_plan": of_voyage} if of_voyage else {}
    # The logged result has this list only for the present condition.
    if any(item.not_covered for item in outlook):
        voyage["not_covered"] = not_covered_words(result, outlook)
    with book.writing() as pages:
        entry = revision.latest(pages)
        if entry is None or not _holds(entry, ship, revision.inputs, result):
            entry = revision.append(pages, names[0])
        before = {loosely(signature.author) for signature in _signoff(pages, entry).signatures}
        if again := [name for name in names if loosely(name) in before]:
            raise InputError(f"{again[0]} has signed this already; name another", place="name")
        for signer in names:
            pages.append(
                ship,
                "signature",
                entry.title,
                {"signed": entry.hash, "reason": reason, **scope, **despite, **voyage},
                author=signer,
                voyage=entry.voyage,
                verdict=entry.verdict,
                summary=reason,
                about=entry.number,
            )
        return _signoff(pages, entry)


def signoff_of_entry(book: Logbook, entry: Entry) -> Signoff:
    if entry.kind != "condition":
        return Signoff(entry)
    with book.reading() as pages:
        return _signoff(pages, entry)


def void_signatures(book: Logbook, entries: Iterable[Entry]) -> set[int]:
    """The numbers of those of the entries that are signatures, and void."""
    with book.reading() as pages:
        signed = (
            (entry, pages.last("number = ?", entry.about))
            for entry in entries
            if entry.kind == "signature"
        )
        return {
            s.number for s, revision in signed if not revision or _change_after(pages, revision)
        }


def signature_scopes(book: Logbook, entries: Iterable[Entry]) -> dict[int, str]:
    """By number, for each signature among the entries that is not for going to sea: why not."""
    with book.reading() as pages:
        records = ((e.number, pages.intact(e.body)) for e in entries if e.kind == "signature")
        scopes = ((n, json.loads(record).get(_NOT_FOR_SEA)) for n, record in records if record)
        return {number: scope for number, scope in scopes if scope}


def signoff_of(book: Logbook, ship: Ship, condition: Condition, result: Result) -> Signoff:
    """Of a condition as it stands, saved or not."""
    key = (ship.title, condition.voyage, condition.name)
    with book.reading() as pages:
        entry = pages.last(SAME_CONDITION, *key)
        if entry and not _holds(entry, ship, condition_text(condition, ship).encode(), result):
            entry = None
        if entry and (present := _signoff(pages, entry)).signatures:
            return present
        if (signature := pages.last(_SIGNATURES, *key)) is None:
            return Signoff(entry)
    same_ship = signature.fingerprint == files_of(ship).fingerprint
    return Signoff(entry, (signature,), _EDITED if same_ship else "ship data changed since")


def _holds(entry: Entry, ship: Ship, inputs: bytes, result: Result) -> bool:
    return _state(entry) == (checksum(inputs), files_of(ship).fingerprint, result.verdict)


def _state(entry: Entry) -> tuple[str, str, str]:
    return entry.inputs, entry.fingerprint, entry.verdict


def _change_after(pages: LogConnection, entry: Entry) -> Entry | None:
    """Saving again without a change is no edit."""
    later = f"{SAME_CONDITION} AND {_OTHER_STATE} AND number > ? ORDER BY number LIMIT 1"
    return next(iter(pages.where(later, *_key(entry), *_state(entry), entry.number)), None)


def _key(entry: Entry) -> tuple[str, str, str]:
    return entry.ship, entry.voyage, entry.title


def _signoff(pages: LogConnection, entry: Entry) -> Signoff:
    """A run of equal revisions shares its signatures."""
    earlier = f"{SAME_CONDITION} AND {_OTHER_STATE} AND number < ?"
    before = pages.last(earlier, *_key(entry), *_state(entry), entry.number)
    after = _change_after(pages, entry)
    run = (before.number if before else 0, after.number if after else 2**62)
    signatures = pages.where(
        f"{_SIGNATURES} AND about > ? AND about < ? ORDER BY number", *_key(entry), *run
    )
    genuine = tuple(signature for signature in signatures if signature.genuine)
    voided = f"changed in entry {after.number} at {after.when}" if after else ""
    return Signoff(entry, genuine, voided)
