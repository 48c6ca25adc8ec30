"""Crane lifts: the boom over its map, the heel, the curves and the path."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.lifting.report import lift_plan as lifting
from loadcalc.lifting.report.curves import with_load_chart, without_load_chart
from loadcalc.lifting.report.views import plan_view, stern_view
from loadcalc.lifting.result import LiftingResult
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import Crane, Lift
from loadcalc.model.words import figure
from loadcalc.report.blocks import TONES, Block, Drawing, Paragraph
from loadcalc.ship import Ship
from tui.dialogs.dialog import Menu, Notice
from tui.host import TabHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.screens.lift.form import lift_form
from tui.screens.lift.map_worker import MapProgress, MapWorker
from tui.screens.lift.path import PathSheet
from tui.screens.lift.views import BoomControl, LiftView
from tui.widgets.blocks import Caption, Lines, Picture
from tui.widgets.checks import CheckList
from tui.workbench import View

_PANES = ("-boom", "-curves", "-path")
_NO_LIFT = "No lift. Press t to plan one by its destination, or a to add one by its boom."


class LiftTab(Tab):
    TITLE = "Lift"
    POSITION = 80
    HELP = (
        "← → slew 5°, ↑ ↓ luff 1 m; with Shift, 1° and 0.1 m. @ is the load and O a crane. "
        "The map is for this load with the ballast as it is. In the path's table, type over a "
        "figure; a, d and x then add, edit and remove a stage."
    )
    DEFAULT_CSS = """
    LiftTab #points { display: none; height: 1fr; padding: 0 1; }
    LiftTab.-path #points { display: block; }
    LiftTab #views { height: 1fr; padding: 0 1; }
    LiftTab BoomControl { width: 2fr; }
    LiftTab #stern { min-width: 31; }
    LiftTab #curves { display: none; height: 1fr; padding: 0 1; }
    LiftTab #without { margin-left: 1; }
    LiftTab #tables { height: 4; }
    LiftTab PathSheet { display: none; }
    LiftTab.-curves #views { height: 1; }
    LiftTab.-path #views, LiftTab.-path CheckList { display: none; }
    LiftTab.-curves #curves, LiftTab.-path PathSheet { display: block; }
    LiftTab.-path #tables { height: 1fr; }
    .-tall LiftTab #views, .-tall LiftTab.-path #views { display: block; height: 3fr; }
    .-tall LiftTab.-curves #views { height: 1; }
    .-wide LiftTab PathSheet { display: block; width: 3fr; }
    .-wide LiftTab CheckList { width: 2fr; }
    .-tall LiftTab #curves { display: block; height: 2fr; }
    .-tall LiftTab #tables { height: 8; }
    .-tall LiftTab.-path #curves { display: none; }
    .-tall LiftTab.-path #tables, .-tall LiftTab.-path #points { height: 2fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("view", "Turn to the boom, the curves or the path"),
        bind("target", "Plan a lift by its destination", "plan a lift"),
        bind("add", "Add a lift, or a stage to its path"),
        bind("details", "Edit the lift, or the stage"),
        bind("heaviest", "Find the heaviest safe load here"),
        bind("ballast", "Find the counter-ballast"),
        bind("work_out", "Plan the lift's path", "path"),
        bind("other_crane", "Work the other crane", "crane"),
        bind("remove", "Remove the lift or the stage"),
        bind("write", "Write the lift report"),
        bind("sequence", "The lift's steps, with pump times and the card to sign", "steps"),
        bind("take", "Land the load, as the path ends", "land"),
        bind("more", "Moments and levers; the path's points"),
    ]

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self.map_worker, self._turns = MapWorker(self), 0
        self.add_class(_PANES[0])

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.data.crane or ship.data.roller)

    def compose(self) -> ComposeResult:
        yield Lines()
        yield Horizontal(BoomControl(self._move), LiftView(id="stern"), id="views")
        yield Horizontal(Picture(id="with"), Picture(id="without"), id="curves")
        yield Horizontal(CheckList(self.host.open_dialog), PathSheet(self.host), id="tables")
        yield Caption(id="points")

    def own_commands(self) -> Iterator[Command]:
        tandem = sum(bool(lift.crane) for lift in self.condition.lift) > 1
        for command in super().own_commands():
            yield replace(command, hint="") if command.hint == "crane" and not tandem else command

    def show(self, view: View) -> None:
        result, lift = view.result, view.result.lifting
        cranes = [hook.id for hook in lift.hooks if hook.outreach_m is not None] if lift else []
        # The map is for the load on the hook, so it would not match an empty one.
        waits = view.condition.lifting is not None and view.condition.lifting.hook_empty
        if cranes and not waits:
            self.map_worker.ask(view, cranes[self._turns % len(cranes)])
        else:
            self.map_worker.stop()
        self._show_plan(view)
        self.query_one(Lines).show(*self._heading(lift))
        stern = stern_view(view.ship, result) or Drawing("From astern: heel not known", ())
        self.query_one("#stern", LiftView).show(stern)
        hanging = with_load_chart(result, hook_empty=waits)
        charts = {"with": hanging, "without": lift and without_load_chart(lift)}
        for id_, chart in charts.items():
            missing = f"No curve {id_} load." if lift else ""
            self.query_one(f"#{id_}", Picture).show(chart or missing)
        own = (c for c in result.checks if c.category == "lifting" or c.status != "pass")
        self.query_one(CheckList).show_checks(own)
        self.query_one(PathSheet).show_path(view)
        self._show_points(view)

    def on_sheet_moved(self) -> None:
        if self.host.view:
            self._show_points(self.host.view)

    def on_map_progress(self, event: MapProgress) -> None:
        event.take()
        if self.host.view:
            self._show_plan(self.host.view)

    def on_unmount(self) -> None:
        self.map_worker.stop()

    def action_view(self) -> None:
        index = next(n for n, pane in enumerate(_PANES) if self.has_class(pane))
        self.remove_class(_PANES[index]).add_class(_PANES[(index + 1) % len(_PANES)])
        self.screen.set_focus(self.query_one(PathSheet if self.has_class("-path") else BoomControl))

    def action_other_crane(self) -> None:
        self._turns += 1
        self.host.redraw()

    def action_add(self) -> None:
        if self._in_path and self.condition.lift:
            self.query_one(PathSheet).add_present_point()
            return
        cranes, rollers = self.ship.data.crane, self.ship.data.roller
        kinds = {
            "With one crane": [self._lift_by(crane) for crane in cranes[:1]],
            "In tandem": [self._lift_by(crane) for crane in cranes[:2] if len(cranes) > 1],
            "Over a deck roller": [Lift(roller=roller.id) for roller in rollers[:1]],
        }
        choices = [
            (kind, partial(self._open_form, lifts)) for kind, lifts in kinds.items() if lifts
        ]
        if len(choices) == 1:
            choices[0][1]()
        else:
            replaces = "It takes the place of the present lift." if self.condition.lift else ""
            self.host.open_dialog(Menu("A lift", choices, replaces))

    def action_details(self) -> None:
        if self._in_path:
            self.query_one(PathSheet).edit_stage()
        elif self.condition.lift:
            self._open_form(list(self.condition.lift), new=False)
        else:
            self.action_add()

    def action_remove(self) -> None:
        if self._in_path:
            self.query_one(PathSheet).remove_stage()
        elif self.condition.lift:
            self.host.edit(self.condition.changed(lift=(), lifting=None))
            self.host.say("Removed the lift. Press u to undo.")

    def action_target(self) -> None:
        from tui.screens.lift.destination import ask_destination

        ask_destination(self.host)

    def action_sequence(self) -> None:
        from tui.screens.lift.destination import show_steps

        show_steps(self.host)

    def action_take(self) -> None:
        from tui.screens.lift.destination import land

        land(self.host)

    def action_heaviest(self) -> None:
        from tui.screens.lift.planning import ask_heaviest

        ask_heaviest(self.host)

    def action_ballast(self) -> None:
        from tui.screens.lift.planning import ask_ballast

        ask_ballast(self.host)

    def action_work_out(self) -> None:
        from tui.screens.lift.planning import ask_path

        ask_path(self.host)

    def action_write(self) -> None:
        from tui.screens.lift.planning import ask_report

        ask_report(self.host)

    def action_more(self) -> None:
        if not ((view := self.host.view) and (lift := view.result.lifting)):
            raise InputError("there is no lift; press a to add one")
        section = lifting.lifting_section(view.ship, view.condition, view.result)
        blocks = [b for b in (section.blocks if section else ()) if not isinstance(b, Drawing)]
        choices: dict[str, Callable[[], object]] = {
            "Moments, levers and the threshold": partial(self._notice, "The lift", *blocks),
            "Write the lift report": self.action_write,
        }
        if lift.path:
            points = lifting.path_blocks(lift.path, every_point=True)
            choices |= {
                "Every point of the path": partial(self._notice, "The path", *points),
                "Put booms and ballast at the path's cursor": self.query_one(PathSheet).go_to_stage,
                "Remove the path": lambda: self.host.edit(self.condition.with_path(())),
            }
        self.host.open_dialog(Menu("The lift", list(choices.items())))

    @property
    def _in_path(self) -> bool:
        return self.query_one(PathSheet).has_focus

    def _notice(self, title: str, *blocks: Block) -> None:
        self.host.open_dialog(Notice(title, *blocks))

    def _open_form(self, lifts: list[Lift], new: bool = True) -> None:
        self.host.open_dialog(lift_form(self.host, lifts, new))

    @staticmethod
    def _lift_by(crane: Crane) -> Lift:
        return Lift(crane=crane.id, outreach=round(sum(crane.reach) / 2), slew=crane.stowed.slew)

    def _move(self, slew: float, outreach: float) -> None:
        lifts = list(self.condition.lift)
        if not (by_crane := [index for index, lift in enumerate(lifts) if lift.crane]):
            self.host.say("There is no boom to move. Press a to add a lift by crane.")
            return
        lift = lifts[index := by_crane[self._turns % len(by_crane)]]
        moved = {
            "slew": round(((lift.slew or 0.0) + slew) % 360, 6),
            "outreach": round(max((lift.outreach or 0.0) + outreach, 0.0), 6),
        }
        lifts[index] = lift.model_copy(update=moved)
        self.host.edit(self.condition.changed(lift=tuple(lifts)))

    def _show_plan(self, view: View) -> None:
        drawing = plan_view(view.ship, view.result.lifting, self.map_worker.found)
        legend = f"{self.map_worker.found.crane}: ░ safe  x unsafe" if self.map_worker.found else ""
        title = f"←→ slew ↑↓ luff  {legend or self.map_worker.words}" if view.result.lifting else ""
        reaches = [c.pivot[1] + way * c.reach[1] for c in view.ship.data.crane for way in (-1, 1)]
        within = min(reaches, default=0.0), max(reaches, default=0.0)
        self.query_one(BoomControl).show(replace(drawing, title=title or drawing.title), within)

    def _show_points(self, view: View) -> None:
        """Those on the way to the stage under the cursor."""
        path = view.result.lifting.path if view.result.lifting else None
        stage = self.query_one(PathSheet).row
        lines = (lifting.point_words(p) for p in (path.points if path else ()) if p.stage == stage)
        self.query_one("#points", Caption).show(*lines)

    def _heading(self, lift: LiftingResult | None) -> list[Paragraph]:
        if lift is None:
            return [Paragraph(_NO_LIFT)]
        hooks = " + ".join(
            f"{hook.id} {figure(hook.load_t, 0)} t"
            + ("" if hook.outreach_m is None else f" at {hook.outreach_m:g} m, {hook.slew_deg:g}°")
            for hook in lift.hooks
        )
        waits = (
            " · not begun" if self.condition.lifting and self.condition.lifting.hook_empty else ""
        )
        first = Paragraph(f"{hooks} · {lift.method}, {lift.waters}{waits}")
        if lift.path:
            point = lift.path.points[lift.path.worst]
            words = f"Worst: {point.governing.title}, at {point.name}"
            return [
                first,
                Paragraph(words, "plain" if point.verdict == "pass" else TONES[point.verdict]),
            ]
        return [first, Paragraph(lifting.NO_PATH)]
