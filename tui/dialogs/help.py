"""The keys, as `?` shows them."""

from collections.abc import Sequence

from loadcalc.report.blocks import Facts, Paragraph, Section
from loadcalc.version import __version__
from tui.dialogs.dialog import Notice
from tui.screens.base import Command, Tab

_MOVING = (
    ("[ ]", "the tab to the left or right; also < and >"),
    ("Tab", "the next panel of this tab"),
    ("arrows", "move in a table; PgUp, PgDn, Home and End too"),
    ("0-9", "start an entry in a cell; 1,5 means 1.5"),
    ("Enter", "edit a cell, accept an entry, or explain a check"),
    ("Esc", "drop an entry, close a dialog, or end a preview"),
    (":", "find any command by name; also Ctrl+P"),
)
_VERDICTS = (
    ("PASS", "every check was made and holds"),
    ("FAIL", "a limit is broken"),
    ("INCOMPLETE", "nothing fails, but a check could not be made"),
    ("A, F", "draughts aft and forward, in m, then trim and list"),
    ("SF, BM", "shear force and bending moment, in % of their limits"),
    ("*", "before the name: not saved"),
    ("UNSEALED", "nobody is recorded as approving the ship's data: Log tab, m"),
    ("UNTESTED", "the self-test has not been run: Log tab, m"),
)


def help_dialog(tab: Tab, commands: Sequence[Command]) -> Notice:
    own = tuple((command.key_label, command.title) for command in tab.own_commands())
    everywhere = tuple((command.key_label, command.title) for command in commands if command.key)
    return Notice(
        f"Help · loadcalc {__version__}",
        Section(tab.TITLE, (Paragraph(tab.HELP), *([Facts(own)] if own else []))),
        Section("Moving and typing", (Facts(_MOVING),)),
        Section("On every tab", (Facts(everywhere),)),
        Section("The verdict strip", (Facts(_VERDICTS),)),
    )
