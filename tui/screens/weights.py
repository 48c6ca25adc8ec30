"""Stores, crew, deck cargo and every other weight that is in no tank or hold."""

from collections import defaultdict
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from loadcalc.files.condition import source_of
from loadcalc.files.toml import validated
from loadcalc.model.condition import WeightItem
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.report.blocks import Column, Grid, Paragraph, Row
from tui.dialogs.form import YES_NO, Field, record_form
from tui.dialogs.lists import list_form
from tui.keys import bind
from tui.screens.base import Tab
from tui.widgets.blocks import Caption
from tui.widgets.sheet import Sheet
from tui.workbench import View

_KEYS = {
    "Mass": "mass",
    "LCG": "lcg",
    "TCG": "tcg",
    "VCG": "vcg",
    "Aft": "x_aft",
    "Forward": "x_fwd",
    "FSM": "free_surface_moment",
}
_COLUMNS = (
    Column("Weight"),
    Column("Mass", "t", 1),
    *(Column(title, "m", 2) for title in ("LCG", "TCG", "VCG", "Aft", "Forward")),
    Column("FSM", "t·m", 0),
)
_FIELDS = (
    Field("name", "Name"),
    Field("mass", "Mass", "t"),
    Field("lcg", "LCG", "m, or a frame: #112"),
    Field("tcg", "TCG", "m", "0"),
    Field("vcg", "VCG", "m above the baseline"),
    Field("x_aft", "Aft end", "m; blank: a point load"),
    Field("x_fwd", "Forward end", "m"),
    Field("z_top", "Top of deck cargo", "m above the baseline"),
    Field("free_surface_moment", "Free surface", "t·m", "0"),
    Field("deduction", "Taken off", "for a negative mass", choices=YES_NO),
    Field("group", "Group", "for the report"),
)


class WeightsTab(Tab):
    TITLE, ENTER = "Weights", "edit"
    POSITION = 50
    SHOWS_LAST_CHANGE = True
    HELP = (
        "This lists the weights that are not in a tank or a hold, such as stores and crew. To "
        "change a figure, move to its cell and type. You may give a position as a frame, such as "
        "#112, or as a frame and metres, such as #112+0.3."
    )
    DEFAULT_CSS = "WeightsTab Caption { height: 4; padding: 0 1; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("add", "Add a weight"),
        bind("details", "Edit the weight in a form"),
        bind("remove", "Remove the weight"),
        bind("import", "Import a weight list from a file"),
    ]

    def compose(self) -> ComposeResult:
        empty = "There are no weights. Press a to add one."
        yield Sheet(editable=list(_KEYS), commit=self._commit, optional=("FSM",), empty=empty)
        yield Caption()

    def show(self, view: View) -> None:
        rows = tuple(self._row(item) for item in view.condition.weight)
        self.query_one(Sheet).show(Grid(_COLUMNS, rows), [str(n) for n in range(len(rows))])
        groups: dict[str, float] = defaultdict(float)
        for weight in view.result.weights:
            groups[weight.group] += weight.mass_t
        aboard = ", ".join(f"{group} {figure(mass, 1)} t" for group, mass in groups.items())
        self.query_one(Caption).show(
            Paragraph(f"Aboard: {aboard}."), Paragraph(f"Positions: {self.ship.axes.legend}.")
        )

    def action_add(self) -> None:
        self._open_form("Add a weight", len(self.condition.weight), None)

    def action_import(self) -> None:
        self.host.open_dialog(list_form(self.host, "weights"))

    def action_details(self) -> None:
        index = self._index(self.query_one(Sheet).key)
        self._open_form("Edit the weight", index, self.condition.weight[index])

    def action_remove(self) -> None:
        index = self._index(self.query_one(Sheet).key)
        name = self.condition.weight[index].name
        self._put(index)
        self.host.say(f"Removed {name}. Press u to undo.")

    def _index(self, key: str | None) -> int:
        if key is None or int(key) >= len(self.condition.weight):
            raise InputError("there is no weight here; press a to add one")
        return int(key)

    def _open_form(self, title: str, index: int, item: WeightItem | None) -> None:
        put, legend = partial(self._put, index), f"Positions: {self.ship.axes.legend}."
        self.host.open_dialog(record_form(title, self.ship, WeightItem, item, _FIELDS, put, legend))

    def _commit(self, key: str, title: str, text: str) -> None:
        index, source = self._index(key), source_of(self.ship)
        given = self.condition.weight[index].model_dump(context=source, exclude_defaults=True)
        self._put(index, validated(WeightItem, {**given, _KEYS[title]: text}, source))

    def _put(self, index: int, *items: WeightItem) -> None:
        weights = self.condition.weight
        replaced = (*weights[:index], *items, *weights[index + 1 :])
        self.host.edit(self.condition.changed(weight=replaced))

    def _row(self, item: WeightItem) -> Row:
        axes = self.ship.axes
        ends = (None if x is None else axes.x_out(x) for x in (item.x_aft, item.x_fwd))
        centre = (axes.x_out(item.lcg), axes.y(item.tcg), item.vcg)
        return Row((item.name, item.mass, *centre, *ends, item.free_surface_moment))
