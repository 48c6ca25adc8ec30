"""A pour and deballasting sequence from one condition to another; or the same for a discharge."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping

import numpy as np

from loadcalc.evaluation import evaluate
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.check import Severity, severity
from loadcalc.model.condition import Condition
from loadcalc.model.constants import SEA_WATER, Floats
from loadcalc.model.errors import InputError
from loadcalc.model.planning import MOST_STEPS, Sequence, Step
from loadcalc.planning.progress import Progress, no_progress, part_of
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.pour_order import TRIMMING_POUR, CargoOperation, Lot, PourOrder
from loadcalc.planning.sequences.result import SequenceResult
from loadcalc.planning.spaces import (
    capacity_mass,
    in_pairs,
    masses_in,
    starting_point,
    step_to,
    with_masses,
)
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import MAX_DRAFT
from loadcalc.weighing.weigh import weigh

# Tried in turn: the largest pour as a share of her loaded displacement, and the share of the
# cargo during which the pumps work.
_ATTEMPTS = ((0.085, 0.85), (0.06, 0.85), (0.06, 0.65), (0.035, 0.95), (0.02, 0.9))
_SAME = 0.01  # t
_MOST_HOLDS = 30
_ROOM_TO_TRIM = 0.002  # of her length
_IN_TURNS = (
    "No order that finishes one grade before the next was found to pass, so the grades alternate."
)
_FOR_HER_TRIM = (
    "Finishing one grade before the next would trim her by the head, or far by the stern, so the "
    "grades alternate."
)
_IN_PAIRS = (
    "One hold alone would put an end of the ship past the draught limit, so two holds are worked "
    "at the same time."
)
# As `PourOrder.trim_fault` counts: 0.3 % of her length by the head, or 2.5 % by the stern.
_BAD_TRIM = 1.1
_OTHER_WEIGHTS = (
    "The final condition has other weights or deck cargo. They are checked once the last step "
    "is done, so take them aboard or ashore then."
)


def propose_pours(
    ship: Ship,
    condition: Condition,
    end: Condition,
    cargo_rate: float | None = None,
    ballast_rate: float | None = None,
    progress: Progress = no_progress,
    *,
    lots: Collection[Lot] = (),
) -> tuple[Sequence, SequenceResult]:
    """Steps from `condition` to `end`, and their full check.

    Where no attempt passes, the nearest is given with its failing result. With `lots` the work
    goes grade by grade, unless she passes, or keeps a fair trim, only with the grades in turns.
    """
    ballast_rate = ballast_rate or ship.data.planning.ballast_rate
    speed = SEA_WATER * ballast_rate / cargo_rate if cargo_rate and ballast_rate else None
    stated = end.changed(sequence=None)
    start, end = starting_point(ship, condition), starting_point(ship, end)
    first, work, last = _stages(ship, start, end, speed, lots)
    order, tried = PourOrder(work, part_of(progress, 0, 0.2)), []
    stowage = {id_: load for id_, load in end.holds.items() if load.mass}
    kind = "loading" if work.loads else "discharge"
    settings: dict[str, object] = {
        "cargo_rate": cargo_rate,
        "ballast_rate": ballast_rate,
        "stowage": stowage,
        "end": stated,
    }
    of_weights = _OTHER_WEIGHTS * (
        (start.weight, start.hatch_cargo) != (end.weight, end.hatch_cargo)
    )
    loaded = max(weigh(ship, one).displacement for one in (start, end))
    trimmed = [] if lots and _is_near_the_bottom(ship, end) else work.trimming_lots()
    attempts = _within_her_draught(order, _attempts(work, order, loaded, trimmed))
    for attempt, (states, note) in enumerate(attempts):
        steps = (*first, *_pours(work, states, bool(trimmed)), *last)
        stating = {**settings, "note": f"{note} {of_weights}".strip()}
        sequence = Sequence.model_validate({"kind": kind, "step": steps, **stating})
        share = part_of(progress, 1 - 0.8 * 0.3**attempt, 1 - 0.8 * 0.3 ** (attempt + 1))
        result = check_sequence(ship, condition.changed(sequence=sequence), share)
        tried.append((sequence, result))
        if not _another_order_may_help(result):
            return sequence, result
    return max(tried, key=lambda pair: _merit(pair[1]))


def _attempts(
    work: CargoOperation, order: PourOrder, loaded: float, trimmed: list[int]
) -> Iterator[tuple[list[Floats], str]]:
    """The orders to check, the most wanted first. One whose grades take turns says why."""
    largest = max(abs(lot.tonnes) for lot in work.lots)

    def states(pour: float, pace: float, by_grade: bool) -> list[Floats]:
        passes = min(math.ceil(largest / (pour * loaded)), (MOST_STEPS - 5) // len(work.lots))
        return order.states(passes, pace, trimmed, by_grade)

    graded = len({lot.grade for lot in work.lots}) > 1
    if graded:
        in_order = states(*_ATTEMPTS[0], True)
        one_way = len({lot.tonnes > 0 for lot in work.lots}) == 1
        if one_way and (fault := order.trim_fault(in_order)) > _BAD_TRIM:
            in_turns = states(*_ATTEMPTS[0], False)
            if order.trim_fault(in_turns) < fault / 2:
                yield in_turns, _FOR_HER_TRIM
        yield in_order, ""
        yield states(*_ATTEMPTS[1], True), ""
    for attempt in _ATTEMPTS:
        yield states(*attempt, False), _IN_TURNS * graded


def _within_her_draught(
    order: PourOrder, attempts: Iterable[tuple[list[Floats], str]]
) -> Iterator[tuple[list[Floats], str]]:
    """Those that need two holds at once come last, since a terminal may have only one loader."""
    in_pairs_of_holds = []
    for states, note in attempts:
        if paired := order.paired(states):
            in_pairs_of_holds.append((paired, f"{note} {_IN_PAIRS}"))
        else:
            yield states, note
    yield from in_pairs_of_holds


def _is_near_the_bottom(ship: Ship, end: Condition) -> bool:
    """Then a last pour at one end would need the other end too deep before it."""
    depth = evaluate(ship, end).check(MAX_DRAFT.id) if end.max_draft else None
    return depth is not None and (depth.margin or 0.0) < _ROOM_TO_TRIM * ship.lpp


def _merit(result: SequenceResult) -> tuple[Severity, float]:
    passing = sum(moment.verdict == "pass" for moment in result.moments)
    return severity(result.worst.check), passing / len(result.moments)


def _another_order_may_help(result: SequenceResult) -> bool:
    """Not where a check is at its worst before the first pour, or after the last."""
    last = result.moments[-1].position
    return any(low.check.status != "pass" and 0 < low.at.position < last for low in result.lows)


def _stages(
    ship: Ship, start: Condition, end: Condition, speed: float | None, lots: Collection[Lot]
) -> tuple[list[Step], CargoOperation, list[Step]]:
    """Bunkers are taken and ballast holds emptied before the pours; those are filled after."""
    before, after = masses_in(ship, start), masses_in(ship, end)
    for id_ in ship.tanks:
        # She keeps the density that her tanks have now, so the same mass may not fit.
        after[id_] = min(
            after[id_], max(capacity_mass(ship, start, id_), before[id_]) or after[id_]
        )
    wet = [{i for i, load in c.holds.items() if load.ballast and load.mass} for c in (start, end)]
    drained, flooded = sorted(wet[0] - wet[1]), {i: after[i] for i in sorted(wet[1])}
    flooded = {id_: mass for id_, mass in flooded.items() if abs(mass - before[id_]) > _SAME}
    after |= {id_: before[id_] if id_ in wet[0] else 0.0 for id_ in wet[1]}
    before |= dict.fromkeys(drained, 0.0)
    changed = [id_ for id_ in before if abs(after[id_] - before[id_]) > _SAME]
    holds = [id_ for id_ in changed if id_ in ship.holds]
    ballast = [id_ for id_ in changed if id_ in ship.tanks and ship.tanks[id_].kind == "ballast"]
    others = {id_: after[id_] for id_ in changed if id_ not in (*holds, *ballast)}
    if not (holds or lots):
        raise InputError("has the same cargo as the start; choose another condition", place="end")
    if len(holds) > _MOST_HOLDS:
        raise InputError(f"changes more than {_MOST_HOLDS} holds; plan it in parts", place="end")
    lots = lots or [
        Lot(id_, before[id_], after[id_], _cargo_of(id_, start, end, before, after))
        for id_ in holds
    ]
    emptied = dict.fromkeys(drained, 0.0)
    ready = with_masses(ship, start, {**emptied, **others})
    ready = ready.changed(state="harbour", homogeneous=None)
    # The plan's clock starts once the bunkers are aboard.
    bunkers = step_to(ship, others, "Bunkers, beforehand").model_copy(update={"hours": 0.0})
    first = (bunkers, step_to(ship, emptied, "Empty the ballast hold"))
    return (
        [step for step in first if step.holds or step.tanks],
        CargoOperation(ship, ready, before, after, list(lots), in_pairs(ship, ballast), speed),
        [step_to(ship, flooded, "Fill the ballast hold")] if flooded else [],
    )


def _cargo_of(
    id_: str,
    start: Condition,
    end: Condition,
    before: Mapping[str, float],
    after: Mapping[str, float],
) -> HoldLoad:
    if not before[id_]:
        return end.holds[id_].model_copy(update={"mass": 0.0})
    if after[id_] and start.holds[id_].bulk_density != end.holds[id_].bulk_density:
        problem = f"has another cargo in {id_}; plan the discharge and the loading separately"
        raise InputError(problem, place="end")
    return start.holds[id_]


def _is_a_trimming_pour(before: Floats, after: Floats) -> bool:
    return bool(np.isclose((after - before).sum(), TRIMMING_POUR))


def _pours(work: CargoOperation, states: list[Floats], trimming: bool) -> Iterator[Step]:
    before = work.masses(last := np.zeros(len(work.units)))
    ends = [*work.end.items(), *((lot.hold, lot.after) for lot in work.lots)]
    for number, state in enumerate(states, 1):
        exact = work.masses(state)
        after = {id_: float(round(mass)) for id_, mass in exact.items()}
        after |= {id_: t for id_, t in ends if id_ in exact and abs(exact[id_] - t) < _SAME}
        lots = work.lots_of(last, state)
        moved = {id_: after[id_] for id_ in exact if abs(exact[id_] - before[id_]) > 1e-6}
        trims = trimming and number > len(states) - 2 and _is_a_trimming_pour(last, state)
        name = "Trimming pour" if trims else "Pour" if lots[0].tonnes > 0 else "Draw"
        if grades := " and ".join(dict.fromkeys(lot.grade for lot in lots if lot.grade)):
            name = f"{grades}, trimming" if trims else grades
        yield step_to(work.ship, moved, name)
        before, last = exact, state
