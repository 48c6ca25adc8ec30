"""Checking that a logbook is as it was written."""

import functools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from loadcalc.files.fingerprint import read_manifest, short
from loadcalc.logbook.entry import ORIGIN, Entry
from loadcalc.logbook.store import Logbook, LogConnection
from loadcalc.model.errors import InputError

MOST_LISTED = 50
_HEAD = re.compile(r"(?:(\d{1,18}):)?([0-9a-f]{16,64})")


@dataclass
class Verification:
    """`notes` are worth a look, but show no change to the logbook."""

    entries: int = 0
    head: str = ""
    fault_count: int = 0
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def intact(self) -> bool:
        return not self.fault_count

    @property
    def words(self) -> str:
        if self.intact and not self.entries:
            return "EMPTY: nothing is logged here"
        if self.intact:
            return f"INTACT: the chain is unbroken through all {self.entries} entries"
        return f"NOT INTACT: {self.fault_count} faults in {self.entries} entries"

    def fault(self, text: str) -> None:
        self.fault_count += 1
        _list(self.faults, text)


def _list(lines: list[str], text: str) -> None:
    if len(lines) < MOST_LISTED:
        lines.append(text)


def is_wiped(book: Logbook) -> bool:
    """Even a logbook without entries has its tables."""
    return book.path.is_file() and book.path.stat().st_size == 0


def verify(
    book: Logbook, known_head: str = "", progress: Callable[[float], None] = lambda share: None
) -> Verification:
    """`known_head` is one that an earlier export printed; it must still be in the chain."""
    wanted, found = _parsed(known_head), Verification()
    if is_wiped(book):
        found.fault("the file is there, but it is empty: all that was in it is gone")
    with book.reading() as pages:
        highest = pages.highest_number()
        ship_is_whole = functools.lru_cache(64)(functools.partial(_ship_is_whole, pages))
        last = None
        for entry in book.walk():
            for text in (*_link_faults(last, entry), *_content_faults(pages, entry)):
                found.fault(text)
            if entry.fingerprint and not ship_is_whole(entry.fingerprint):
                found.fault(f"entry {entry.number}: its ship data has been changed or removed")
            if last and str(entry.time) < str(last.time):
                _list(found.notes, f"entry {entry.number} is dated before entry {last.number}")
            if wanted and wanted[0] in (None, entry.number) and _begins(entry, wanted[1]):
                wanted = None
            found.entries, found.head, last = found.entries + 1, entry.head, entry
            progress(found.entries / max(highest, found.entries))
        if (end := last.number if last else 0) < highest:
            found.fault(f"{_numbers(end + 1, highest)} been cut off the end")
        if wanted:
            found.fault(f"the head {short(wanted[1])} is not in the chain: cut off or rewritten")
        # Listing goes by the indexes, so a damaged one could hide an entry.
        [(outcome,)] = pages.database.execute("PRAGMA integrity_check(entries)").fetchmany(1)
        if outcome != "ok":
            found.fault(f"the file is damaged: {' '.join(outcome.split())}")
    return found


def _parsed(head: str) -> tuple[int | None, str] | None:
    if not head:
        return None
    if not (match := _HEAD.fullmatch("".join(head.lower().split()))):
        problem = "give it as printed, NUMBER:HASH, with 16 or more digits of the hash"
        raise InputError(problem, place="head")
    return int(match[1]) if match[1] else None, match[2]


def _begins(entry: Entry, digits: str) -> bool:
    return entry.due_hash().startswith(digits)


def _numbers(first: int, last: int) -> str:
    return f"entry {first} has" if first == last else f"entries {first} to {last} have"


def _link_faults(last: Entry | None, entry: Entry) -> Iterator[str]:
    due_number, due_link = (last.number + 1, last.hash) if last else (1, ORIGIN)
    if entry.number > due_number:
        yield f"{_numbers(due_number, entry.number - 1)} been removed"
    elif entry.previous != due_link:
        yield f"entry {entry.number} does not follow the one before: reordered or rewritten"
    if not entry.genuine:
        yield f"entry {entry.number} has been changed or moved"


def _content_faults(pages: LogConnection, entry: Entry) -> Iterator[str]:
    if pages.intact(entry.body) is None:
        yield f"entry {entry.number}: its record has been changed or removed"
    if entry.inputs and pages.intact(entry.inputs) is None:
        yield f"entry {entry.number}: its inputs have been changed or removed"


def _ship_is_whole(pages: LogConnection, fingerprint: str) -> bool:
    if (manifest := pages.intact(fingerprint)) is None:
        return False
    return all(pages.intact(digest) is not None for digest in read_manifest(manifest).values())
