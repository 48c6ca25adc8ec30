"""Writing alarms and the live condition to the logbook, without holding up the gauges."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from weakref import WeakKeyDictionary

from loadcalc.logbook.entry import Entry
from loadcalc.logbook.revisions import log_acknowledgement, log_alarm, log_condition
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.live.alarms import Alarm, AlarmEvent


class LogWriter:
    """`problem` is why the last entry could not be written. `mark` stands before each alarm."""

    def __init__(self, book: Logbook, ship: Ship, mark: str = "") -> None:
        self._book, self._ship, self._mark = book, ship, mark
        self._pen = ThreadPoolExecutor(1, "logbook")
        self._entries: WeakKeyDictionary[Alarm, Entry] = WeakKeyDictionary()
        self.problem = ""

    def condition(self, condition: Condition, result: Result) -> None:
        self._later(lambda: log_condition(self._book, self._ship, condition, result, live=True))

    def alarm(self, event: AlarmEvent, voyage: str) -> None:
        self._later(lambda: self._write(event, voyage))

    def close(self) -> None:
        """Waits for what is still to be written."""
        self._pen.shutdown()

    def _write(self, event: AlarmEvent, voyage: str) -> None:
        alarm, book, ship = event.alarm, self._book, self._ship
        text = f"{self._mark}{'Cleared: ' if event.change == 'cleared' else ''}{alarm.text}"
        if event.change == "acknowledged":
            log_acknowledgement(book, ship, text, alarm=self._entries.get(alarm), voyage=voyage)
            return
        details = {"key": alarm.key, "change": event.change}
        entry = log_alarm(book, ship, text, voyage=voyage, details=details)
        self._entries.setdefault(alarm, entry)

    def _later(self, write: Callable[[], object]) -> None:
        def attempt() -> None:
            try:
                write()
                self.problem = ""
            except InputError as error:
                self.problem = f"Not logged: {error}"

        self._pen.submit(attempt)
