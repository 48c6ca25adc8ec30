"""Bringing a voyage in from its file, and writing its papers."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from loadcalc.evaluation import evaluate
from loadcalc.logbook.reports import voyage_report
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.report.blocks import Report
from loadcalc.voyage.files import find_voyage, load_voyage, stored_voyages
from tui.dialogs.dialog import Choices, Menu
from tui.dialogs.export import Build, export_form
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.host import FileHost


def open_menu(host: FileHost) -> Menu:
    """A voyage brings the condition that it starts from, so it takes the open one's place."""
    ship = host.bench.ship

    def take(path: Path) -> None:
        condition = load_voyage(find_voyage(path, ship), ship)
        host.files.after_saving(lambda: host.open_condition(condition, None, saved=False))

    def ask() -> None:
        fields = [Field("file", "File", "a voyage's .toml")]
        host.open_dialog(Form("Open a voyage", fields, lambda t: take(typed_path(t["file"]))))

    choices: Choices = [(name, partial(take, path)) for name, path in stored_voyages(ship).items()]
    return Menu("Open a voyage", [*choices, ("Another file…", ask)])


def papers_form(host: FileHost, book: Logbook, condition: Condition, first: int) -> Form:
    """Offers the form of each berth that has a sequence, that of the call `first` first."""
    ship, ports = host.bench.ship, condition.voyage_plan.port if condition.voyage_plan else ()
    numbers = sorted((n for n, port in enumerate(ports) if port.sequence), key=lambda n: n != first)
    papers: dict[str, int | None] = {f"BLU form at {n + 1} {ports[n].name}": n for n in numbers}
    papers["The whole voyage"] = None

    def prepare(texts: dict[str, str]) -> Build:
        def build(progress: Callable[[float], None]) -> Report:
            result = evaluate(ship, condition)
            return voyage_report(book, ship, condition, result, papers[texts["what"]], progress)

        return build

    def name_of(texts: dict[str, str]) -> str:
        call = papers[texts["what"]]
        return name if call is None else f"BLU form {ports[call].name}"

    name = condition.voyage or "Voyage"
    fields = [Field("what", "What", choices=list(papers))]
    return export_form(host, name, prepare, fields, name_of)
