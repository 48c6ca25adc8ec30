"""What lifting says of a condition that has no [[lift]]."""

from loadcalc.model.check import Criterion, Findings, not_applicable, not_used
from loadcalc.model.condition import Condition

NO_HOOK = Criterion(
    "data.lift",
    "Load without a hook",
    "ClassNK Annex U1.1.1-3 1.1.1",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
OF_WORKING_CRANES = tuple(f"ship.crane.{key}" for key in ("load_chart", "max_heel", "max_trim"))


def without_lift(condition: Condition) -> Findings:
    keys = ("condition.lift", "condition.lifting", "ship.lifting", "ship.roller")
    findings = not_applicable("Lifting", "The condition has no lift.", *keys, *OF_WORKING_CRANES)
    if (terms := condition.lifting) is None:
        return findings
    if piece := terms.cargo or (terms.load and f"a load of {terms.load:g} t"):
        why = f"[lifting] names {piece}, but no hook carries it; add a [[lift]], or remove it there"
        return Findings((NO_HOOK.not_assessed(why),))
    why = "The condition has no [[lift]], so the general criteria apply."
    return findings + not_used("The [lifting] section", why, "condition.lifting")
