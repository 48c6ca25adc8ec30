"""Writing alarms and the live condition to the logbook, without holding up the gauges."""

from collections import deque
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from weakref import WeakKeyDictionary

from loadcalc.logbook.entry import Entry
from loadcalc.logbook.revisions import Revision, log_acknowledgement, log_alarm
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.change_guard import Remembered
from sensors.live.alarms import Alarm, AlarmEvent
from sensors.live.memory import memory_body


class LogWriter:
    """`mark` stands before each alarm."""

    def __init__(self, book: Logbook, ship: Ship, mark: str = "") -> None:
        self._book, self._ship, self._mark = book, ship, mark
        self._pen = ThreadPoolExecutor(1, "logbook")
        self._entries: WeakKeyDictionary[Alarm, Entry] = WeakKeyDictionary()
        self._problem = ""
        self._untold: deque[str] = deque(maxlen=1)

    def problem(self) -> str:
        """Why the last entry could not be written, or any since this was last asked."""
        return self._untold.pop() if self._untold else self._problem

    def condition(
        self,
        condition: Condition,
        result: Result,
        memory: Mapping[str, Remembered],
        author: str | None = None,
    ) -> None:
        def write() -> None:
            revision = Revision(self._book, self._ship, condition, result)
            revision.body |= memory_body(memory)
            with self._book.writing() as pages:
                revision.append(pages, author, live=True)

        self._later(write)

    def alarm(self, event: AlarmEvent, voyage: str, author: str | None = None) -> None:
        self._later(lambda: self._write(event, voyage, author))

    def deed(self, text: str, voyage: str, author: str | None) -> None:
        """What an officer has answered for, other than an alarm."""
        book, ship, text = self._book, self._ship, self._mark + text
        self._later(lambda: log_acknowledgement(book, ship, text, voyage=voyage, author=author))

    def close(self) -> None:
        """Waits for what is still to be written."""
        self._pen.shutdown()

    def _write(self, event: AlarmEvent, voyage: str, author: str | None) -> None:
        alarm, book, ship = event.alarm, self._book, self._ship
        text = f"{self._mark}{'Cleared: ' if event.change == 'cleared' else ''}{alarm.text}"
        if event.change == "acknowledged":
            about = self._entries.get(alarm)
            log_acknowledgement(book, ship, text, alarm=about, voyage=voyage, author=author)
            return
        details = {"key": alarm.key, "change": event.change}
        entry = log_alarm(book, ship, text, voyage=voyage, details=details)
        self._entries.setdefault(alarm, entry)

    def _later(self, write: Callable[[], object]) -> None:
        def attempt() -> None:
            try:
                write()
                self._problem = ""
            except Exception as error:
                # The executor would keep a fault of the program to itself.
                why = error if isinstance(error, InputError) else repr(error)
                self._problem = f"Not logged: {why}"
                self._untold.append(self._problem)

        self._pen.submit(attempt)
