"""The survey pack: a folder with the entries of a period, their reports, and checksums."""

import contextlib
import csv
import hashlib
import json
import os
import shutil
import uuid
from collections import Counter, deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Literal, TextIO

from loadcalc.files.fingerprint import short
from loadcalc.logbook.archive import logged_ship, unpack_ship
from loadcalc.logbook.entry import COLUMNS, Entry
from loadcalc.logbook.reports import entry_report
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.signing import signature_scopes, signoff_of_entry, void_signatures
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import Verification, verify
from loadcalc.logbook.views import entries_grid, verification_section
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.report.blocks import Facts, Paragraph, Report, Section
from loadcalc.report.export import report_bytes
from loadcalc.report.plain import csv_text
from loadcalc.ship import Ship
from loadcalc.version import __version__

Reported = Literal["saved", "signed", "all", "none"]
MANIFEST = "SHA256SUMS"
_VERIFYING = 0.2  # of the progress bar
_ON_PAPER = 500  # entries in index.pdf; index.csv has all


@frozen
class Pack:
    entries: int
    reports: int
    verification: Verification


def export_pack(
    book: Logbook,
    target: Path,
    search: LogQuery,
    reported: Reported = "saved",
    progress: Callable[[float], None] = lambda share: None,
) -> Pack:
    """Into a new folder or `.zip` file, which appears whole or not at all."""
    if os.path.lexists(target) and not (target.is_dir() and not any(target.iterdir())):
        raise InputError("exists already, and is not overwritten; give a new name", file=target)
    if not (total := book.count(search)):
        raise InputError("has no entries in that period; widen it", file=book.path)
    found = verify(book, progress=lambda share: progress(_VERIFYING * share))
    scratch = target.absolute().parent / f".{uuid.uuid4().hex}.tmp"
    try:
        (folder := scratch / "pack").mkdir(parents=True)
        with _text_file(folder / MANIFEST) as manifest:
            packer = _Packer(book, folder, manifest, reported)
            packer.add_entries(
                _up_to(found, book.walk(search)),
                lambda done: progress(_VERIFYING + (1 - _VERIFYING) * done / total),
            )
            packer.write("index.pdf", report_bytes(packer.index(search, found), "pdf"))
            packer.write("head.txt", f"{found.head}\n".encode())
        if target.suffix.lower() == ".zip":
            folder = Path(shutil.make_archive(str(folder), "zip", folder))
        elif target.is_dir():
            target.rmdir()
        folder.replace(target)
    except OSError as error:
        problem = f"cannot be written ({error.strerror}); choose another place"
        raise InputError(problem, file=target) from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return Pack(packer.kinds.total(), packer.reports, found)


def _up_to(found: Verification, entries: Iterator[Entry]) -> Iterator[Entry]:
    """Without what another terminal has logged since the verification."""
    end = int(found.head.partition(":")[0])
    return (entry for entry in entries if entry.number <= end)


def _text_file(path: Path, encoding: str = "utf-8") -> TextIO:
    return path.open("x", encoding=encoding, errors="replace", newline="")


class _Packer:
    def __init__(self, book: Logbook, folder: Path, manifest: TextIO, reported: Reported) -> None:
        self.book, self.folder, self.manifest, self.reported = book, folder, manifest, reported
        self.kinds: Counter[str] = Counter()
        self.reports = 0
        self._listed: deque[Entry] = deque(maxlen=_ON_PAPER)
        self._ships: dict[str, str] = {}  # names by fingerprint
        self._open: tuple[str, Ship | None] = ("", None)

    def write(self, name: str, content: bytes) -> None:
        (path := self.folder / name).parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        self._enter(path)

    def _enter(self, path: Path) -> None:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        self.manifest.write(f"{digest}  {path.relative_to(self.folder).as_posix()}\n")

    def add_entries(self, entries: Iterator[Entry], progress: Callable[[int], None]) -> None:
        paths = self.folder / "index.csv", self.folder / "chain.jsonl"
        with _text_file(paths[0], "utf-8-sig") as index, _text_file(paths[1]) as chain:
            rows = csv.writer(index, quoting=csv.QUOTE_NONNUMERIC)
            rows.writerow([*COLUMNS, "report"])
            for done, entry in enumerate(entries, 1):
                cells = (*vars(entry).values(), self._add(entry))
                rows.writerow(csv_text(c) if isinstance(c, str) else c for c in cells)
                chain.write(json.dumps(vars(entry), default=repr) + "\n")
                progress(done)
        for path in paths:
            self._enter(path)

    def _add(self, entry: Entry) -> str:
        """The name of its report, or why a damaged entry has none."""
        self.kinds[entry.kind] += 1
        if not entry.genuine:
            return "no report: the entry has been changed"
        if entry.kind != "live":
            self._listed.append(entry)
        try:
            if entry.fingerprint and entry.fingerprint not in self._ships:
                self._ships[entry.fingerprint] = entry.ship
                self._add_ship(entry.fingerprint)
            return self._add_report(entry) if self._is_reported(entry) else ""
        except InputError as error:
            if isinstance(error.__context__, OSError):
                raise error.__context__ from None
            return f"no report: {error.problem}"

    def _add_ship(self, fingerprint: str) -> None:
        folder = self.folder / "ship-data" / short(fingerprint)
        for path in unpack_ship(self.book, fingerprint, folder):
            self._enter(path)

    def _is_reported(self, entry: Entry) -> bool:
        if entry.kind == "condition" and self.reported == "signed":
            signatures = signoff_of_entry(self.book, entry).signatures
            return any(signature.about == entry.number for signature in signatures)
        due = {
            "selftest": True,
            "condition": self.reported != "none",
            "live": self.reported == "all",
        }
        return due.get(entry.kind, False)

    def _add_report(self, entry: Entry) -> str:
        stem = f"{'self-tests' if entry.kind == 'selftest' else 'reports'}/{entry.number:06d}"
        report = entry_report(self.book, entry, self._ship(entry) if entry.inputs else None)
        self.write(f"{stem}.pdf", report_bytes(report, "pdf"))
        self.write(f"{stem}.json", self.book.content(entry.body))
        if entry.inputs:
            self.write(f"{stem}.toml", self.book.content(entry.inputs))
        self.reports += 1
        return f"{stem}.pdf"

    def _ship(self, entry: Entry) -> Ship | None:
        if self._open[0] != entry.fingerprint:
            self._open = entry.fingerprint, None
            with contextlib.suppress(InputError):
                self._open = entry.fingerprint, logged_ship(self.book, entry)
        return self._open[1]

    def index(self, search: LogQuery, found: Verification) -> Report:
        ships = ", ".join(dict.fromkeys(self._ships.values()))
        facts = (
            (
                "Period",
                f"{search.first_day or 'the first entry'} to {search.last_day or 'now'}, UTC",
            ),
            ("Voyage", search.voyage or "all"),
            ("Entries", ", ".join(f"{kind} {count}" for kind, count in self.kinds.items())),
            *((f"Ship data, {name}", fingerprint) for fingerprint, name in self._ships.items()),
            ("Reports", f"{self.reports}, named by entry number, in reports/ and self-tests/"),
            ("Checksums", f"{MANIFEST}; test them with sha256sum -c {MANIFEST}"),
        )
        advice = Paragraph(
            "The head is the number and the checksum of the last entry. Keep a copy of it. Later, "
            "`loadcalc log verify --head HEAD` shows if any entry up to it was removed or changed."
        )
        chain = verification_section(found)
        some = len(self._listed) < self.kinds.total()
        caption = f"The last {len(self._listed)}, without live ones; index.csv lists all" * some
        void = void_signatures(self.book, self._listed)
        scopes = signature_scopes(self.book, self._listed)
        sections = (
            replace(chain, blocks=(*chain.blocks, advice)),
            Section("Contents", (Facts(facts),)),
            Section("Entries", (entries_grid(self._listed, void, caption, scopes),)),
        )
        stamp = f"loadcalc {__version__} · {clock.time_words(clock.now())} · head {found.head}"
        warnings = () if found.intact else (f"Logbook {found.words}",)
        return Report(f"{ships} · Survey pack".removeprefix(" · "), sections, stamp, warnings)
