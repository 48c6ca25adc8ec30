"""Changes to a sequence that an officer makes by hand."""

from collections.abc import Mapping

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.planning import MOST_STEPS, Sequence, Step
from loadcalc.planning.advice.result import Advice
from loadcalc.planning.observed import unexplained, with_observations
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.result import WorstCheck
from loadcalc.planning.spaces import capacity_mass, in_pairs, step_to
from loadcalc.ship import Ship


def with_steps(ship: Ship, condition: Condition, steps: tuple[Step, ...]) -> Condition:
    """Raises InputError if they do not fit."""
    if len(steps) > MOST_STEPS:
        raise InputError(f"a sequence has at most {MOST_STEPS} steps; plan it in two parts")
    sequence = (condition.sequence or Sequence()).model_copy(update={"step": steps})
    changed = condition.changed(sequence=sequence)
    if steps:
        legs_of(ship, changed)
    return changed


def swapped(ship: Ship, condition: Condition, index: int) -> Condition:
    """With the step at `index` and the next in the other order, each moving what it did."""
    legs = legs_of(ship, condition)
    steps = [leg.step for leg in legs]
    first, second = legs[index : index + 2]
    earlier = {transfer.id: transfer for transfer in first.transfers}
    between, ends = {}, {}
    for transfer in second.transfers:
        if other := earlier.get(transfer.id):
            mass = other.from_t + transfer.to_t - transfer.from_t
            between[transfer.id] = min(
                max(mass, 0.0), capacity_mass(ship, second.start, transfer.id)
            )
            ends[transfer.id] = transfer.to_t
    steps[index : index + 2] = (
        _ending_with(ship, second.step, between),
        _ending_with(ship, first.step, ends),
    )
    return with_steps(ship, condition, tuple(steps))


def _ending_with(ship: Ship, step: Step, masses: Mapping[str, float]) -> Step:
    new, replaced = step_to(ship, masses, ""), {id_.casefold() for id_ in masses}
    holds, tanks = (
        {**{id_: amount for id_, amount in old.items() if id_.casefold() not in replaced}, **ends}
        for old, ends in ((step.holds, new.holds), (step.tanks, new.tanks))
    )
    return step.model_copy(update={"holds": holds, "tanks": tanks})


def done_up_to(ship: Ship, condition: Condition, number: int) -> Condition:
    """The condition after this step, with the steps that are still to do."""
    legs = legs_of(ship, condition)
    assert condition.sequence is not None
    rest = condition.sequence.model_copy(update={"step": condition.sequence.step[number:]})
    done = legs[number - 1].at(1.0).changed(sequence=rest if rest.step else None)
    return with_observations(done, condition) if unexplained(ship, condition) else done


def condition_of(ship: Ship, condition: Condition, low: WorstCheck) -> Condition:
    """The state in which a check of her sequence is at its worst."""
    if not low.at.step:
        return condition.changed(sequence=None, state=low.at.state)
    leg = legs_of(ship, condition)[low.at.step - 1]
    if low.at.share == 1:
        for ending in leg.endings[:-1]:
            if low.check in evaluate(ship, ending).checks:
                return ending
    return leg.at(low.at.share)


def advice_as_steps(ship: Ship, advice: Advice) -> Sequence:
    """Its ballast moves, twin tanks together; out of a loll, strictly one at a time."""
    ends = {move.id: move.to_t for move in advice.moves if move.kind == "ballast"}
    groups = [(id_,) for id_ in ends] if advice.loll else in_pairs(ship, ends)
    steps = (step_to(ship, {i: ends[i] for i in group}, " and ".join(group)) for group in groups)
    return Sequence(kind="ballast", step=tuple(steps))
