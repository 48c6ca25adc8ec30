"""A lift by destination: the load, a place on the deck plan, and then its steps."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import count
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from loadcalc.evaluation import evaluate
from loadcalc.lifting.planning.destination import Order, PlannedLift, clear_routes, plan_lift
from loadcalc.lifting.planning.landing import landed
from loadcalc.lifting.planning.orders import QUAY_OFF, SLING_HEIGHT, typed_order
from loadcalc.lifting.planning.places import Spot, landing_areas, place_words
from loadcalc.lifting.report.step_card import step_card
from loadcalc.lifting.report.views import deck_plan, footprint
from loadcalc.model.errors import InputError
from loadcalc.report.assembly import stamped
from loadcalc.report.blocks import TONES, Paragraph, Report, Section, Shape
from tui.dialogs.dialog import Dialog, Notice
from tui.dialogs.export import export, with_self_test
from tui.dialogs.form import Field, Form, remembering
from tui.host import Editor
from tui.screens.lift.views import LiftView
from tui.widgets.blocks import Caption

_QUAYS = {"the quay, to port": "quay:port", "the quay, to starboard": "quay:starboard"}
_AS_BEFORE, _AS_NOW = "as before the present lift", "as it is now"
_MOVES = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}


def ask_destination(host: Editor) -> None:
    _require_no_preview(host)
    ship, condition = host.bench.ship, host.bench.condition
    aboard = dict.fromkeys(item.name for item in condition.weight if item.mass > 0)
    areas = [area.name for area in landing_areas(ship)]
    names = (f"Load {n}" for n in count(1) if f"Load {n}" not in aboard)
    fields = [
        Field("load", "Load", "t; blank if it is aboard"),
        Field("size", "Size", "m: length x breadth x height"),
        Field("to", "To", choices=(*areas, *_QUAYS)),
        Field("from", "From", choices=(*_QUAYS, *aboard)),
        Field("off", "On the quay", "m from her side to its centre", f"{QUAY_OFF:g}"),
        Field("rigging", "Rigging", "t on each hook", "0"),
        Field("slings", "Sling height", "m from its top to the boom tip", f"{SLING_HEIGHT:g}"),
        Field("arm", "Arm, in tandem", "m from its centre to each hook"),
        Field("max_heel", "Greatest heel", "°; blank: the crane's limit"),
    ]
    fields = remembering(fields)
    fields.append(Field("name", "Name", "of a load from the quay", next(names)))
    if before := _ballast_before_the_lift(host):
        fields.append(Field("ballast", "Start ballast", choices=(_AS_BEFORE, _AS_NOW)))

    def submit(texts: Mapping[str, str]) -> None:
        given = {**texts, **{end: _QUAYS.get(texts[end], texts[end]) for end in ("from", "to")}}
        order = typed_order(ship, condition, given, anywhere=True)
        _require_own_size(host, given, order)
        plan = partial(_plan, host, before if texts.get("ballast") == _AS_BEFORE else {})
        if isinstance(order.target, Spot):
            host.open_dialog(PlacePicker(host, order, plan))
        else:
            clear_routes(ship, condition, order)
            plan(order)

    replaces = "It takes the place of the present lift." if condition.lift else ""
    host.open_dialog(Form("A lift by destination", fields, submit, replaces))


def _ballast_before_the_lift(host: Editor) -> dict[str, float]:
    """Of a lift that is under way. Without its load, its counter-ballast would heel the ship."""
    condition = host.bench.condition
    if not (terms := condition.lifting) or terms.hook_empty or not terms.stage:
        return {}
    first = terms.stage[0]
    gauged = any(fill.gauged for id_, fill in condition.tanks.items() if id_ in first.ballast)
    return {} if first.hoisted or gauged or host.bench.shared else dict(first.ballast)


def _require_own_size(host: Editor, given: Mapping[str, str], order: Order) -> None:
    """The size of the last lift must not stand in for that of a larger weight aboard."""
    try:
        own = typed_order(host.bench.ship, host.bench.condition, {**given, "size": ""}, True).piece
    except InputError:
        return
    sides = [(p.length, p.breadth, p.height) for p in (own, order.piece)]
    if any(stated > typed + 0.05 for stated, typed in zip(*sides, strict=True)):
        size = " x ".join(f"{side:g}" for side in sides[0])
        raise InputError(f"{own.name} is {size} m; leave this blank", place="size")


class PlacePicker(Dialog):
    """The load is moved over the deck plan, and a line says which crane can land it there."""

    KEYS = "arrows 1 m · Shift 5 m · Ctrl 0.1 m · Enter plan · Esc cancel"
    DEFAULT_CLASSES = "-tall"
    DEFAULT_CSS = """
    PlacePicker > #frame { max-width: 100%; }
    PlacePicker Caption { height: 4; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "accept"),
        *(
            Binding(f"{held}{key}", f"move({x * step}, {y * step})", priority=True)
            for key, (x, y) in _MOVES.items()
            for held, step in (("", 1), ("shift+", 5), ("ctrl+", 0.1))
        ),
    ]

    def __init__(self, host: Editor, order: Order, accept: Callable[[Order], object]) -> None:
        super().__init__("Where does it go?")
        self._host, self._order, self._accept = host, order, accept
        self._answered: tuple[Order, Paragraph] | None = None

    def body(self) -> ComposeResult:
        yield LiftView()
        yield Caption()

    def on_mount(self) -> None:
        self.action_move(0, 0)

    def action_move(self, along: float, across: float) -> None:
        spot, piece = self._order.target, self._order.piece
        assert isinstance(spot, Spot)
        area, ship, condition = spot.area, self._host.bench.ship, self._host.bench.condition
        x = min(max(round(spot.x + along, 2), area.x_aft), area.x_fwd)
        y = min(
            max(round(spot.y + across, 2), area.y - area.breadth / 2), area.y + area.breadth / 2
        )
        self._order = replace(self._order, target=Spot(area, x, y))
        plan = deck_plan(ship, condition, area=area)
        load = Shape(footprint(x, y, piece.length, piece.breadth), "load", piece.name)
        title = "Bow to the right.  @ the load  O a crane  # structure  ▒ cargo"
        self.query_one(LiftView).show(replace(plan, title=title, shapes=(*plan.shapes, load)))
        # Finding a route takes a moment, so the load is seen to move first.
        self._say(Paragraph("Looking for a clear route…"))
        self.call_after_refresh(lambda: self._say(self._answer()) if self.is_active else None)

    def action_accept(self) -> None:
        if self.is_active and self._answer().tone == "plain":
            self.dismiss()
            self._accept(self._order)

    def _say(self, answer: Paragraph) -> None:
        where = Paragraph(place_words(self._host.bench.ship, self._order.target))
        self.query_one(Caption).show(where, answer)

    def _answer(self) -> Paragraph:
        if not (self._answered and self._answered[0] == self._order):
            self._answered = self._order, self._route_words()
        return self._answered[1]

    def _route_words(self) -> Paragraph:
        try:
            routes = clear_routes(self._host.bench.ship, self._host.bench.condition, self._order)
        except InputError as error:
            why = f"{error.problem[:1].upper()}{error.problem[1:].rstrip('.')}"
            return Paragraph(f"{why}. Move the load with the arrow keys.", "fail")
        cranes = " and ".join(lift.crane or "" for lift in routes[0].lift)
        return Paragraph(f"{cranes} can reach it. Press Enter to plan the ballast and check it.")


class Steps(Notice):
    KEYS = "w write the step card · y land the load · ↑↓ scroll · Esc close"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("w", "write"), Binding("y", "land")]

    def __init__(self, host: Editor, card: Section) -> None:
        super().__init__("The lift's steps", replace(card, title=""))
        self._host = host

    def action_write(self) -> None:
        self.action_close()
        write_step_card(self._host)

    def action_land(self) -> None:
        self.action_close()
        land(self._host)


def show_steps(host: Editor) -> None:
    _require_no_preview(host)
    ship, condition = host.bench.ship, host.bench.condition
    host.run_long(
        "The lift's steps",
        lambda _: step_card(ship, condition, evaluate(ship, condition), to_sign=False),
        lambda card: host.open_dialog(Steps(host, card)),
    )


def write_step_card(host: Editor) -> None:
    _require_no_preview(host)
    ship, condition = host.bench.ship, host.bench.condition

    def build(_: object) -> Report:
        card = step_card(ship, condition, evaluate(ship, condition))
        return with_self_test(host, stamped(ship, condition.name, [card], condition))

    export(host, "Lift step card", build)


def land(host: Editor) -> None:
    _require_no_preview(host)
    passed = host.view is not None and host.view.result.verdict == "pass"
    host.edit(landed(host.bench.ship, host.bench.condition))
    if passed:
        host.say("The load is landed, with the ballast of the last step. Press u to undo.")
    else:
        host.say("The load is landed, but its lift did not pass. Press u to undo.", "warning")


def _plan(host: Editor, ballast: Mapping[str, float], order: Order) -> None:
    ship, condition = host.bench.ship, host.bench.condition.with_tanks("mass", ballast)

    def keep(plan: PlannedLift) -> None:
        assert plan.condition.lifting
        # Gauges may have changed the tanks meanwhile, so only the lift is taken.
        own = {"lifting": plan.condition.lifting, "lift": plan.condition.lift}
        host.edit(host.bench.condition.with_tanks("mass", ballast).changed(**own))
        reset = ", and the ballast is as before the last lift" if ballast else ""
        host.say(f"The lift is planned{reset}. Press u to undo.", TONES[plan.result.verdict])
        show_steps(host)

    host.run_long("Planning the lift", partial(plan_lift, ship, condition, order), keep)


def _require_no_preview(host: Editor) -> None:
    if host.bench.previewed:
        raise InputError("this is only a preview; press Esc to end it first")
