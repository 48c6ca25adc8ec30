"""The tanks as a table, a plan and a cross-section."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.files.toml import validated
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import QUANTITIES, Quantity, TankFill
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Column, Grid, Row
from loadcalc.ship import Ship
from loadcalc.weighing.result import SpaceRow
from tui.dialogs.dialog import Choices, Menu
from tui.dialogs.form import Field, record_form
from tui.dialogs.lists import list_form
from tui.host import TabHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.widgets.sheet_layout import level_bar
from tui.widgets.tanks.plan import TankPlan
from tui.widgets.tanks.section import TankSection
from tui.widgets.tanks.sheet import TankSheet
from tui.widgets.tanks.spaces import contents_of
from tui.workbench import View

_KEYS = {
    "Fill": "percent",
    "Mass": "mass",
    "Volume": "volume",
    "Sound.": "sounding",
    "Ullage": "ullage",
    "Density": "density",
}
_COLUMNS = (
    Column("Tank"),
    Column("Name"),
    Column("Level"),
    Column("Fill", "%", 1),
    Column("Mass", "t", 1),
    Column("Volume", "m³", 1),
    Column("Sound.", "m", 2),
    Column("Ullage", "m", 2),
    Column("Density", "t/m³", 3),
    Column("FSM", "t·m", 0),
    Column("Source"),
)
_VIEWS = ("table", "plan", "section")
_PLAN_AND_SECTION = 130  # columns
_SIDE = re.compile(r"(?i)(port|starboard|stbd|p|s)\W*$")


def sisters(ship: Ship, tank: Tank) -> list[str]:
    """The tank and the one across from it, told by the P or S that ends their ids or names."""
    for other in ship.data.tank:
        if other.kind == tank.kind and (_twins(tank.id, other.id) or _twins(tank.name, other.name)):
            return [tank.id, other.id]
    return [tank.id]


def _twins(one: str, other: str) -> bool:
    (stem, sided), (other_stem, other_sided) = _SIDE.subn("", one), _SIDE.subn("", other)
    return one != other and stem == other_stem and sided == other_sided == 1


class TanksTab(Tab):
    TITLE, ENTER = "Tanks", "edit"
    POSITION = 20
    SHOWS_LAST_CHANGE = True
    HELP = (
        "Move to a cell with the arrows, and type the fill, mass, volume, sounding or ullage. The "
        "program calculates the other four. Type a sounding or ullage as you read it. It is "
        "corrected for trim and list if the tank has the data. Calculated soundings are for even "
        "keel. In the tank plan and the cross-section, the arrows or a click choose a tank, and "
        "Tab chooses the column. The figures there are the fill in %."
    )
    DEFAULT_CSS = """
    TanksTab Horizontal { padding: 0 1; }
    TanksTab TankPlan { width: 2fr; height: 1fr; }
    TanksTab TankSection { width: 1fr; height: 1fr; margin-left: 2; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("view", "Show the table, the tank plan or the cross-section", "plan"),
        bind("fill", "Fill the tank, or fill it to its limit if it has one"),
        bind("empty", "Empty the tank"),
        bind("fill_several", "Fill both the port and the starboard tank", "fill pair"),
        bind("details", "Set the tank's density and free surface"),
        bind("import", "Import soundings from a file"),
        bind("empty_several", "Empty both the port and the starboard tank", "empty pair"),
        bind("more", "Fill or empty a group of tanks, or import soundings"),
    ]

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self._view = _VIEWS[0]
        # Ids such as DB1P can do without the names; mere numbers cannot.
        numbered = any(tank.id.isdigit() for tank in self.ship.data.tank)
        optional = ("Density", "FSM", *(() if numbered else ("Name",)), "Level")
        self._sheet = TankSheet(self.ship, list(_KEYS), self._commit, optional)
        self._plan = TankPlan(self.ship, self._choose)
        self._section = TankSection(self.ship, self._choose)
        self._pictures = Horizontal(self._plan, self._section)

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.tanks)

    def compose(self) -> ComposeResult:
        yield from (self._pictures, self._sheet)

    def own_commands(self) -> Iterator[Command]:
        """The key bar names the view that comes next."""
        for command in super().own_commands():
            if command.key != "space":
                yield command
                continue
            yield replace(command, hint=self._next_view)
            if self._view != "table":
                next_column = partial(self._sheet.action_column, 1)
                yield Command("Go to the next column", next_column, "tab", "column")

    def show(self, view: View) -> None:
        rows = {row.id: self._row(view, row) for row in view.result.tanks}
        self._sheet.show(Grid(_COLUMNS, tuple(rows.values())), list(rows))
        self._arrange()
        if self._pictures.display:
            doubted = frozenset(id_ for id_, row in rows.items() if row.tone in ("warning", "fail"))
            contents = contents_of(view, doubted)
            for picture in (self._plan, self._section):
                picture.show(contents, self._tank.id)

    def on_sheet_moved(self) -> None:
        for picture in (self._plan, self._section):
            picture.show(picture.contents, self._tank.id)

    def action_view(self) -> None:
        self._view = self._next_view
        self.host.go_to(self.TITLE)

    @property
    def _next_view(self) -> str:
        return _VIEWS[(_VIEWS.index(self._view) + 1) % len(_VIEWS)]

    def _arrange(self) -> None:
        """Under a picture the table keeps a few rows, to type in."""
        view, (width, height) = self._view, self.screen.size
        tall = self.screen.has_class("-tall")
        self._sheet.by_place = view != "table"
        self._pictures.display = tall or view != "table"
        self._plan.display = view != "section"
        self._section.display = view == "section" or width >= _PLAN_AND_SECTION
        if view == "table":
            self._pictures.styles.height = min(self._plan.least_height(width), height * 2 // 5)
        else:
            self._pictures.styles.height = "1fr"
        self._sheet.styles.height = "1fr" if view == "table" else 6 if tall else 3

    def _choose(self, space_id: str) -> None:
        if space_id in self.ship.tanks:
            self._sheet.choose_tank(space_id)
        else:
            self.host.say(f"{space_id} is a hold. Load it on the Cargo tab.")

    def action_fill(self) -> None:
        self._fill([self._tank.id], 100)

    def action_empty(self) -> None:
        self._fill([self._tank.id], 0)

    def action_fill_several(self) -> None:
        self._fill(sisters(self.ship, self._tank), 100)

    def action_empty_several(self) -> None:
        self._fill(sisters(self.ship, self._tank), 0)

    def action_more(self) -> None:
        tank, view = self._tank, self.host.view
        pair, others = sisters(self.ship, tank), self.ship.data.tank
        sets = {
            " and ".join(pair): pair,
            f"group {tank.group}": [t.id for t in others if tank.group and t.group == tank.group],
            f"all {tank.kind} tanks": [t.id for t in others if t.kind == tank.kind],
        }
        levels = {"Fill {}": 100.0, "Empty {}": 0.0}
        now = next(row.percent for row in view.result.tanks if row.id == tank.id) if view else 0.0
        if 0 < now < 100:
            levels[f"Set {{}} to {now:.1f} %"] = now
        choices: Choices = [
            (wording.format(name), partial(self._fill, ids, percent))
            for name, ids in sets.items()
            for wording, percent in levels.items()
            if len(ids) > 1
        ]
        choices.append(("Import soundings from a file", self.action_import))
        self.host.open_dialog(Menu("Tanks", choices))

    def action_import(self) -> None:
        self.host.open_dialog(list_form(self.host, "soundings"))

    def action_details(self) -> None:
        tank = self._tank
        usual = f"t/m³; blank: {tank.density:g}" if tank.density else "t/m³"
        fields = [
            Field("density", "Density", usual),
            Field("free_surface", "Free surface", "max: the largest", choices=("actual", "max")),
        ]
        entry = self.condition.tanks.get(tank.id, TankFill(percent=0))
        put = partial(self._put, tank.id)
        title = f"{tank.id} {tank.name}"
        self.host.open_dialog(record_form(title, self.ship, TankFill, entry, fields, put))

    @property
    def _tank(self) -> Tank:
        return self.ship.tanks[self._sheet.key or self.ship.data.tank[0].id]

    def _fill(self, ids: Iterable[str], percent: float) -> None:
        tanks = [self.ship.tanks[id_] for id_ in ids]
        if percent == 100 and any(tank.gas for tank in tanks):
            raise InputError("fill a gas tank to its loading limit on the Gas tab")
        amounts = {tank.id: min(percent, tank.max_percent or 100.0) for tank in tanks}
        self.host.edit(self.condition.with_tanks("percent", amounts))

    def _commit(self, tank_id: str, title: str, text: str) -> None:
        key, entry = _KEYS[title], self.condition.tanks.get(tank_id, TankFill(percent=0))
        replaced: tuple[str, ...] = (*QUANTITIES, "gauged") if key in QUANTITIES else ()
        kept = {name: value for name, value in entry if name not in replaced}
        self._put(tank_id, validated(TankFill, {**kept, key: text}, None))

    def _put(self, tank_id: str, entry: TankFill) -> None:
        self.host.edit(self.condition.changed(tanks={**self.condition.tanks, tank_id: entry}))

    def _row(self, view: View, row: SpaceRow) -> Row:
        entry = view.condition.tanks.get(row.id)
        levels: dict[Quantity, float] = {"sounding": row.sounding_m, "ullage": row.ullage_m}
        if entry and entry.amount[0] in levels:
            levels[entry.amount[0]] = entry.amount[1]
        not_passing = entry and entry.gauged and entry.gauged.quality != "good"
        source, tone = self.host.bench.tank_sources.get(
            row.id, (row.origin, "warning" if not_passing else "plain")
        )
        cells = (
            *(row.id, self.ship.tanks[row.id].name, level_bar(row.percent)),
            *(row.percent, row.mass_t, row.volume_m3, *levels.values(), row.density, row.fsm_tm),
        )
        return Row((*cells, source), tone)
