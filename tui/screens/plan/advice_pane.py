"""Ballast and cargo advice on the screen."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult

from loadcalc.model.errors import InputError
from loadcalc.model.planning import Arrival, Target
from loadcalc.model.words import figure, trim_words
from loadcalc.planning.advice.result import Advice
from loadcalc.planning.parsing import (
    ALL_OUT,
    BOTH_AIMS,
    EVEN_KEEL,
    read_cargo,
    read_number,
    read_target,
)
from loadcalc.planning.progress import Progress
from loadcalc.planning.report import advice as sections
from loadcalc.planning.spaces import contents_of
from loadcalc.report.blocks import Block, Column, Grid, Paragraph, Row
from tui.dialogs.dialog import Notice
from tui.dialogs.form import YES_NO, Field, Form, as_typed, remembering
from tui.host import TabHost
from tui.screens.plan.pane import Pane
from tui.widgets.blocks import Caption
from tui.widgets.sheet import Sheet

_COLUMNS = (
    *(Column("Id"), Column("Now", "%", 1), Column("To", "%", 1), Column("Change", "t", 1)),
    *(Column("Do"), Column("Name")),
)
_AIMS = ("least pumping", ALL_OUT, EVEN_KEEL, BOTH_AIMS)
_CARGO_FIELDS = (
    Field("mass", "Cargo", "t; blank: the most", remembered=True),
    Field("density", "Density", "t/m³; blank: as loaded", remembered=True),
    Field("stowage_factor", "Or stowage factor", "m³/t", remembered=True),
    Field("permeability", "Permeability", "0.3 for ore and coal", remembered=True),
)


class AdvicePane(Pane):
    HINTS: ClassVar[dict[str, str]] = {
        "g": "advise",
        "t": "target",
        "p": "preview",
        "y": "apply",
        "space": "steps",
        "m": "more",
        "d": "details",
        "w": "write",
    }

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self.target = Target()
        self._advice: Advice | None = None

    @property
    def advice(self) -> Advice:
        if self._advice is None or not self.is_current:
            raise InputError("there is no advice for this condition; press g to ask")
        return self._advice

    def compose(self) -> ComposeResult:
        yield Caption()
        yield Sheet(choose=lambda _: self.host.guarded(self.toggle_lock), optional=("Name",))

    def redraw(self) -> None:
        advice = self._advice if self.is_current else None
        target = Paragraph(f"Target to reach: {sections.target_words(self.target)}.")
        blocks: list[Block] = [target, Paragraph(self._empty_hint())]
        if advice:
            answer, *reasons = sections.advice_words(advice)
            if any(check.status == "fail" for check in advice.unmet) and self._has_cargo:
                reasons.insert(0, Paragraph("Press m to share the cargo in another way."))
            blocks = [*self.caveats(), answer, *reasons, target]
            if advice.moves:
                wide = self.screen.has_class("-wide")
                blocks.append((sections.comparison_grid if wide else sections.outcome)(advice))
        self.query_one(Caption).show(*blocks)
        rows = self._rows(advice)
        self.query_one(Sheet).show(Grid(_COLUMNS, tuple(rows.values())), list(rows))

    def run(self) -> None:
        from loadcalc.planning.advice.ballast import advise

        self._ask("Ballast advice", partial(advise, self.ship, self.condition, self.target))

    def set_target(self) -> None:
        self._ask_for_target("Target", self._target_fields())

    def all_ballast_out(self) -> None:
        self._aim_at(self.target.model_copy(update={"ballast_out": True}))
        self.run()

    def even_keel_on_arrival(self) -> None:
        aim = BOTH_AIMS if self.target.ballast_out else EVEN_KEEL
        keys = ("days", "burn", "arrival_density")
        fields = self._target_fields(*keys)
        if not self.target.arrival:
            fields = remembering(fields)
        self._ask_for_target("Even keel on arrival", fields, aim=aim, trim="")

    def gm_range(self) -> None:
        self._ask_for_target("A GM range", self._target_fields("gm"))

    def _ask_for_target(self, title: str, fields: list[Field], **fixed: str) -> None:
        """What the form does not show stays as it is, unless it is `fixed`."""
        kept = {field.key: field.value for field in self._target_fields()} | fixed

        def submit(texts: Mapping[str, str]) -> None:
            self._aim_at(read_target(self.ship, {**kept, **texts}))

        self.host.open_dialog(Form(title, fields, submit, then=self.run))

    def share_cargo(self) -> None:
        from loadcalc.planning.advice.cargo import share_cargo

        def submit(texts: dict[str, str]) -> None:
            of_cargo = {field.key: texts.pop(field.key) for field in _CARGO_FIELDS}
            typed = of_cargo.pop("mass")
            mass, kind = read_number(typed, "mass") if typed else None, read_cargo(of_cargo)
            self._aim_at(target := read_target(self.ship, texts))
            work = partial(share_cargo, self.ship, self.condition, mass, kind, target)
            self._ask("Cargo advice", work)

        text = "The cargo replaces what is in the holds that are not locked."
        locked = {id_.casefold() for id_ in (*self.target.locked, *self.ship.data.planning.locked)}
        loads = (load for id_, load in self.condition.holds.items() if id_.casefold() not in locked)
        if aboard := sum(load.mass for load in loads if not load.ballast):
            text += f" They now have {figure(aboard, 0)} t."
        fields = (*_CARGO_FIELDS, *self._target_fields())
        self.host.open_dialog(Form("Share a cargo among the holds", fields, submit, text))

    def toggle_lock(self) -> None:
        if (id_ := self.query_one(Sheet).key) is None:
            return
        locked = tuple(sorted(set(self.target.locked) ^ {id_}))
        self._aim_at(self.target.model_copy(update={"locked": locked}))

    def preview(self) -> None:
        what = "the proposal" if self.advice.met else "the nearest, which misses the target"
        self.toggle_preview(self._proposal().condition, what)

    def apply(self) -> None:
        advice = self._proposal()
        self.require_plan_mode()
        self.host.edit(advice.condition)
        if advice.met:
            self.host.say("Applied. Press u to undo.", "pass")
        else:
            self.host.say("Applied the nearest. It MISSES the target. Press u to undo.", "warning")

    def details(self) -> None:
        section = sections.advice_section(self.advice)
        self.host.open_dialog(Notice(section.title, *section.blocks))

    def write(self) -> None:
        self.export([sections.advice_section(self.advice)])

    @property
    def _has_cargo(self) -> bool:
        """Whether ballast advice was asked for a ship whose cargo could be stowed otherwise."""
        of_ballast = self._advice is not None and self._advice.cargo_t is None
        return of_ballast and any(not load.ballast for load in self.condition.holds.values())

    def _proposal(self) -> Advice:
        if not self.advice.moves:
            raise InputError("the advice moves nothing")
        return self.advice

    def _aim_at(self, target: Target) -> None:
        if target != self.target:
            self.target, self.basis = target, None
            if self._advice and self.host.bench.previewed == self._advice.condition:
                self.host.preview(None)
        self.redraw()

    def _ask(self, title: str, work: Callable[[Progress], Advice]) -> None:
        asked = self.condition

        def done(advice: Advice) -> None:
            self._advice = advice
            self.host.preview(None)
            self.answered_for(asked)
            self.query_one(Sheet).action_move(-len(self.ship.compartments), 0)

        self.host.run_long(title, work, done)

    def _empty_hint(self) -> str:
        if self._advice and self._advice.moves and self._advice.condition == self.condition:
            missed = "" if self._advice.met else ", but it MISSES the target"
            return f"The advice is applied{missed}. Press u to undo."
        return "Press g for ballast advice, l to lock a tank, or m for aims and cargo."

    def _rows(self, advice: Advice | None) -> dict[str, Row]:
        """The moves first, in their order."""
        ship, rows = self.ship, {}
        spaces = {**ship.tanks, **ship.holds}
        for move in advice.moves if advice else ():
            figures = (move.from_percent, move.to_percent, move.to_t - move.from_t)
            words = (sections.move_words(move), spaces[move.id].name)
            rows[move.id] = Row((move.id, *figures, *words), strong=True)
        contents = contents_of(ship, self.condition)
        locked = {id_.casefold() for id_ in (*self.target.locked, *ship.data.planning.locked)}
        for id_, space in spaces.items():
            if id_ not in rows and (id_ in ship.holds or ship.tanks[id_].kind == "ballast"):
                word = "LOCKED" if id_.casefold() in locked else ""
                rows[id_] = Row((id_, contents[id_].percent, "", "", word, space.name))
        return rows

    def _target_fields(self, *only: str) -> list[Field]:
        target, arrival = self.target, self.target.arrival or Arrival()
        aim = _AIMS[target.ballast_out + 2 * bool(target.arrival)]
        gm = f"{as_typed(target.gm_min)} to {as_typed(target.gm_max)}".strip().removesuffix("to")
        burn = "; ".join(f"{source}={rate:g}" for source, rate in arrival.burn.items())
        trim = "" if target.trim is None else trim_words(target.trim)
        propeller = Field("propeller", "Propeller", "% immersed", as_typed(target.propeller))
        fields = [
            Field("margin", "Margin", "% of every limit", as_typed(target.margin or None)),
            Field("trim", "Trim", "0.5 stern, 0.3 head, 0", trim),
            Field("upright", "Upright", value=YES_NO[target.upright], choices=YES_NO),
            Field("max_draft", "Greatest draught", "m", as_typed(target.max_draft)),
            *([propeller] if self.ship.data.limits.propeller else []),
            Field("locked", "Locked", "tanks and holds", ", ".join(target.locked)),
            Field("gm", "GM range", "m, as 1.0 to 2.5", gm.strip()),
            Field("healthy", "Healthy margins", "no: a bare pass", YES_NO[target.healthy], YES_NO),
            Field("aim", "Aim", value=aim, choices=_AIMS),
            Field("days", "Days to arrival", "for even keel there", as_typed(arrival.days or None)),
            Field("burn", "Burn, t a day", "26, or fuel 26; fresh 4", burn),
            Field(
                "arrival_density",
                "Water on arrival",
                "t/m³; blank: as now",
                as_typed(arrival.water_density),
            ),
        ]
        return [field for field in fields if not only or field.key in only]
