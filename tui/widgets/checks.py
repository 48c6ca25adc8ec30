"""A list of checks, each explained on Enter."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from loadcalc.model.check import Check, severity
from loadcalc.report.blocks import TONES, Column, Grid, Paragraph, Row, Tone
from loadcalc.report.sections.summary import STATUS_WORDS, explanation
from tui.dialogs.dialog import Dialog, Notice
from tui.widgets.sheet import Sheet

_COLUMNS = (
    Column("Status"),
    Column("Check"),
    Column("Value", decimals=3),
    Column("Limit", decimals=3),
    Column("Unit"),
)


@dataclass(frozen=True)
class LinkRow:
    """A row that is no check, and that leads on to something on Enter."""

    status: str
    text: str
    tone: Tone
    open: Callable[[], object]


class CheckList(Sheet):
    def __init__(self, open_dialog: Callable[[Dialog], object], id: str | None = None) -> None:
        super().__init__(choose=self._explain, empty="No checks.", id=id)
        self._open_dialog = open_dialog
        self._entries: dict[str, Check | LinkRow | str] = {}

    def show_checks(
        self, checks: Iterable[Check], notes: Iterable[str] = (), links: Iterable[LinkRow] = ()
    ) -> None:
        """Failures first, then `links`, then notes, then what holds."""
        checks = list(checks)
        problems = sorted((c for c in checks if c.status != "pass"), key=severity)
        self._entries = {
            **{check.id: check for check in problems},
            **{f"lead {link.status} {link.text}": link for link in links},
            **{note: note for note in notes},
            **{check.id: check for check in checks if check.status == "pass"},
        }
        at_top = self.row == 0
        self.show(Grid(_COLUMNS, tuple(map(_row, self._entries.values()))), list(self._entries))
        if at_top:
            self.action_move(-self.row, 0)

    def _explain(self, key: str) -> None:
        entry = self._entries[key]
        if isinstance(entry, LinkRow):
            entry.open()
        elif isinstance(entry, str):
            self._open_dialog(Notice("Note", Paragraph(entry)))
        else:
            self._open_dialog(Notice(entry.id, *explanation(entry).blocks))


def _row(entry: Check | LinkRow | str) -> Row:
    if isinstance(entry, LinkRow):
        return Row((entry.status, entry.text, "", "", ""), entry.tone)
    if isinstance(entry, str):
        return Row(("note", entry, "", "", ""))
    status, tone = STATUS_WORDS[entry.status], TONES[entry.status]
    if entry.value is None:
        return Row((status, entry.summary, "", "", ""), "plain" if tone == "pass" else tone)
    limit = f"{entry.relation} {entry.shown(entry.limit)}"
    cells = (status, entry.title, entry.shown(entry.value), limit, entry.unit)
    return Row(cells, "plain" if tone == "pass" else tone)
