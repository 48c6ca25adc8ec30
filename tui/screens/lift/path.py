"""A lift's stages as a table that is edited in place."""

from collections.abc import Sequence

from loadcalc.files.toml import validated
from loadcalc.lifting.hooks import crane_hooks, hooks_of
from loadcalc.lifting.path import Waypoint, waypoints_of
from loadcalc.lifting.report.lift_plan import short_heel
from loadcalc.lifting.result import PathPoint
from loadcalc.model.check import severity
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import BoomPosition, Stage
from loadcalc.report.blocks import TONES, Cell, Column, Grid, Row
from loadcalc.ship import Ship
from tui.dialogs.form import Field, record_form
from tui.host import Editor
from tui.widgets.sheet import Sheet
from tui.workbench import View

_BOOM_KEYS = {"m": "outreach", "°": "slew"}
_FIELDS = (
    Field("name", "Name"),
    Field("hoisted", "Hoisted", "% of the load on the hook"),
    Field("vcg", "Load's VCG", "m, if it rests aboard here"),
)


class PathSheet(Sheet):
    """Each row has the worst heel and verdict on the way to its stage."""

    def __init__(self, host: Editor) -> None:
        ship = host.bench.ship
        self._host = host
        self._booms = {
            f"{c.id} {w}": (c.id, key) for c in ship.data.crane for w, key in _BOOM_KEYS.items()
        }
        super().__init__(
            editable=["Hook", *self._booms, *ship.tanks],
            commit=self._take,
            optional=("Governs", "Heel"),
            empty="No path. Press g to plan one, or a to add this point as a stage.",
        )

    def show_path(self, view: View) -> None:
        if not (view.result.lifting and (path := view.result.lifting.path)):
            self.show(Grid((Column("Path"),), ()), [])
            return
        first = path.points[0]
        columns = (
            *(Column("Stage"), Column("Check"), Column("Hook", "%", 0)),
            *(Column(f"{boom.crane} {word}", "", 1) for boom in first.booms for word in _BOOM_KEYS),
            *(Column(id_, "", 0) for id_ in first.ballast_t),
            *(Column("Heel"), Column("Governs")),
        )
        stages = range(path.points[-1].stage + 1)
        rows = (_row([point for point in path.points if point.stage == n]) for n in stages)
        self.show(Grid(columns, tuple(rows)), [str(n) for n in stages])

    def add_present_point(self) -> None:
        """After the cursor's stage, with the booms and heeling tanks as they are now."""
        from loadcalc.lifting.planning.heeling_tanks import heeling_tanks

        ship, condition, view = self._host.bench.ship, self._condition, self._host.view
        hooks, index = crane_hooks(hooks_of(ship, condition)), len(self._stages[: self.row + 1])
        try:
            tanks = {tank.id for tank in heeling_tanks(ship)}
        except InputError:
            tanks = set()
        tanks |= {id_ for stage in self._stages for id_ in stage.ballast}
        rows = view.result.tanks if view else ()
        stage = Stage(
            name=f"Stage {len(self._stages) + 1}",
            hoisted=100,
            booms={hook.gear.id: hook.position for hook in hooks},
            ballast={row.id: round(row.mass_t, 1) for row in rows if row.id in tanks},
        )
        self._put(index, index, stage)

    def edit_stage(self) -> None:
        index = self._index(self.key)

        def put(stage: Stage) -> None:
            self._put(index, index + 1, stage)

        ship, stage = self._host.bench.ship, self._stages[index]
        self._host.open_dialog(record_form("The stage", ship, Stage, stage, _FIELDS, put))

    def remove_stage(self) -> None:
        """The next stage takes over what this one set, and so stays where it was."""
        index = self._index(self.key)
        gone, *following = self._stages[index : index + 2]
        kept = [
            stage.model_copy(
                update={
                    "booms": {**gone.booms, **stage.booms},
                    "ballast": {**gone.ballast, **stage.ballast},
                }
            )
            for stage in following
        ]
        self._put(index, index + 2, *kept)

    def go_to_stage(self) -> None:
        """Put the booms and the ballast where the cursor's stage has them."""
        condition = self._condition
        stop = _stops(self._host.bench.ship, condition)[self._index(self.key)]
        pairs = zip(condition.lift, stop.hooks, strict=True)
        lifts = tuple(lift.model_copy(update=dict(hook.position)) for lift, hook in pairs)
        if condition.lifting and condition.lifting.hook_empty and stop.hoisted == 1:
            begun = condition.lifting.model_copy(update={"hook_empty": False})
            condition = condition.changed(lifting=begun)
        self._host.edit(condition.changed(lift=lifts).with_tanks("mass", stop.ballast))

    @property
    def _condition(self) -> Condition:
        return self._host.bench.condition

    @property
    def _stages(self) -> tuple[Stage, ...]:
        return self._condition.lifting.stage if self._condition.lifting else ()

    def _index(self, key: str | None) -> int:
        if key is None or int(key) >= len(self._stages):
            raise InputError("there is no stage here; press g to plan a path")
        return int(key)

    def _put(self, start: int, end: int, *stages: Stage) -> None:
        path = (*self._stages[:start], *stages, *self._stages[end:])
        self._host.edit(self._condition.with_path(path))

    def _take(self, key: str, title: str, text: str) -> None:
        index = self._index(key)
        given = dict(self._stages[index])
        if title == "Hook":
            given["hoisted"] = text
        elif title in self._booms:
            crane, part = self._booms[title]
            hooks = _stops(self._host.bench.ship, self._condition)[index].hooks
            now = next(hook.position for hook in hooks if hook.gear.id == crane)
            moved = validated(BoomPosition, {**dict(now), part: text}, None)
            given["booms"] = {**given["booms"], crane: moved}
        else:
            given["ballast"] = {**given["ballast"], title: text}
        self._put(index, index + 1, validated(Stage, given, None))


def _stops(ship: Ship, condition: Condition) -> tuple[Waypoint, ...]:
    return waypoints_of(ship, condition, hooks_of(ship, condition))


def _row(points: Sequence[PathPoint]) -> Row:
    stage, worst = points[-1], min(points, key=lambda point: severity(point.governing))
    heels = [point.heel_deg for point in points if point.heel_deg is not None]
    verdict = worst.verdict if worst.verdict == "pass" else worst.verdict.upper()
    cells: tuple[Cell, ...] = (
        stage.name,
        verdict,
        stage.hoisted_percent,
        *(value for boom in stage.booms for value in (boom.outreach_m, boom.slew_deg)),
        *stage.ballast_t.values(),
        short_heel(max(heels, key=abs) if len(heels) == len(points) else None),
        worst.governing.title,
    )
    return Row(cells, "plain" if worst.verdict == "pass" else TONES[worst.verdict])
