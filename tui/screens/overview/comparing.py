"""Choosing a second condition, and showing it beside the open one."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from loadcalc.evaluation import evaluate
from loadcalc.files.condition import load_condition
from loadcalc.files.library import stored_conditions
from loadcalc.model.condition import Condition
from loadcalc.report.differences import side_by_side
from loadcalc.result import Result
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.dialogs.files import condition_label, typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor


def comparison_menu(host: Editor, before_change: Condition | None) -> Menu:
    bench = host.bench
    at_hand = {
        "The condition without the preview": bench.condition if bench.previewed else None,
        "This condition before the last change": before_change,
        "This condition as it was last saved": bench.saved if bench.unsaved else None,
    }
    choices: Choices = [
        (words, partial(_compare, host, other, words)) for words, other in at_hand.items() if other
    ]
    choices += [
        (condition_label(path), partial(_compare_file, host, path))
        for path in stored_conditions(bench.ship)
    ]
    return Menu("Compare with", [*choices, ("Another file…", partial(_ask_for_file, host))])


def _ask_for_file(host: Editor) -> None:
    chosen: list[Path] = []

    def read(texts: Mapping[str, str]) -> None:
        load_condition(path := typed_path(texts["file"]), host.bench.ship)
        chosen.append(path)

    def compare() -> None:
        host.guarded(lambda: _compare_file(host, chosen[-1]))

    host.open_dialog(Form("Compare with a file", [Field("file", "File")], read, "", compare))


def _compare_file(host: Editor, path: Path) -> None:
    _compare(host, load_condition(path, host.bench.ship), path.stem)


def _compare(host: Editor, other: Condition, name: str) -> None:
    ship, shown, calculation = host.bench.ship, host.bench.shown, host.bench.calculation()

    def show(results: tuple[Result, Result]) -> None:
        blocks = side_by_side(ship, (shown, results[0]), (other, results[1]))
        host.open_dialog(Notice(f"A: the condition on the screen · B: {name}", *blocks))

    host.run_long("Comparing", lambda _: (calculation(), evaluate(ship, other)), show)
