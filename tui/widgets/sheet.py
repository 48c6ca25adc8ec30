"""A table with a cursor, edited in place.

Textual's DataTable has no cell editor, and its cursor's colour hides an alarm.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size, Spacing
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from loadcalc.model.words import printable
from loadcalc.report.blocks import Column, Grid, Row
from tui.widgets import entries
from tui.widgets.blocks import is_stale, styles_of
from tui.widgets.sheet_layout import ColumnLayout, lay_out, with_room

STARTS_AN_ENTRY = "0123456789.,-#０１２３４５６７８９"
_LONGEST_ENTRY = 200
_BOLD, _REVERSE = Style(bold=True), Style(reverse=True)


class Sheet(ScrollView):
    """Rows go by their keys and columns by their titles, so the cursor survives a new grid.

    A digit or Enter starts an entry in an `editable` column; `commit(key, title, text)` takes it,
    or refuses it by raising InputError. Elsewhere Enter calls `choose(key)`.
    `optional` columns are left out, in that order, where there is no room. In a sheet that
    is not edited, words run on into the empty cells that end their row. A pass is hidden while
    the result is out of date, unless the rows are `records` of the past.
    """

    DEFAULT_CSS = "Sheet { height: 1fr; width: 1fr; scrollbar-size: 1 1; overflow: auto auto; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1, 0)", show=False),
        Binding("down", "move(1, 0)", show=False),
        Binding("left", "move(0, -1)", show=False),
        Binding("right", "move(0, 1)", show=False),
        Binding("pageup", "move(-10, 0)", show=False),
        Binding("pagedown", "move(10, 0)", show=False),
        Binding("home", "move(-1000000, 0)", show=False),
        Binding("end", "move(1000000, 0)", show=False),
    ]
    can_focus = True

    class Refused(Message):
        def __init__(self, reason: str) -> None:
            super().__init__()
            self.reason = reason

    class Doubted(Message):
        """The entry was taken, but the officer may have meant another number."""

        def __init__(self, doubt: str) -> None:
            super().__init__()
            self.doubt = doubt

    class Typing(Message):
        """An entry has begun or ended."""

    class Moved(Message):
        """The cursor is on another row."""

    def __init__(
        self,
        *,
        editable: Sequence[str] = (),
        commit: Callable[[str, str, str], None] | None = None,
        choose: Callable[[str], None] | None = None,
        optional: Sequence[str] = (),
        empty: str = "",
        records: bool = False,
        id: str | None = None,
    ) -> None:
        super().__init__(id=id)
        self._editable, self._commit, self._choose = editable, commit, choose
        self._optional, self.empty, self._records = optional, empty, records
        self._is_shown = False
        # The last key, if no command took it.
        self.passed_over: events.Key | None = None
        self._grid, self._keys = Grid((), ()), list[str]()
        self._columns: list[ColumnLayout] = []
        self.row, self._title = 0, editable[0] if editable else ""
        self._typed: str | None = None
        self._refused, self._base = False, Style()

    @property
    def key(self) -> str | None:
        """Of the cursor's row."""
        return self._keys[self.row] if self._keys else None

    @property
    def prompt(self) -> str:
        """What is being typed, if anything."""
        if self._entry is None or self.key is None:
            return ""
        return entries.prompt(self._columns[0].texts[self.row], self._column)

    @property
    def _column(self) -> Column:
        return next(column for column in self._grid.columns if column.title == self._title)

    @property
    def _entry(self) -> str | None:
        return self._typed

    @_entry.setter
    def _entry(self, text: str | None) -> None:
        if (text is None) != (self._typed is None):
            self.post_message(self.Typing())
        self._typed = text

    def show(self, grid: Grid, keys: Sequence[str]) -> None:
        before = self._grid.rows if self._is_shown and list(keys) == self._keys else None
        self._is_shown = True
        key, self._grid, self._keys = self.key, grid, list(keys)
        if key in self._keys:
            self.row = self._keys.index(key)
        else:
            self.row, self._entry = max(min(self.row, len(self._keys) - 1), 0), None
        self._lay_out(before)

    def go_to(self, key: str) -> None:
        if key in self._keys:
            self.action_move(self._keys.index(key) - self.row, 0)

    def action_move(self, rows: int, columns: int) -> None:
        titles = [column_layout.column.title for column_layout in self._columns]
        stops = [title for title in titles if title in self._editable]
        self._refresh_row(self.row)
        if columns and self._title in stops:
            self._title = stops[min(max(stops.index(self._title) + columns, 0), len(stops) - 1)]
        elif columns:
            self.scroll_relative(x=8 * columns, animate=False)
        self.row = max(min(self.row + rows, len(self._keys) - 1), 0)
        left, width = self._span() if self._title else (int(self.scroll_x), 1)
        cursor = Region(left, self.row + 1, width, 1)
        self.scroll_to_region(cursor, spacing=Spacing(1, 0, 0, 0), animate=False, immediate=True)
        self._refresh_row(self.row)
        if rows:
            self.post_message(self.Moved())

    def on_key(self, event: events.Key) -> None:
        typed = event.character if event.is_printable else None
        before, self.passed_over = self.passed_over, None
        if self._entry is not None:
            if not self._edit(event.key, typed):
                return
        elif self.key is None:
            return
        elif event.key == "enter":
            self._activate(self.key)
        elif self._title and typed and typed in STARTS_AN_ENTRY:
            self._entry = self._stray(before) + typed
        else:
            return
        event.stop()
        event.prevent_default()
        self._refresh_row(self.row)

    def _stray(self, key: events.Key | None) -> str:
        """A sign or letter that did nothing belongs to the number after it: P2 is not 2."""
        if key is None or not key.is_printable or key.key in self.screen.active_bindings:
            return ""
        return (key.character or "").strip()

    def on_paste(self, event: events.Paste) -> None:
        if self._title and self.key is not None:
            pasted = " ".join(printable(event.text[:_LONGEST_ENTRY]).split())
            self._entry = (self._entry or "") + pasted
            self.refresh()

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if not offset or offset.y < 1 or offset.y - 1 + self.scroll_offset.y >= len(self._keys):
            return
        before, left = (self.row, self._title), -self.scroll_offset.x
        for column_layout in self._columns:
            if (
                left <= offset.x < left + column_layout.width + 2
                and column_layout.column.title in self._editable
            ):
                self._title = column_layout.column.title
            left += column_layout.width + 2
        self._entry, self._refused = None, False
        self.action_move(offset.y - 1 + self.scroll_offset.y - self.row, 0)
        if before == (self.row, self._title) and self.key is not None:
            self._activate(self.key)

    def on_focus(self) -> None:
        self.refresh()

    def on_blur(self) -> None:
        self._entry, self._refused = None, False
        self.refresh()

    def on_resize(self) -> None:
        self._lay_out()

    def render_lines(self, crop: Region) -> list[Strip]:
        # Textual works this style out anew from all the ancestors each time.
        self._base = self.rich_style
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        styles, base = styles_of(self), self._base
        if y == 0:
            headings = " ".join(
                column_layout.fitted(column_layout.heading) for column_layout in self._columns
            )
            line = [Segment(headings, base + styles["faint"] + _BOLD)]
        elif top + y <= len(self._keys):
            line = list(Segment.simplify(self._row_segments(top + y - 1, base, styles)))
        else:
            words = self.empty if self._is_shown else "Please wait."
            line = [Segment(f" {words}" if y == 1 else "", base + styles["faint"])]
        return Strip(line).crop_extend(left, left + self.size.width, base)

    def _activate(self, key: str) -> None:
        if self._title:
            self._entry = ""
        elif self._choose:
            self._choose(key)

    @property
    def is_typing(self) -> bool:
        return self._entry is not None

    def _edit(self, key: str, typed: str | None) -> bool:
        """Whether the key is spent. An arrow that ends an entry goes on to move the cursor."""
        assert self._entry is not None
        if key in ("enter", "tab", "up", "down", "left", "right"):
            self._refresh_row(self.row)
            return not self._finish() or key == "enter"
        if key == "escape":
            self._entry = None
        elif key == "backspace":
            self._entry = self._entry[:-1]
        elif typed:
            self._entry = ("" if self._refused else self._entry)[:_LONGEST_ENTRY] + typed
        self._refused = False
        return True

    def _finish(self) -> bool:
        try:
            if self._commit and self.key is not None and (text := (self._entry or "").strip()):
                text = entries.without_unit(text, column := self._column)
                self._commit(self.key, self._title, text)
                if doubt := entries.doubt_about(text, column.unit):
                    self.post_message(self.Doubted(doubt))
        except Exception as error:
            self._refused = True
            self.post_message(self.Refused(entries.refusal(error)))
            return False
        self._entry, self._refused = None, False
        return True

    def _span(self) -> tuple[int, int]:
        left = 0
        for column_layout in self._columns:
            if column_layout.column.title == self._title:
                return left, column_layout.width + 2
            left += column_layout.width + 2
        return 0, 1

    def _lay_out(self, before: Sequence[Row] | None = None) -> None:
        """Given the rows `before`, only those that have changed are drawn again."""
        headings = [(column_layout.heading, column_layout.width) for column_layout in self._columns]
        room, earlier = (self.content_region.width or 80) - 1, self._columns if before else ()
        self._columns = lay_out(self._grid, room, self._optional, earlier)
        stops = [c.column.title for c in self._columns if c.column.title in self._editable]
        if stops and self._title not in stops:
            self._title, self._entry = stops[0], None
        width = sum(column_layout.width + 2 for column_layout in self._columns) - 1
        self.virtual_size = Size(max(width, 0), len(self._keys) + 1)
        if before is None or headings != [
            (column_layout.heading, column_layout.width) for column_layout in self._columns
        ]:
            self.refresh()
            return
        top = self.scroll_offset.y
        for index in range(top, min(top + self.size.height, len(before))):
            if before[index] != self._grid.rows[index]:
                self._refresh_row(index)

    def _refresh_row(self, index: int) -> None:
        # The headings take the first line.
        self.refresh_line(index + 1)

    def _columns_of(self, index: int) -> list[ColumnLayout]:
        used = [n for n, column_layout in enumerate(self._columns) if column_layout.texts[index]]
        if self._editable or not used or self._columns[used[-1]].column.decimals is not None:
            return self._columns
        *before, last = self._columns[: used[-1] + 1]
        return [*before, last.widened(sum(c.width + 2 for c in self._columns[used[-1] + 1 :]))]

    def _row_segments(self, index: int, base: Style, styles: dict[str, Style]) -> Iterator[Segment]:
        row, here = self._grid.rows[index], index == self.row and self.has_focus
        overtaken = not self._records and is_stale(self)
        tone = "plain" if overtaken and row.tone == "pass" else row.tone
        style = base + styles[tone] + (_BOLD if row.strong or here else None)
        entry = f"{'!' if self._refused else ''}{self._entry}_"
        columns = self._columns_of(index)
        if here and self._entry is not None:
            columns = with_room(columns, self._title, cell_len(entry))
        for column_layout in columns:
            text = column_layout.texts[index]
            text = "…" if overtaken and text in ("pass", "PASS") else text
            if not (here and self._title in ("", column_layout.column.title)):
                yield Segment(f"{column_layout.fitted(text)} ", style)
                continue
            cursor = style + _REVERSE
            if self._entry is not None:
                # A long entry starts under its own heading.
                is_long = column_layout not in self._columns
                text = entry.ljust(column_layout.width * is_long)
                while cell_len(text) > column_layout.width:
                    text = "…" + text[2:]
                cursor += styles["fail" if self._refused else "value"]
            yield Segment(column_layout.fitted(text), cursor)
            yield Segment(" ", style if self._title else cursor)
