"""The holds and the hatch covers."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.cargo.assessment import stow_of
from loadcalc.cargo.report import cargo_section, cover_tone, grain_chart, hold_tone
from loadcalc.cargo.result import Stow
from loadcalc.files.condition import source_of
from loadcalc.files.toml import validated
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.check import severity
from loadcalc.model.errors import InputError
from loadcalc.model.hatches import HatchCargo
from loadcalc.model.numbers import parse_number
from loadcalc.model.words import figure
from loadcalc.report.blocks import Chart, Column, Grid, Paragraph, Row
from loadcalc.ship import Ship
from loadcalc.strength.hold_mass import BALLAST, LEAST, MOST
from loadcalc.strength.report.hold_mass import hold_mass_blocks, hold_mass_chart, mass_checks
from loadcalc.weighing.hatch_cargo import placed_cargo
from loadcalc.weighing.result import SpaceRow
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.keys import bind
from tui.screens.base import Tab
from tui.screens.cargo.forms import hatch_cargo_form, hold_form
from tui.widgets.blocks import Lines, Picture
from tui.widgets.checks import CheckList
from tui.widgets.sheet import Sheet
from tui.workbench import View

_HOLD_KEYS = {"Mass": "mass", "Fill": "percent", "Density": "density", "Stowage": "stowage_factor"}
_HOLD_COLUMNS = (
    *(Column("Hold"), Column("Name"), Column("Stow"), Column("Mass", "t", 1)),
    *(Column("Fill", "%", 1), Column("Density", "t/m³", 3), Column("Stowage", "m³/t", 3)),
    *(Column("Height", "m", 2), Column("VCG", "m", 2), Column("Tank top", "t/m²", 1)),
    Column("Max.", "t", 0),
)
_DECK_KEYS = {"Mass": "mass", "LCG": "lcg", "TCG": "tcg", "Centre": "cog_height", "Top": "height"}
_DECK_COLUMNS = (
    *(Column("On deck"), Column("Cover"), Column("Kind"), Column("Mass", "t", 1)),
    *(Column(title, "m", 2) for title in ("LCG", "TCG", "Centre", "Top")),
)
_OF_STRENGTH = (MOST, LEAST, BALLAST)
_STOWS: dict[Stow, str] = {
    "level": "Bulk cargo, level or heaped,",
    "grain": "Grain",
    "coils": "Steel coils",
    "ballast": "Ballast water",
}
_KINDS = {"spread": "A distributed load", "point": "A load on feet", "stack": "A container stack"}
_LASHING_GAP = 0.08  # m


class CargoTab(Tab):
    TITLE, ENTER = "Cargo", "edit"
    POSITION = 30
    SHOWS_LAST_CHANGE = True
    HELP = (
        "Move to a hold, and press a to load it. After that you can type its mass, fill, density "
        "or stowage factor in the table. 'Max.' is the most cargo that this hold's mass curve "
        "allows at the present draught. Other limits may allow less. Press Tab to go to the deck "
        "cargo and the checks. The heights of deck cargo are measured from the top of its hatch "
        "cover."
    )
    DEFAULT_CSS = """
    CargoTab #holds { height: auto; max-height: 45%; }
    CargoTab #deck { height: auto; max-height: 22%; }
    CargoTab Horizontal { height: 1fr; }
    .-tall CargoTab #deck, .-tall CargoTab Horizontal { margin-top: 1; }
    CargoTab Picture { display: none; padding: 0 1; }
    .-wide CargoTab Picture { display: block; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("add", "Load bulk cargo, grain, coils, water or deck cargo", "load"),
        bind("details", "Edit the cargo in a form"),
        bind("fill", "Fill the hold with its cargo"),
        bind("empty", "Empty the hold, or remove the deck cargo"),
        bind("remove", "Remove the deck cargo, or empty the hold", show=False),
        bind("add_copy", "Stow a copy of the deck cargo beside it", "copy"),
        bind("more", "Show hold mass, grain, coils and cover loads"),
    ]

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.holds or ship.data.hatch_cover)

    def compose(self) -> ComposeResult:
        optional = ("Name", "VCG", "Height", "Stowage")
        holds = Sheet(editable=[*_HOLD_KEYS], commit=self._edit_hold, optional=optional, id="holds")
        holds.display = bool(self.ship.holds)
        yield from (holds, Lines())
        empty = "There is nothing on the hatch covers. Press a to add cargo."
        deck = Sheet(editable=[*_DECK_KEYS], commit=self._edit_deck, empty=empty, id="deck")
        deck.display = not self.ship.holds
        yield deck
        yield Horizontal(CheckList(self.host.open_dialog), Picture())

    def show(self, view: View) -> None:
        holds, cargo = view.result.holds, view.condition.hatch_cargo
        rows = tuple(_hold_row(view, row) for row in holds)
        self._holds.show(Grid(_HOLD_COLUMNS, rows), [row.id for row in holds])
        self.query_one(Lines).show(Paragraph(_totals(view)))
        self._deck.display = bool(cargo or not holds)
        self._deck.show(Grid(_DECK_COLUMNS, _deck_rows(view)), [str(n) for n in range(len(cargo))])
        own = {id_ for c in view.result.coverage if c.subject == "cargo" for id_ in c.checked}
        checks = (c for c in view.result.checks if c.id in own or c.is_of(*_OF_STRENGTH))
        self.query_one(CheckList).show_checks(sorted(checks, key=severity))
        self.on_sheet_moved()

    def on_sheet_moved(self) -> None:
        if (view := self.host.view) and self.screen.has_class("-wide"):
            self.query_one(Picture).show(_chart(view, self._holds.key) or "")

    def action_add(self) -> None:
        hold = self._holds.key
        in_hold = [
            (f"{words} in {hold}", partial(self._open_hold_form, hold, stow))
            for stow, words in _STOWS.items()
            if hold
        ]
        end = len(self.condition.hatch_cargo)
        on_deck = [
            (f"{words} on a hatch cover", partial(self._open_deck_form, end, kind, None))
            for kind, words in _KINDS.items()
            if self.ship.data.hatch_cover
        ]
        self.host.open_dialog(Menu("Load", [*in_hold, *on_deck]))

    def action_details(self) -> None:
        if self._on_deck:
            cargo = self.condition.hatch_cargo[index := self._index()]
            self._open_deck_form(index, cargo.kind, cargo)
        else:
            load = self.condition.holds.get(self._hold)
            self._open_hold_form(self._hold, stow_of(load) if load else "level")

    def action_fill(self) -> None:
        if self._on_deck:
            raise InputError("only a hold can be filled; press Tab to go to the holds")
        self._edit_hold(self._hold, "Fill", "100")

    def action_empty(self) -> None:
        if self._on_deck:
            name = self.condition.hatch_cargo[index := self._index()].name
            self._put_on_deck(index)
            self.host.say(f"Removed {name}. Press u to undo.")
        elif self._hold in self.condition.holds:
            self._edit_hold(self._hold, "Mass", "0")

    def action_remove(self) -> None:
        self.action_empty()

    def action_add_copy(self) -> None:
        placed = placed_cargo(self.ship, self.condition)[index := self._index()]
        for way in (-1, 1):
            y = round(placed.y + way * (placed.breadth + _LASHING_GAP), 3)
            try:
                self._put_on_deck(index, placed.cargo, placed.cargo.model_copy(update={"tcg": y}))
            except InputError:
                continue
            self._deck.go_to(str(index + 1))
            return
        raise InputError(f"there is no room beside {placed.cargo.name}")

    def action_more(self) -> None:
        choices: Choices = [("Show hold mass, grain, coils and cover loads", self._show_tables)]
        if self.condition.hatch_cargo:
            choices.append(("Stow a copy of the deck cargo beside it", self.action_add_copy))
        self.host.open_dialog(Menu("Cargo", choices))

    def _show_tables(self) -> None:
        if view := self.host.view:
            shown = view.ship, view.condition, view.result
            section = cargo_section(*shown)
            blocks = section.blocks if section else (Paragraph("No cargo is aboard."),)
            self.host.open_dialog(Notice("Cargo", *blocks, *hold_mass_blocks(*shown)))

    @property
    def _holds(self) -> Sheet:
        return self.query_one("#holds", Sheet)

    @property
    def _deck(self) -> Sheet:
        return self.query_one("#deck", Sheet)

    @property
    def _on_deck(self) -> bool:
        return self._deck.has_focus or not self.ship.holds

    @property
    def _hold(self) -> str:
        return self._holds.key or self.ship.data.hold[0].id

    def _index(self) -> int:
        if (key := self._deck.key) is None or int(key) >= len(self.condition.hatch_cargo):
            raise InputError("there is no deck cargo here; press a to add some")
        return int(key)

    def _open_hold_form(self, hold_id: str, stow: Stow, mass: str = "") -> None:
        load, put = self.condition.holds.get(hold_id), partial(self._put_in_hold, hold_id)
        self.host.open_dialog(hold_form(self.ship, hold_id, stow, load, put, mass))

    def _open_deck_form(self, index: int, kind: str, cargo: HatchCargo | None) -> None:
        put = partial(self._put_on_deck, index)
        self.host.open_dialog(hatch_cargo_form(self.ship, kind, cargo, put))

    def _edit_hold(self, hold_id: str, title: str, text: str) -> None:
        key, load = _HOLD_KEYS[title], self.condition.holds.get(hold_id, HoldLoad(mass=0))
        given = {name: value for name, value in load if value is not None}
        if key == "percent":
            given["mass"] = self._mass_at(hold_id, load, text)
        elif key != "mass":
            given |= {"density": None, "stowage_factor": None, key: text}
        elif load.bulk_density or not parse_number(text, (0, 1e6)):
            given["mass"] = text
        else:
            self._open_hold_form(hold_id, "level", text)
            return
        self._put_in_hold(hold_id, validated(HoldLoad, given, None))

    def _mass_at(self, hold_id: str, load: HoldLoad, percent: str) -> float:
        if load.coils:
            raise InputError("coils cannot be entered in %; type their mass")
        if load.bulk_density is None:
            raise InputError("type the cargo's density or stowage factor first")
        if not 0 <= (share := parse_number(percent, (0, 100))) <= 100:
            raise InputError(f"{share:g} is out of range; give 0 to 100, in %")
        return round(share / 100 * self.ship.compartments[hold_id].capacity * load.bulk_density, 2)

    def _edit_deck(self, key: str, title: str, text: str) -> None:
        index, source = self._index(), source_of(self.ship)
        given = self.condition.hatch_cargo[index].model_dump(context=source, exclude_defaults=True)
        self._put_on_deck(index, validated(HatchCargo, {**given, _DECK_KEYS[title]: text}, source))

    def _put_in_hold(self, hold_id: str, load: HoldLoad) -> None:
        self.host.edit(self.condition.changed(holds={**self.condition.holds, hold_id: load}))

    def _put_on_deck(self, index: int, *items: HatchCargo) -> None:
        cargo = self.condition.hatch_cargo
        replaced = (*cargo[:index], *items, *cargo[index + 1 :])
        self.host.edit(self.condition.changed(hatch_cargo=replaced))


def _totals(view: View) -> str:
    in_holds = sum(row.mass_t for row in view.result.holds)
    on_deck = sum(cargo.mass for cargo in view.condition.hatch_cargo)
    return f"Total: {figure(in_holds, 1)} t in the holds, {figure(on_deck, 1)} t on the covers"


def _hold_row(view: View, row: SpaceRow) -> Row:
    result, load = view.result, view.condition.holds.get(row.id)
    cargo = (
        next((c for c in result.cargo.holds if c.hold == row.id), None) if result.cargo else None
    )
    density = None if load and load.coils else row.density
    most = result.check(MOST.of(row.id).id)
    cells = (
        *(row.id, view.ship.holds[row.id].name, cargo.stow if cargo else "empty", row.mass_t),
        *(None if load and load.coils else row.percent, density, 1 / density if density else None),
        *((cargo.height_m, cargo.vcg_m, cargo.pressure_t_m2) if cargo else (None, None, None)),
        # The limit also counts what is in the double bottom under the hold.
        max(row.mass_t + most.margin, 0.0) if most and most.margin is not None else None,
    )
    return Row(cells, hold_tone(result, row.id))


def _deck_rows(view: View) -> tuple[Row, ...]:
    axes, placed = view.ship.axes, placed_cargo(view.ship, view.condition)
    tones = {item.cover.id: cover_tone(view.result, item.cover.id) for item in placed}
    return tuple(
        Row(
            (
                *(item.cargo.name, item.cover.id, item.cargo.kind, item.cargo.mass),
                *(axes.x_out(item.x), axes.y(item.y), item.cargo.cog_height, item.cargo.height),
            ),
            tones[item.cover.id],
        )
        for item in placed
    )


def _chart(view: View, hold_id: str | None) -> Chart | None:
    """The hold on its curves of mass; without any, the shift of grain."""
    if found := mass_checks(view.ship, view.result).get(hold_id or ""):
        return hold_mass_chart(*found[:2])
    return grain_chart(view.result)
