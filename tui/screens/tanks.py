"""The tank table."""

import re
from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from loadcalc.files.toml import validated
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import QUANTITIES, Quantity, TankFill
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Column, Grid, Row
from loadcalc.report.sections.side_view import side_view
from loadcalc.ship import Ship
from loadcalc.weighing.result import SpaceRow
from tui.dialogs.dialog import Menu
from tui.dialogs.form import Field, record_form
from tui.dialogs.lists import list_form
from tui.keys import bind
from tui.screens.base import Tab
from tui.widgets.blocks import Picture
from tui.widgets.sheet import Sheet
from tui.widgets.sheet_layout import level_bar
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
    HELP = (
        "Type any one of fill, mass, volume, sounding or ullage, and the rest follow. A typed "
        "sounding or ullage stays as it was read, and is corrected for trim and list where the "
        "tank has the data; the others are those on even keel."
    )
    DEFAULT_CSS = """
    TanksTab Picture { display: none; height: 10; padding: 0 1; }
    .-tall TanksTab Picture { display: block; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("fill", "Fill the tank, to its limit if it has one"),
        bind("empty", "Empty the tank"),
        bind("fill_several", "Fill the tank and its sister", "fill pair"),
        bind("details", "Set the tank's density and free surface"),
        bind("import", "Import soundings from a file"),
        bind("empty_several", "Empty the tank and its sister", "empty pair"),
        bind("more", "Fill, empty or level a pair or a group"),
    ]

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.tanks)

    def compose(self) -> ComposeResult:
        yield Picture(stretch=3)
        # Ids such as DB1P can do without the names; mere numbers cannot.
        numbered = any(tank.id.isdigit() for tank in self.ship.data.tank)
        optional = ("Density", "FSM", *(() if numbered else ("Name",)), "Level")
        yield Sheet(editable=list(_KEYS), commit=self._commit, optional=optional)

    def show(self, view: View) -> None:
        rows = tuple(self._row(view, row) for row in view.result.tanks)
        self.query_one(Sheet).show(Grid(_COLUMNS, rows), [row.id for row in view.result.tanks])
        if self.screen.has_class("-tall"):
            self.query_one(Picture).show(side_view(view.ship, view.result))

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
        choices = [
            (wording.format(name), partial(self._fill, ids, percent))
            for name, ids in sets.items()
            for wording, percent in levels.items()
            if len(ids) > 1
        ]
        if not choices:
            raise InputError(f"{tank.id} has no sister and no group")
        self.host.open_dialog(Menu("A pair or a group", choices))

    def action_import(self) -> None:
        self.host.open_dialog(list_form(self.host, "soundings"))

    def action_details(self) -> None:
        tank = self._tank
        usual = f"t/m³; blank: {tank.density:g}" if tank.density else "t/m³"
        fields = [
            Field("density", "Density", usual),
            Field("free_surface", "Free surface", "max: at any level", choices=("actual", "max")),
        ]
        entry = self.condition.tanks.get(tank.id, TankFill(percent=0))
        put = partial(self._put, tank.id)
        title = f"{tank.id} {tank.name}"
        self.host.open_dialog(record_form(title, self.ship, TankFill, entry, fields, put))

    @property
    def _tank(self) -> Tank:
        return self.ship.tanks[self.query_one(Sheet).key or self.ship.data.tank[0].id]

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
