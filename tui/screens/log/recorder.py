"""Logging each save, signing, reporting, and the badges beside the verdict."""

from functools import partial

from loadcalc.approval.status import approval_status
from loadcalc.evaluation import evaluate
from loadcalc.logbook.reports import present_report
from loadcalc.logbook.revisions import log_condition
from loadcalc.logbook.signing import Signoff, needs_reason, sign, signers_and_reason, signoff_of
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.outlook import Outlook, known_outlook, outlook_of
from loadcalc.report.sections.coverage import later_words
from loadcalc.report.sections.summary import tally
from tui.dialogs.export import Build, export, export_form
from tui.dialogs.form import Field, Form
from tui.errors import error_message
from tui.host import FileHost
from tui.scope import narrow_scope
from tui.widgets.verdict_strip import Badge
from tui.workbench import View

_SEAL_BADGES = {"sealed": Badge("SEALED", "plain"), "changed": Badge("DATA CHANGED", "fail")}
_TEST_BADGES = {
    "passed": Badge("TESTED", "plain"),
    "failed": Badge("TEST FAILED", "fail"),
    "never": Badge("UNTESTED"),
    "unknown": Badge("TEST ?"),
}
_SIGNATURE_BADGES = {"signed": Badge("SIGNED", "plain"), "void": Badge("SIGNATURE VOID")}


class LogRecorder:
    """`unlogged` says why the last save is not in the logbook."""

    def __init__(self, host: FileHost) -> None:
        self._host, self._ship = host, host.bench.ship
        self.book = Logbook.of(self._ship, host.launch.logbook)
        self.approval = approval_status(self._ship, self.book.path)
        self.unlogged = ""
        self._asked: tuple[Condition, Signoff] | None = None

    @property
    def signoff(self) -> Signoff:
        """Of the condition on show. The logbook is not asked again for each edit."""
        if self._asked is None or self._host.bench.previewed:
            return Signoff()
        condition, signoff = self._asked
        return signoff if condition == self._host.bench.shown else signoff.after_edit()

    def refresh(self) -> None:
        """Ask the logbook again; another terminal may have written to it."""
        self.approval, self._asked = approval_status(self._ship, self.book.path), None
        self.show_badges()

    def show_badges(self) -> None:
        host, view = self._host, self._host.view
        whole = view and not view.early and view.condition == host.bench.condition
        if self._asked is None and view and whole:
            self._asked = view.condition, self._logged_signoff(view)
        host.badge("seal", _SEAL_BADGES.get(self.approval.seal.state, Badge("UNSEALED")))
        host.badge("test", _TEST_BADGES.get(self.approval.self_test.state, Badge("TEST DUE")))
        host.badge("signature", _SIGNATURE_BADGES.get(self.signoff.state))
        host.badge("log", Badge("NOT LOGGED", "fail") if self.unlogged else None)

    def _logged_signoff(self, view: View) -> Signoff:
        try:
            return signoff_of(self.book, view.ship, view.condition, view.result)
        except InputError:
            # The self-test's badge and the Log tab say that the logbook cannot be read.
            return Signoff()

    def _present(self) -> View:
        """The open condition with its own result; the one on show may be a moment older."""
        view, condition = self._host.view, self._host.bench.condition
        if view and not view.early and view.condition == condition:
            return view
        return View(self._ship, condition, evaluate(self._ship, condition))

    def log_save(self) -> None:
        """At once and not in a thread, since the program may be about to quit."""
        try:
            view = self._present()
            entry = log_condition(self.book, view.ship, view.condition, view.result)
        except Exception as error:
            self.unlogged = f"Saved to its file, but NOT LOGGED: {error_message(error)}"
            self._host.say(self.unlogged, "fail")
        else:
            self.unlogged = ""
            self._host.say(f"Saved as {self._host.bench.path}; entry {entry.number}", "pass")
        self.refresh()

    def ask_to_sign(self) -> None:
        if self._host.bench.previewed:
            raise InputError(
                "this is only a preview; press Esc to end it, or apply it, before you sign"
            )
        view = self._present()
        open_form = partial(self._open_form, view, self._host.bench.revision)
        if (outlook := known_outlook(view.ship, view.condition)) is not None:
            open_form(outlook)
        else:
            work = partial(outlook_of, view.ship, view.condition)
            self._host.run_long("Checking the steps and estimates", work, open_form)

    def _open_form(self, view: View, revision: int, outlook: Outlook) -> None:
        saving = self._host.files.deferred() if self._host.bench.unsaved else None

        def submit(texts: dict[str, str]) -> None:
            if self._present().result.verdict != view.result.verdict:
                raise InputError("the gauges have changed the verdict; press Esc, and look again")
            # Moving levels are no revision, but another officer's change and a lost gauge are.
            if self._host.bench.shared and self._host.bench.revision != revision:
                raise InputError("the live condition has changed; press Esc, and look again")
            given = texts["name"], texts["second name"], texts["reason"]
            condition, result = view.condition, view.result
            if saving:
                # Nothing is written until the signature is known to be in order.
                signers_and_reason(view.ship, condition, result, outlook, *given)
                name, write = saving.prepare(texts)
                write()
                condition = condition.changed(name=name)
                result = result.model_copy(update={"condition": name})
            signoff = sign(self.book, view.ship, condition, result, *given)
            self.unlogged = ""
            self.refresh()
            self._host.say(f"{signoff.words}. After any change you must sign again.", "pass")

        why = needs_reason(view.condition, view.result, outlook)
        scope = narrow_scope(view.condition)
        fields = (
            Field("name", "Name", remembered=True),
            Field("second name", "Second person", "optional"),
            Field("reason", "Reason", "needed" if why else "optional"),
            *(saving.fields if saving else ()),
        )
        lines = (
            f"{view.condition.name}: {view.result.verdict.upper()}, {tally(view.result)}.",
            *([scope.warning] if scope else []),
            *(
                f"{item.words}."
                for item in outlook
                if item.verdict != "pass" or item.subject == "voyage"
            ),
            *filter(None, [later_words(view.result, outlook)]),
            *self.approval.warnings,
            *([f"{self.signoff.words}."] if self.signoff.signatures else []),
            *([f"Since {why}, your reason goes into the logbook."] if why else []),
            *(["Signing also saves your changes. Esc writes nothing."] if saving else []),
        )
        self._host.open_dialog(Form("Sign the departure check", fields, submit, "\n".join(lines)))

    def write_report(self) -> None:
        export(self._host, self._host.bench.shown.name, self._report())

    def ask_for_report(self) -> None:
        name, build = self._host.bench.shown.name, self._report()
        self._host.open_dialog(export_form(self._host, name, lambda _: build))

    def _report(self) -> Build:
        """Of the condition on show, which may be a preview."""
        ship, condition = self._ship, self._host.bench.shown
        return lambda _: present_report(self.book, ship, condition, evaluate(ship, condition))
