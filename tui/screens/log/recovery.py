"""Autosaving unsaved work, and offering it again after a crash."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from threading import Event

from textual.events import Callback
from textual.message_pump import MessagePump

from loadcalc.logbook.autosave import Autosave, RecoveredAutosave, claim_abandoned
from loadcalc.model.clock import time_words
from loadcalc.model.errors import InputError
from tui.dialogs.dialog import Choices, Menu
from tui.host import FileHost
from tui.widgets.verdict_strip import Badge

# Threads share one interpreter, so an autosave lets the edit's verdict go first.
_GIVE_WAY = 0.15  # s


class CrashRecovery:
    """Autosaves are written in a thread, one after another, so that no edit waits for the disk."""

    def __init__(self, host: FileHost, owner: MessagePump) -> None:
        self._host, self._bench, self._owner = host, host.bench, owner
        self._autosave = Autosave(host.bench.ship)
        self._offered: Autosave | None = None
        self._writer = ThreadPoolExecutor(1, "autosave")
        self._waiting: Future[None] | None = None
        self._failed = False
        self._closing = Event()

    def follow(self) -> None:
        """After each change or save."""
        if not self._bench.unsaved:
            self.discard()
            return
        autosave, condition, path = self._autosave, self._bench.condition, self._bench.path

        def keep() -> None:
            self._closing.wait(_GIVE_WAY)
            autosave.keep(condition, path)

        self._next(keep)

    def discard(self) -> None:
        self._next(self._autosave.discard)

    def wait(self) -> None:
        self._writer.submit(lambda: None).result()

    def close(self) -> None:
        """What was neither saved nor given up stays for the next start."""
        self._closing.set()
        self._writer.shutdown()
        for autosave in (self._autosave, self._offered):
            if autosave:
                autosave.release()

    def offer(self) -> bool:
        """Whether anything was left behind."""
        if self._offered:
            self._offered.release()
        self._offered = autosave = claim_abandoned(self._bench.ship)
        if autosave is None:
            return False
        try:
            work = autosave.read()
        except InputError as error:
            problem = f"{error.place}: {error.problem}".removeprefix(": ")
            kept = f"Unsaved work no longer fits this ship. It is kept as {autosave.set_aside()}"
            self._host.open_dialog(
                Menu("Unsaved work", [("Go on", self.offer)], f"{kept}\n{problem}")
            )
            return True
        take_up = partial(self._host.files.after_saving, partial(self._restore, autosave, work))
        choices: Choices = [
            ("Bring it back", take_up),
            ("Decide later", autosave.release),
            ("Discard it", partial(self._discard_autosave, autosave)),
        ]
        name = work.condition.name or "An unnamed condition"
        text = f"{name} was being edited at {time_words(work.time)}, and was not saved."
        self._host.open_dialog(Menu("Unsaved work", choices, text))
        return True

    def _discard_autosave(self, autosave: Autosave) -> None:
        autosave.discard()
        self.offer()

    def _restore(self, autosave: Autosave, work: RecoveredAutosave) -> None:
        self._writer.submit(self._autosave.discard).result()
        self._autosave, self._offered = autosave, None
        self._host.open_condition(work.condition, work.origin, saved=False)
        self._host.say("Your unsaved work is back. Press s to save it.", "pass")

    def _next(self, job: Callable[[], None]) -> None:
        """Only the newest state matters, so a job that has not begun is dropped."""
        if self._waiting:
            self._waiting.cancel()
        self._waiting = self._writer.submit(self._run, job)

    def _run(self, job: Callable[[], None]) -> None:
        problem = ""
        try:
            job()
        except InputError as error:
            problem = str(error)
        if bool(problem) != self._failed:
            self._failed = bool(problem)
            self._owner.post_message(Callback(partial(self._report, problem)))

    def _report(self, problem: str) -> None:
        self._host.badge("autosave", Badge("NO AUTOSAVE") if problem else None)
        if problem:
            self._host.say(
                f"Your unsaved work will be lost if the program stops: {problem}", "warning"
            )
