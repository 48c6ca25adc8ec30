"""What a plan leaves out: keys that it does not use, and what its steps do not cover."""

from collections.abc import Sequence

from loadcalc.model.check import Findings, not_used
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import Omission, not_covered_in
from loadcalc.result import Result
from loadcalc.ship import Ship

GRAIN_AT_THE_BERTH = not_used(
    "The heel and area criteria for grain, in harbour",
    "The Grain Code requires them on the voyage, so they are checked when she is ready to sail.",
)
DAMAGE_AT_THE_BERTH = not_used(
    "The damage cases, during the work in harbour",
    "They are for the ship as she sails, so they are checked at sea and after the last step.",
)
LIFT_ON_PASSAGE = not_used(
    "The lift, during the passage",
    "It is taken to be made at the start. She sails with its load landed and the booms stowed.",
)


def of_plan(start: Condition, reached: Result, moves_cargo: bool) -> Findings:
    """`reached` is the result at its end, which names the keys that no check uses."""
    omissions = (omission for subject in reached.coverage for omission in subject.omissions)
    found = Findings(omissions=tuple(filter(_is_unused_key, omissions)))
    if moves_cargo and start.homogeneous is not None:
        found += not_used(
            "Whether the loading is homogeneous",
            "It was declared for the cargo at the start, and is calculated again when the cargo "
            "changes.",
            "condition.homogeneous",
        )
    return found


def of_state(given: str, used: str) -> Findings:
    if given != "harbour" or used == given:
        return Findings()
    why = "This operation uses the sea limits."
    return not_used("The harbour limits", why, "condition.state")


def of_harbour_steps(numbers: Sequence[int]) -> Findings:
    """The steps that would meet the sea limits if they did not state otherwise."""
    if not numbers:
        return Findings()
    return not_used(
        f"The sea limits in step {', '.join(map(str, numbers))}",
        'With state = "harbour" it is not checked whether she may be at sea there.',
    )


def of_end(start: Condition, end: Condition | None) -> Findings:
    """Lists, such as the weights, that the condition to end with replaces by its own."""
    replaced = [
        key
        for key, entries in end or ()
        if isinstance(entries, tuple) and entries and getattr(start, key) not in ((), entries)
    ]
    if not replaced:
        return Findings()
    return not_used(
        f"The start's {' and '.join(f'[[{key}]]' for key in replaced)}, after the last step",
        "She then has those of the final condition, which are different.",
        *(f"condition.{key}" for key in replaced),
    )


def not_covered_in_steps(ship: Ship, results: Sequence[Result]) -> tuple[Omission, ...]:
    """The last result comes first, since its reasons name all that is loaded by then."""
    *earlier, last = results
    # Her damage cases are set aside during the work, which DAMAGE_AT_THE_BERTH says.
    aside = "damage" if ship.data.damage_case else None
    others = (part for result in earlier for part in result.coverage if part.subject != aside)
    return not_covered_in((*last.coverage, *others))


def in_words(omission: Omission) -> str:
    return f"{omission.what}: not used. {omission.why}"


def _is_unused_key(omission: Omission) -> bool:
    keys = omission.keys
    return omission.kind == "not_used" and any(key.startswith("condition.") for key in keys)
