"""A list of checks, each explained on Enter."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from loadcalc.model.check import Check
from loadcalc.model.danger import by_danger
from loadcalc.model.frozen import frozen
from loadcalc.report.blocks import TONES, Column, Grid, Paragraph, Row, Tone
from loadcalc.report.margins import Margin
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
_MARGIN_COLUMNS = (
    Column("Status"),
    Column("Tightest margins"),
    Column("Limit used", decimals=0),
    Column("Value / limit", decimals=3),
)
_BAR = 10  # cells from nothing to the limit


@frozen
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
        problems = sorted((c for c in checks if c.status != "pass"), key=by_danger)
        self._entries = {
            **{check.id: check for check in problems},
            **{f"lead {link.status} {link.text}": link for link in links},
            **{note: note for note in notes},
            **{check.id: check for check in checks if check.status == "pass"},
        }
        self._show_from_the_top(Grid(_COLUMNS, tuple(map(_row, self._entries.values()))))

    def show_margins(
        self, margins: Sequence[Margin], first: Iterable[LinkRow], last: Iterable[LinkRow | str]
    ) -> None:
        """As bars. The rows `first` stand between what does not pass and what does."""
        open_count = sum(margin.check.status != "pass" for margin in margins)
        self._entries, rows = {}, {}
        for entry in (*margins[:open_count], *first, *margins[open_count:], *last):
            if isinstance(entry, Margin):
                key, row = entry.check.id, _margin_row(entry)
                self._entries[key] = entry.check
            else:
                key = entry if isinstance(entry, str) else f"lead {entry.status} {entry.text}"
                self._entries[key], row = entry, _row(entry)
                row = replace(row, cells=row.cells[:4])
            rows[key] = row
        self._show_from_the_top(Grid(_MARGIN_COLUMNS, tuple(rows.values())))

    def _show_from_the_top(self, grid: Grid) -> None:
        at_top = self.row == 0
        self.show(grid, list(self._entries))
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


def _margin_row(margin: Margin) -> Row:
    check = margin.check
    status, _, value, _, unit = (row := _row(check)).cells
    if check.value is None:
        return replace(row, cells=row.cells[:4])
    bar, over = "", check.status == "fail"
    if margin.used is not None:
        percent = max(round(100 * margin.used), 101) if over else round(100 * margin.used)
        filled = _BAR if over else min(round(_BAR * margin.used), _BAR)
        words = f"{percent} %" if percent < 1000 else ">999%"
        bar = f"{'■' * filled:·<{_BAR}}{'!' if over else '│'}{words:>5}"
    figures = f"{value} / {check.shown(check.limit)} {unit}"
    return Row((status, check.title, bar, figures.strip()), row.tone)


def _row(entry: Check | LinkRow | str) -> Row:
    if isinstance(entry, LinkRow):
        return Row((entry.status, entry.text, "", "", ""), entry.tone)
    if isinstance(entry, str):
        return Row(("note", entry, "", "", ""))
    status, tone = STATUS_WORDS[entry.status], TONES[entry.status]
    if entry.value is None:
        return Row((status, entry.summary, "", "", ""), "plain" if tone == "pass" else tone)
    limit = f"{entry.relation} {entry.shown(entry.limit)}"
    # The space keeps the value apart from a title that ends in a number.
    cells = (status, entry.title, f" {entry.shown(entry.value)}", limit, entry.unit)
    return Row(cells, "plain" if tone == "pass" else tone)
