"""The keys, as `?` shows them."""

from collections.abc import Sequence

from loadcalc.report.blocks import Facts, Paragraph, Section
from loadcalc.version import __version__
from tui.dialogs.dialog import Notice
from tui.screens.base import Command, Tab
from tui.tasks import Task

_MOVING = (
    ("[ ]", "Go to the tab on the left or on the right. < and > do the same."),
    ("Tab", "Go to the next panel of this tab."),
    ("arrows", "Move in a table. You can also use PgUp, PgDn, Home and End."),
    ("0-9", "Type a number into the marked cell. 1,5 means 1.5."),
    ("Enter", "Edit a cell, accept an entry, or explain a check."),
    ("Esc", "Cancel an entry, close a window, or end a preview."),
    (":", "Find a task or a command by its name. Ctrl+P does the same."),
)
_VERDICTS = (
    ("PASS", "Every check was made and has passed."),
    ("FAIL", "A limit is exceeded. Do not sail or lift."),
    ("INCOMPLETE", "A check could not be made. This is not permission to sail."),
    ("+2 more", "Two more checks do not pass. The Overview lists them."),
    ("left out", "These things are not part of the verdict. Press V to see them."),
    ("Δ, A, F", "These are the displacement and the aft and forward draughts."),
    ("SF, BM", "These are shear force and bending moment, in % of their limits."),
    ("*", "The condition has changes that are not saved."),
    ("UNSEALED", "No approval of the ship's data is recorded. See the Log tab."),
    ("UNTESTED", "The self-test has not been run. Press m on the Log tab."),
)


def help_dialog(tab: Tab, commands: Sequence[Command], tasks: Sequence[Task]) -> Notice:
    own = tuple((command.key_label, command.title) for command in tab.own_commands())
    everywhere = tuple((command.key_label, command.title) for command in commands if command.key)
    return Notice(
        f"Help · loadcalc {__version__}",
        Section(tab.TITLE, (Paragraph(tab.HELP), *([Facts(own)] if own else []))),
        Section(
            "Daily tasks. Press : to go to one",
            (Facts(tuple((task.tab, f"{task.title}. {task.how}") for task in tasks)),),
        ),
        Section("Moving and typing", (Facts(_MOVING),)),
        Section("On every tab", (Facts(everywhere),)),
        Section("The verdict strip", (Facts(_VERDICTS),)),
    )
