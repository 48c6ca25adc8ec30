"""Each gas tank against its loading limit."""

from collections.abc import Iterable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.gas.loading_list import ship_lists
from loadcalc.gas.report import tanks as section
from loadcalc.gas.report.loading_limits import limits_section
from loadcalc.gas.result import GasTankResult
from loadcalc.gas.stop_level import filled_to_limit
from loadcalc.model.check import severity
from loadcalc.model.condition import QUANTITIES, TankFill
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.report.blocks import Column, Grid, Paragraph, Row
from loadcalc.report.sections.summary import STATUS_WORDS, explanation
from loadcalc.ship import Ship
from sensors.live.fills import taken_off
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.keys import bind
from tui.screens.base import Tab
from tui.screens.gas.forms import cargo_form, limits_form
from tui.widgets.blocks import Blocks, Picture
from tui.widgets.checks import CheckList
from tui.widgets.sheet import Sheet
from tui.workbench import View

_KEYS = {"Fill": "percent", "Temp.": "temperature", "Sound.": "sounding", "Liquid": "mass"}
_COLUMNS = (
    Column("Tank"),
    Column("Cargo"),
    Column("Temp.", "°C", 1),
    Column("To the limit"),
    Column("Fill", "%", 2),
    Column("Limit", "%", 2),
    Column("Sound.", "m", 3),
    Column("Stop", "m", 3),
    Column("Liquid", "t", 1),
    Column("Checks"),
    Column("Source"),
)
_BAR = 12


class GasTab(Tab):
    TITLE, ENTER = "Gas", "edit"
    POSITION = 40
    SHOWS_LAST_CHANGE = True
    HELP = (
        "Press d to name the cargo of a tank. Then type its fill, sounding or mass, or press f to "
        "fill it to its limit. 'Limit' is the loading limit, or a lower limit for a heavy cargo. "
        "'Sound.' is what the level gauge reads now, and 'Stop' is what it will read at the "
        "limit. Both are for the present trim, list and temperature. The chart shows how the "
        "level rises as the cargo warms, until the relief valves open. FL is the filling limit, "
        "and LL is the loading limit."
    )
    DEFAULT_CSS = """
    GasTab #gas-tanks { height: auto; max-height: 45%; }
    GasTab Horizontal { height: 1fr; padding: 0 1; border-top: solid $panel; }
    GasTab Blocks { width: 38; }
    GasTab CheckList { display: none; height: 11; }
    .-tall GasTab CheckList { display: block; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("fill", "Fill the gas tank to its limit", "fill"),
        bind("fill_several", "Fill all gas tanks that have a cargo to their limits", "fill all"),
        bind("empty", "Discharge the liquid, and leave the vapour in the tank"),
        bind("remove", "Make the tank gas-free", "gas-free", show=False),
        bind("details", "Set the cargo, its temperature and the relief valve setting"),
        bind("work_out", "Calculate the gas tank's loading limits (IGC 15.6)", "limits"),
        bind("write", "Write the ship's list of loading limits"),
        bind("more", "Explain the gas tank's checks"),
    ]

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return any(tank.gas for tank in ship.data.tank)

    def compose(self) -> ComposeResult:
        optional = ("Source", "To the limit", "Liquid")
        yield Sheet(editable=list(_KEYS), commit=self._commit, optional=optional, id="gas-tanks")
        yield Horizontal(Blocks(), Picture())
        yield CheckList(self.host.open_dialog)

    def show(self, view: View) -> None:
        found = {tank.tank: tank for tank in view.result.gas}
        rows = tuple(self._row(view, id_, found.get(id_)) for id_ in self._ids)
        self._sheet.show(Grid(_COLUMNS, rows), self._ids)
        self._show_tank(view, found.get(self._tank_id))

    def on_sheet_moved(self) -> None:
        self.host.redraw()

    def action_fill(self) -> None:
        if self._tank_id in self.condition.tanks:
            self._fill([self._tank_id])
        else:
            self.host.open_dialog(cargo_form(self.host, self._tank_id, fill=True))

    def action_fill_several(self) -> None:
        entries = ((id_, self.condition.tanks.get(id_)) for id_ in self._ids)
        named = [id_ for id_, entry in entries if entry and (entry.cargo or entry.composition)]
        if not named:
            raise InputError("no gas tank has a cargo; name one with d")
        self._fill(named)

    def action_details(self) -> None:
        self.host.open_dialog(cargo_form(self.host, self._tank_id))

    def action_empty(self) -> None:
        if self._tank_id in self.condition.tanks:
            self.host.edit(self.condition.with_tanks("percent", {self._tank_id: 0.0}))

    def action_remove(self) -> None:
        others = {id_: e for id_, e in self.condition.tanks.items() if id_ != self._tank_id}
        self.host.edit(self.condition.changed(tanks=others))

    def action_more(self) -> None:
        choices: Choices = [
            (f"Explain the checks of {self._tank_id}", self._explain_checks),
            (f"Make {self._tank_id} gas-free", self.action_remove),
            ("Write the ship's list of loading limits", self.action_write),
        ]
        self.host.open_dialog(Menu("Gas", choices))

    def _explain_checks(self) -> None:
        view = self.host.view
        checks = section.tank_checks(view.result, self._tank_id) if view else []
        if not checks:
            raise InputError(f"{self._tank_id} holds nothing to check")
        ordered = sorted(checks, key=lambda check: severity(check).status)
        self.host.open_dialog(Notice(f"Checks of {self._tank_id}", *map(explanation, ordered)))

    def action_work_out(self) -> None:
        entry = self.condition.tanks.get(self._tank_id, TankFill(percent=0))
        asked, tank = (
            entry.model_copy(update={"relief_setting": None}),
            self.ship.tanks[self._tank_id],
        )
        listed = limits_section(ship_lists(self.ship, [tank], asked))
        self.host.open_dialog(Notice(listed.title, *listed.blocks))

    def action_write(self) -> None:
        self.host.open_dialog(limits_form(self.host))

    @property
    def _sheet(self) -> Sheet:
        return self.query_one("#gas-tanks", Sheet)

    @property
    def _ids(self) -> list[str]:
        return [tank.id for tank in self.ship.data.tank if tank.gas]

    @property
    def _tank_id(self) -> str:
        return self._sheet.key or self._ids[0]

    def _fill(self, ids: Iterable[str]) -> None:
        try:
            self.host.edit(filled_to_limit(self.ship, self.condition, ids))
        except NotAssessable as reason:
            raise InputError(f"{reason}. Press d.") from None

    def _commit(self, tank_id: str, title: str, text: str) -> None:
        if (entry := self.condition.tanks.get(tank_id)) is None:
            raise InputError(f"{tank_id} has no cargo; name it first, with d")
        changed = taken_off(entry, key := _KEYS[title], text)
        # Only in live mode is there a gauge that would write over what was typed.
        if self.host.bench.mode != "LIVE":
            gauged = None if key in QUANTITIES else entry.gauged
            changed = changed.model_copy(update={"gauged": gauged})
        self.host.edit(self.condition.changed(tanks={**self.condition.tanks, tank_id: changed}))

    def _row(self, view: View, id_: str, tank: GasTankResult | None) -> Row:
        if tank is None:
            return Row((id_, "gas-free", None, "", 0.0, *(None,) * 4, "", ""))
        entry = view.condition.tanks[id_]
        limit, stop = (tank.stop.percent, tank.stop.sounding_m) if tank.stop else (None, None)
        worst = min(section.tank_checks(view.result, id_), key=severity)
        origin = entry.gauged.origin if entry.gauged else "typed"
        cells = (
            *(id_, tank.cargo, tank.temperature_c, _bar(tank), tank.percent, limit),
            section.present_sounding(view.ship, view.condition, view.result, tank),
            *(stop, tank.liquid_mass_t, STATUS_WORDS[worst.status]),
            self.host.bench.tank_sources.get(id_, (origin,))[0],
        )
        return Row(cells, section.tank_tone(view.result, id_))

    def _show_tank(self, view: View, tank: GasTankResult | None) -> None:
        facts, picture = self.query_one(Blocks), self.query_one(Picture)
        self.query_one(CheckList).show_checks(section.tank_checks(view.result, self._tank_id))
        if tank is None:
            facts.show(Paragraph("Press d to name a cargo, or f to name it and fill the tank."))
            picture.show("")
            return
        facts.show(section.tank_facts(tank))
        try:
            picture.show(section.warming_chart(view.ship, view.condition, tank))
        except NotAssessable as reason:
            picture.show(f"No curve: {reason}.")


def _bar(tank: GasTankResult) -> str:
    """Full at the limit, and only there."""
    if tank.stop is None:
        return ""
    if tank.percent > tank.stop.percent + 1e-6:
        return "█" * (_BAR - 5) + " OVER"
    filled = int(_BAR * (tank.percent + 0.01) / max(tank.stop.percent, 0.01))
    return ("█" * filled).ljust(_BAR, "░")[:_BAR]
