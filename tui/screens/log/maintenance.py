"""What is done to the logbook as a whole, and to the seal: a form for each."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import cast, get_args

from loadcalc.approval.report import self_test_sections
from loadcalc.approval.sealing import seal_ship
from loadcalc.approval.selftest import SelfTest, log_self_test, run_self_test
from loadcalc.logbook.backup import RestoreResult, back_up, restore
from loadcalc.logbook.dates import parse_day, parse_period
from loadcalc.logbook.entry import AUTHOR_SETTING, default_author, person
from loadcalc.logbook.pack import Reported, export_pack
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import Verification, verify
from loadcalc.logbook.views import verification_section
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Paragraph
from tui.dialogs.dialog import Notice
from tui.dialogs.export import new_report_file
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor
from tui.screens.log.recorder import LogRecorder

Texts = dict[str, str]
PERIOD = (Field("from", "From", "a day, month or year"), Field("to", "To", "blank: now"))


class Maintenance:
    """`written` is called when one of them has added to the logbook."""

    def __init__(self, host: Editor, recorder: LogRecorder, written: Callable[[], None]) -> None:
        self._host, self._recorder, self._written = host, recorder, written
        self._book, self._ship = recorder.book, host.bench.ship

    def choices(self) -> list[tuple[str, Callable[[], None]]]:
        return [
            ("Run the self-test", self._self_test),
            ("Verify the logbook", self._verify),
            ("Write a survey pack", self._export),
            ("Back up the logbook", self._back_up),
            ("Restore the logbook from a backup", self._restore),
            ("Seal the ship's data", self._seal),
            ("Set your name for the logbook", self._set_author),
        ]

    def _ask(
        self, title: str, fields: Sequence[Field], submit: Callable[[Texts], None], text: str = ""
    ) -> None:
        self._host.open_dialog(Form(title, fields, submit, text))

    def _show(self, found: Verification, written: Path | None = None) -> None:
        lead = [Paragraph(f"Wrote {written}")] if written else []
        self._host.open_dialog(Notice("Logbook", *lead, verification_section(found)))

    def _self_test(self) -> None:
        def done(test: SelfTest) -> None:
            try:
                entry = log_self_test(self._book, self._ship, test)
                logged = Paragraph(f"Logged as entry {entry.number}.")
            except InputError as error:
                logged = Paragraph(f"NOT LOGGED: {error}", "fail")
            self._written()
            self._host.open_dialog(Notice("Self-test", logged, *self_test_sections(test)))

        self._host.run_long("Self-test", lambda _: run_self_test(self._ship), done)

    def _verify(self) -> None:
        def submit(texts: Texts) -> None:
            work = partial(verify, self._book, texts["head"])
            self._host.run_long("Verifying", work, self._show)

        text = (
            "Press Enter to check that no entry was changed. If you have the head code of an "
            "earlier survey pack, type it first. The logbook must then still contain it."
        )
        self._ask("Verify the logbook", [Field("head", "Head code", "optional")], submit, text)

    def _export(self) -> None:
        def submit(texts: Texts) -> None:
            period, target = parse_period(texts["from"], texts["to"]), typed_path(texts["target"])
            search = LogQuery(*period, texts["voyage"], self._ship.title)
            reported = cast(Reported, texts["reports"])
            self._host.run_long(
                "Survey pack",
                partial(export_pack, self._book, target, search, reported),
                lambda pack: self._show(pack.verification, target),
            )

        fields = (
            *PERIOD,
            Field("voyage", "Voyage", "blank: all"),
            Field("reports", "Reports of", "conditions", choices=get_args(Reported)),
            Field(
                "target",
                "Into",
                "a new folder or .zip",
                str(new_report_file(self._ship, "pack", "")),
            ),
        )
        text = "Press Enter to write all of this ship's records. Give the pack to the surveyor."
        self._ask("Survey pack", fields, submit, text)

    def _back_up(self) -> None:
        def submit(texts: Texts) -> None:
            target = typed_path(texts["target"])
            self._host.run_long(
                "Backup",
                lambda _: back_up(self._book, target),
                lambda made: self._show(made[1], made[0]),
            )

        self._ask("Back up the logbook", [Field("target", "Into", "a folder or new file")], submit)

    def _restore(self) -> None:
        def done(restored: RestoreResult) -> None:
            self._written()
            self._host.open_dialog(Notice("Logbook", Paragraph(restored.words)))

        def submit(texts: Texts) -> None:
            backup = Logbook(typed_path(texts["backup"]))
            self._host.run_long("Restoring", lambda _: restore(self._book, backup), done)

        text = "The present logbook is kept under another name. Nothing is deleted."
        self._ask("Restore the logbook", [Field("backup", "Backup's file")], submit, text)

    def _seal(self) -> None:
        def submit(texts: Texts) -> None:
            day = parse_day(texts["on"], "on") if texts["on"] else None
            seal_ship(self._book, self._ship, texts["by"], day, texts["reference"])
            self._written()
            self._host.say(self._recorder.approval.seal.words, "pass")

        fields = (
            Field("by", "Approved by"),
            Field("on", "On", "blank: today"),
            Field("reference", "Reference", "optional"),
        )
        text = f"{self._recorder.approval.seal.words}.\nSeal only data that has been approved."
        self._ask("Seal the ship's data", fields, submit, text)

    def _set_author(self) -> None:
        def submit(texts: Texts) -> None:
            os.environ[AUTHOR_SETTING] = person(texts["name"], "name")
            self._written()

        text = "This terminal logs its entries under this name, until you quit."
        self._ask("Your name", [Field("name", "Name", value=default_author())], submit, text)
