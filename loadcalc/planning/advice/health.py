"""The margins that a seaman would keep. They are wishes with a price, and never limits."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from loadcalc.lifting.criteria import HEEL
from loadcalc.model.check import Check
from loadcalc.model.planning import Target
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.ship import Ship

MARGIN = 5.0  # % of a limit
_GM_OF_BREADTH, _GM_OVER_LIMIT = 0.04, 0.3  # a share; m
_LIST = 1.0  # °
# With a load on the hook, this share of the permitted heel is kept in hand.
_OF_A_LIFTS_HEEL = 0.5
# To gain the whole of a margin, it is worth pumping this share of her displacement.
_WORTH, _WORTH_OF_GM = 0.1, 0.5
# The model aims this much further, since it is not exact.
_BEYOND, _BEYOND_IN_GM = 1.3, 1.06
# While GM is small, a tonne at the keel is worth this much more than one at the deck.
_LOW_WEIGHT = 0.3
_CATEGORIES = ("stability", "limit_curve", "damage", "lifting", "strength", "draft")


@dataclass(frozen=True)
class ThinMargin:
    """`lack` is the share of the healthy margin that is missing, and `price` its cost in t."""

    words: str
    lack: float
    price: float


@dataclass(frozen=True)
class Health:
    """What the officer asks for, such as a margin or a GM range, takes the place of ours."""

    ship: Ship
    target: Target

    @property
    def percent(self) -> float:
        """The margin for which to make the model's rows."""
        return self.target.margin or _BEYOND * MARGIN * self.target.healthy

    def wants_upright(self, result: Result) -> bool:
        """In a lift, her list is the counter-ballast's business."""
        return self.target.healthy and not any("hook" in c.depends_on for c in result.checks)

    def thin(self, result: Result) -> Iterator[ThinMargin]:
        displacement = result.totals.displacement_t
        for check in result.checks:
            if check.margin is not None and check.margin < (wanted := self._wanted(check, result)):
                lack = min(1 - check.margin / wanted, 1.0) if wanted else 0.0
                if lack and check.status == "pass":
                    worth = _WORTH_OF_GM if "gm" in check.depends_on else _WORTH
                    yield ThinMargin(_words(check, wanted), lack, lack * worth * displacement)
        heel = abs(result.floating.heel_deg or 0.0) if result.floating else 0.0
        if heel > _LIST and self.wants_upright(result):
            lack = min(heel / _LIST - 1, 1.0)
            yield ThinMargin(f"a list of {heel:.1f}°", lack, lack * _WORTH * displacement)

    def wishes(self, row: Constraint, result: Result, share: float) -> Iterator[Constraint]:
        """For the margin on one row, which is `share` of the rows of its check that are short."""
        check, displacement = result.check(row.check_id), result.totals.displacement_t
        if check is None or not (wanted := self._wanted(check, result)):
            return
        if "gm" in check.depends_on and "path" not in check.depends_on:
            bare, aim = row.spare + row.in_hand, _BEYOND_IN_GM * wanted / check.scale
            low = _LOW_WEIGHT * displacement * check.scale / self.ship.data.particulars.depth
            for kept, price in ((aim, _WORTH_OF_GM * displacement / aim), (2 * aim, low)):
                yield replace(row, spare=bare - kept, in_hand=kept, price=price)
        elif check.is_of(HEEL):
            kept = _BEYOND * _OF_A_LIFTS_HEEL
            spare = row.spare + row.in_hand - kept
            yield replace(row, spare=spare, in_hand=kept, price=_WORTH * displacement / kept)
        elif row.in_hand:
            yield replace(row, price=share * _WORTH * displacement / row.in_hand)

    def _wanted(self, check: Check, result: Result) -> float:
        """In the check's unit."""
        target = self.target
        if not target.healthy or check.category not in _CATEGORIES or check.margin is None:
            return 0.0
        if "gm" in check.depends_on and result.stability:
            if target.gm_min is not None or target.gm_max is not None:
                return 0.0
            least = result.stability.gm_m - check.margin
            return max(_GM_OF_BREADTH * self.ship.data.particulars.breadth - least, _GM_OVER_LIMIT)
        if target.margin or check.loaded_up_to or check.depends_on == ("hook",):
            return 0.0
        return abs(check.limit or 0.0) * (_OF_A_LIFTS_HEEL if check.is_of(HEEL) else MARGIN / 100)


def thin_note(ship: Ship, target: Target, result: Result) -> Iterator[str]:
    thin = sorted(Health(ship, target).thin(result), key=lambda margin: -margin.price)
    if thin:
        more = f"; and {len(thin) - 3} more" if len(thin) > 3 else ""
        yield (
            "She passes, but some margins are still small: "
            f"{'; '.join(margin.words for margin in thin[:3])}{more}."
        )


def _words(check: Check, wanted: float) -> str:
    assert check.limit is not None
    healthy = check.limit + (wanted if check.relation in ("≥", ">") else -wanted)
    unit = check.unit if check.unit in ("", "°") else f" {check.unit}"
    return f"{check.title} {check.shown(check.value)}{unit} (healthy: {check.shown(healthy)})"
