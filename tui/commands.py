"""The commands that every ship has, and which keys the key bar offers."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING

from loadcalc.model.condition import Condition
from tui.dialogs.form import YES_NO, Field, record_form
from tui.dialogs.help import help_dialog
from tui.dialogs.ship_import import open_ship_import
from tui.screens.base import Command
from tui.tasks import Task, tasks_on
from tui.widgets.bars import Hint
from tui.widgets.sheet import Sheet

if TYPE_CHECKING:
    from tui.shell import Shell

_ALWAYS = ("u", "s", "q", "o", "c", "r", "v", "question_mark")
_IF_WIDE = ("n", "T", "colon")
_SET_CONDITION = "Set the name, sea or harbour limits, water density and load line zone"
_FIND = Hint("colon", ":", "find a task")
_WHILE_TYPING = (Hint("enter", "Enter", "accept"), Hint("escape", "Esc", "cancel"))
_SETTINGS = (
    Field("name", "Name"),
    Field("voyage", "Voyage"),
    Field("state", "Limits", "for strength and draughts", choices=("sea", "harbour")),
    Field("water_density", "Water density", "t/m³"),
    Field(
        "zone", "Load line zone", choices=("summer", "tropical", "winter", "winter_north_atlantic")
    ),
    Field("icing", "Icing", choices=YES_NO),
    Field("max_draft", "Greatest draught", "m; blank: none"),
    Field("max_air_draft", "Greatest air draught", "m; blank: none"),
)


def task_commands(shell: "Shell") -> list[Command]:
    return [Command(task.title, partial(_begin, shell, task)) for task in tasks_on(shell.tabs)]


def common_commands(shell: "Shell") -> list[Command]:
    files, bench = shell.files, shell.bench
    return [
        Command("Undo", partial(_step, shell, bench.undo, "undo"), "u", "undo"),
        Command("Redo", partial(_step, shell, bench.redo, "redo"), "U"),
        Command("Save", files.save, "s", "save"),
        Command("Save as", files.save_as, "S"),
        Command("Open a condition", files.open, "o", "open"),
        Command("Start a new condition", files.new, "n", "new"),
        Command(_SET_CONDITION, partial(_settings, shell), "c", "condition"),
        Command("List what is checked and what is left out", shell.show_coverage, "V"),
        Command("Import a table into the ship's data", partial(open_ship_import, shell)),
        Command(
            "Switch between day and night colours", partial(_switch_theme, shell), "T", "colours"
        ),
        *(Command(f"Go to {title}", partial(shell.go_to, title)) for title in shell.tabs),
        Command("Quit", partial(files.after_saving, shell.app.exit), "q", "quit"),
        Command("Help", partial(_help, shell), "question_mark", "help"),
    ]


def key_hints(shell: "Shell") -> tuple[list[Hint], list[Hint]]:
    """The keys of this tab and moment, and those that always stand under them."""
    if isinstance(shell.focused, Sheet) and (prompt := shell.focused.prompt):
        return [Hint("", "", prompt)], list(_WHILE_TYPING)
    tab, everywhere = shell.tab, _hints(shell.commands())
    passing = [hint for hint in everywhere if hint.key not in _ALWAYS + _IF_WIDE]
    first = [
        *([Hint("escape", "Esc", "end preview")] if shell.bench.previewed else []),
        *([Hint("enter", "Enter", tab.ENTER)] if tab.ENTER else []),
        *_hints(tab.own_commands()),
        *passing,
    ]
    if next(iter(shell.tabs)) == tab.TITLE and len(passing) < 2 and shell.has_class("-narrow"):
        first.append(_FIND)
    by_key = {hint.key: hint for hint in (*everywhere, _FIND)}
    *keys, last = _ALWAYS
    second = [by_key[key] for key in (*keys, *_IF_WIDE, last)]
    return first, [Hint("right_square_bracket", "[ ]", "tabs"), *second]


def _hints(commands: Iterable[Command]) -> list[Hint]:
    return [Hint(c.key, c.key_label, c.hint) for c in commands if c.hint]


def _begin(shell: "Shell", task: Task) -> None:
    shell.go_to(task.tab)
    shell.say(task.how)


def _step(shell: "Shell", step: Callable[[], bool], name: str) -> None:
    if step():
        shell.note_changed()
    else:
        shell.say(f"There is nothing to {name}.")


def _settings(shell: "Shell") -> None:
    def apply(settings: Condition) -> None:
        values = {field.key: getattr(settings, field.key) for field in _SETTINGS}
        shell.edit(shell.bench.condition.changed(**values))

    bench = shell.bench
    form = record_form("The condition", bench.ship, Condition, bench.condition, _SETTINGS, apply)
    shell.open_dialog(form)


def _switch_theme(shell: "Shell") -> None:
    shell.app.theme = "day" if shell.app.theme == "night" else "night"


def _help(shell: "Shell") -> None:
    shell.open_dialog(help_dialog(shell.tab, list(shell.commands()), tasks_on(shell.tabs)))
