"""One point of a lift, to be tried with other loads, boom positions and ballast."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self, TypeVar

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.evaluation import evaluate
from loadcalc.lifting.booms import require_reach
from loadcalc.lifting.consistency import about_the_piece
from loadcalc.lifting.hooks import CraneHook, Hook, crane_hooks, find_gear, hooks_of, with_hooks
from loadcalc.lifting.legs import with_levels_held
from loadcalc.model.check import Check, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import BoomPosition
from loadcalc.result import Result
from loadcalc.ship import Ship

Progress = Callable[[float], None]
Item = TypeVar("Item")


def no_progress(share: float) -> None:
    """The `Progress` of work that nobody follows."""


def reporting(items: Sequence[Item], progress: Progress) -> Iterable[Item]:
    for index, item in enumerate(items):
        progress(index / len(items))
        yield item
    progress(1.0)


def _observed_problems(ship: Ship, condition: Condition) -> tuple[Check, ...]:
    here = condition.with_path(())
    if (unobserved := here.unobserved()) == here:
        return ()
    calculated = {check.id for check in evaluate(ship, unobserved).checks}
    return tuple(check for check in evaluate(ship, here).problems if check.id not in calculated)


@dataclass(frozen=True)
class LiftPoint:
    """`aboard` is the condition without its hooks and its path.

    `open_checks` are the problems with the piece and with what was observed. A moved lift no longer
    shows them, and is no safer for that.
    """

    ship: Ship
    aboard: Condition
    hooks: tuple[Hook, ...]
    open_checks: tuple[Check, ...] = ()

    @classmethod
    def of(cls, ship: Ship, condition: Condition) -> Self:
        if not (hooks := hooks_of(ship, condition)):
            raise InputError("the condition has no lift; add one", place="lift")
        aboard = with_hooks(with_levels_held(solve_equilibrium(ship, condition).loading), ())
        open_checks = about_the_piece(condition, hooks) + _observed_problems(ship, condition)
        return cls(ship, aboard.unobserved(), hooks, open_checks)

    @property
    def condition(self) -> Condition:
        return with_hooks(self.aboard, self.hooks)

    @property
    def max_heel(self) -> float:
        """What the gear, the method and her own limit on list allow, in degrees."""
        of_gear = min(hook.gear.max_heel for hook in self.hooks)
        by_lever = self.aboard.lifting and self.aboard.lifting.method == "lever"
        return min(of_gear, 10.0 if by_lever else 90.0, self.ship.data.limits.max_list or 90.0)

    def evaluated(self) -> Result:
        result = evaluate(self.ship, self.condition)
        if not self.open_checks:
            return result
        checks = result.checks + self.open_checks
        return result.model_copy(update={"checks": checks, "verdict": verdict_of(checks)})

    def crane_hook(self, crane_id: str | None = None) -> CraneHook:
        """That of this crane, or the first."""
        if not (hooks := crane_hooks(self.hooks)):
            raise InputError("a roller has no boom, and its load is fixed; this is for cranes")
        if crane_id is None:
            return hooks[0]
        crane = find_gear("crane", crane_id, self.ship.data.crane, "crane")
        if (found := next((hook for hook in hooks if hook.gear is crane), None)) is None:
            raise InputError(f"{crane.id} has no lift in this condition; add one", place="crane")
        return found

    def with_hook(self, hook: CraneHook) -> Self:
        hooks = (hook if other.gear is hook.gear else other for other in self.hooks)
        return replace(self, hooks=tuple(hooks))

    def with_boom(self, crane_id: str | None, position: BoomPosition) -> Self:
        hook = self.crane_hook(crane_id)
        require_reach(hook.gear, position.outreach, "outreach")
        return self.with_hook(replace(hook, position=position))

    def with_load(self, load: float) -> Self:
        """This load in all on the cranes, shared as it is now."""
        hooks, point = crane_hooks(self.hooks), self
        for hook, share in zip(hooks, self.shares, strict=True):
            point = point.with_hook(replace(hook, load=load * share))
        return point

    def with_ballast(self, masses: Mapping[str, float]) -> Self:
        return replace(self, aboard=self.aboard.with_tanks("mass", masses))

    @property
    def load(self) -> float:
        """On the cranes, without rigging."""
        return sum(hook.load for hook in crane_hooks(self.hooks))

    @property
    def shares(self) -> list[float]:
        hooks = crane_hooks(self.hooks)
        return [hook.load / self.load if self.load else 1 / len(hooks) for hook in hooks]
