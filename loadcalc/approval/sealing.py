"""Sealing a ship's data, with an entry that says who approved what."""

from datetime import date

from loadcalc.approval.seal import Seal, seal_state, write_seal
from loadcalc.files.fingerprint import files_of
from loadcalc.files.toml import validated
from loadcalc.logbook.entry import Entry, person
from loadcalc.logbook.store import Logbook
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship


def seal_ship(
    book: Logbook, ship: Ship, approver: str, day: date | None = None, reference: str = ""
) -> Entry:
    """No entry is made if the seal cannot be written, nor a seal if the logbook is closed to us."""
    files, now, before = files_of(ship), clock.now(), seal_state(ship)
    # East of Greenwich it may be tomorrow already.
    if day and (day - now.date()).days > 1:
        raise InputError(f"{day} is in the future; give the day of the approval", place="on")
    given = {
        "fingerprint": files.fingerprint,
        "approved_by": person(approver, "by"),
        "approved_on": day or now.date(),
        "reference": reference,
        "sealed_at": now,
        "files": dict(files.checksums),
    }
    seal = validated(Seal, given, None)
    changed = f"; changed: {', '.join(before.changed_files)}" if before.changed_files else ""
    with book.writing() as pages:
        entry = pages.append(
            ship,
            "seal",
            "Ship data sealed",
            seal.model_dump(mode="json"),
            summary=seal.approval + changed,
        )
        write_seal(ship, seal)
    return entry
