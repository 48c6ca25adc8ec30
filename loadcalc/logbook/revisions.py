"""Writing conditions and alarms into the logbook."""

from collections.abc import Mapping
from typing import Any

from loadcalc.approval.status import approval_status
from loadcalc.files.condition import condition_text
from loadcalc.logbook.entry import Entry
from loadcalc.logbook.store import Logbook, LogConnection
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure
from loadcalc.result import Result
from loadcalc.ship import Ship

# The revisions of one condition: those of its ship, voyage and name.
SAME_CONDITION = "kind = 'condition' AND ship = ? AND voyage = ? AND title = ?"


def scope_words(condition: Condition) -> str:
    """Why the verdict is not one for going to sea; nothing if it is."""
    states = {
        "AGROUND": condition.grounding,
        "HOLED": condition.casualty,
        "harbour limits": condition.state == "harbour",
    }
    return ", ".join(words for words, holds in states.items() if holds)


class Revision:
    """A condition made ready for the logbook, so that the file is held only briefly."""

    def __init__(self, book: Logbook, ship: Ship, condition: Condition, result: Result) -> None:
        self.ship, self.condition, self.result = ship, condition, result
        self.inputs = condition_text(condition, ship).encode()
        self.body = {
            "origins": {tank.id: tank.origin for tank in result.tanks},
            "standing": approval_status(ship, book.path).to_dict(),
            "result": result.to_dict(),
        }

    def latest(self, pages: LogConnection) -> Entry | None:
        """The last that was logged of this condition, whatever it held then."""
        return pages.last(
            SAME_CONDITION, self.ship.title, self.condition.voyage, self.condition.name
        )

    def append(self, pages: LogConnection, author: str | None, live: bool = False) -> Entry:
        stability, before = self.result.stability, None if live else self.latest(pages)
        summary = f"Δ {figure(self.result.totals.displacement_t, 0)} t"
        summary += f", GM {figure(stability.gm_m)} m" if stability else ""
        if plan := self.condition.voyage_plan:
            summary += f"; voyage {' – '.join(port.name for port in plan.port)}"
        if scope := scope_words(self.condition):
            summary = f"{scope}; {summary}"
        return pages.append(
            self.ship,
            "live" if live else "condition",
            self.condition.name,
            self.body,
            author=author,
            inputs=self.inputs,
            voyage=self.condition.voyage,
            revision=None if live else ((before and before.revision) or 0) + 1,
            verdict=self.result.verdict,
            summary=summary,
        )


def log_condition(
    book: Logbook,
    ship: Ship,
    condition: Condition,
    result: Result,
    *,
    author: str | None = None,
    live: bool = False,
) -> Entry:
    """`live` marks what the gauges gave at intervals: no revision, and it voids no signature."""
    revision = Revision(book, ship, condition, result)
    with book.writing() as pages:
        return revision.append(pages, author, live)


def log_alarm(
    book: Logbook,
    ship: Ship,
    text: str,
    *,
    voyage: str = "",
    details: Mapping[str, Any] | None = None,
) -> Entry:
    with book.writing() as pages:
        return pages.append(ship, "alarm", text, details or {}, voyage=voyage)


def log_acknowledgement(
    book: Logbook,
    ship: Ship,
    text: str,
    *,
    alarm: Entry | None = None,
    voyage: str = "",
    author: str | None = None,
) -> Entry:
    """`alarm` is the entry of the alarm, if that reached the logbook."""
    about = alarm.number if alarm else None
    with book.writing() as pages:
        return pages.append(
            ship, "acknowledgement", text, {}, author=author, voyage=voyage, about=about
        )
