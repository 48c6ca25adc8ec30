"""The state of a ship's seal and self-test, which is shown beside every verdict.

`check` calls this, so it imports little, creates nothing, and never raises for the logbook.
"""

from datetime import date, timedelta
from pathlib import Path
from typing import Any, Literal

from loadcalc.approval.seal import SealState, seal_state
from loadcalc.files.fingerprint import files_of
from loadcalc.logbook.connection import connected, is_practice, logbook_path
from loadcalc.logbook.entry import COLUMNS, Entry
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.report.blocks import Paragraph, Tone
from loadcalc.ship import Ship
from loadcalc.version import __version__

_YEAR, _NOTICE = timedelta(days=365), timedelta(days=30)
_PATIENCE = 2.0  # s
_LAST_SELF_TEST = f"""SELECT {", ".join(COLUMNS)} FROM entries
    WHERE kind = 'selftest' AND ship = ? ORDER BY number DESC LIMIT 1"""


@frozen
class SelfTestState:
    state: Literal["passed", "due_soon", "overdue", "outdated", "failed", "never", "unknown"]
    words: str
    last_run: date | None = None
    due: date | None = None


@frozen
class ApprovalStatus:
    fingerprint: str
    seal: SealState
    self_test: SelfTestState

    @property
    def paragraphs(self) -> tuple[Paragraph, Paragraph]:
        """The seal, then the self-test."""
        seal, test = self.seal, self.self_test
        return Paragraph(seal.words, _tone(seal.state)), Paragraph(test.words, _tone(test.state))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(line.text for line in self.paragraphs if line.tone != "plain")

    def to_dict(self) -> dict[str, Any]:
        test = self.self_test
        return {
            "fingerprint": self.fingerprint,
            "seal": {**vars(self.seal), "changed_files": list(self.seal.changed_files)},
            "self_test": {k: str(v) if isinstance(v, date) else v for k, v in vars(test).items()},
        }


def _tone(state: str) -> Tone:
    if state in ("changed", "failed"):
        return "fail"
    return "plain" if state in ("sealed", "passed") else "warning"


def approval_status(ship: Ship, logbook: Path | None = None) -> ApprovalStatus:
    fingerprint = files_of(ship).fingerprint
    try:
        with connected(logbook_path(logbook, is_practice(ship)), patience=_PATIENCE) as connection:
            row = connection.execute(_LAST_SELF_TEST, [ship.title]).fetchone()
        self_test = _self_test_state(Entry(*row) if row else None, fingerprint)
    except InputError as error:
        self_test = SelfTestState("unknown", f"Self-test NOT KNOWN: {error}")
    return ApprovalStatus(fingerprint, seal_state(ship), self_test)


def _self_test_state(last: Entry | None, fingerprint: str) -> SelfTestState:
    if last is None:
        return SelfTestState("never", "Self-test NEVER RUN")
    if not last.genuine:
        return SelfTestState("unknown", f"Self-test NOT KNOWN: entry {last.number} was changed")
    day, today = last.moment.date(), clock.now().date()
    if last.verdict != "pass":
        return SelfTestState("failed", f"Self-test FAILED on {day}: {last.summary}", day)
    if (last.fingerprint, last.version) != (fingerprint, __version__):
        other = "other ship data" if last.fingerprint != fingerprint else f"loadcalc {last.version}"
        return SelfTestState("outdated", f"Self-test DUE: that of {day} was with {other}", day)
    if day > today:
        return SelfTestState("unknown", f"Self-test NOT KNOWN: dated {day}; check the clock", day)
    due = day + _YEAR
    if today > due:
        return SelfTestState("overdue", f"Yearly self-test OVERDUE since {due}", day, due)
    if today >= due - _NOTICE:
        return SelfTestState("due_soon", f"Yearly self-test DUE by {due}", day, due)
    return SelfTestState("passed", f"Self-test passed on {day}, next due by {due}", day, due)
