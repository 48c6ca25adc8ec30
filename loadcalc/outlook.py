"""What a condition says of other states than the present: its voyage, steps and estimates.

This takes many evaluations, so it stands beside the verdict and is no part of it. A lift's path
is not here, since `lift.path` is one of the verdict's own checks.
"""

from typing import TYPE_CHECKING, Literal
from weakref import WeakKeyDictionary

from loadcalc.crosscheck.uncertainty import uncertainties_of
from loadcalc.evaluation import evaluate
from loadcalc.model.check import Verdict, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import PlacedOmission, placed_once
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.ship import Ship

if TYPE_CHECKING:
    from loadcalc.planning.sequences.result import CheckedStep, SequenceResult

Topic = Literal["voyage", "sequence", "estimates"]
_OUTCOMES = {"pass": "passes", "fail": "fails", "incomplete": "is not assessed"}


class OutlookItem(Figures):
    """`where` names the state in a word or two, such as `Arrival` or `Step 3`.

    `not_covered` is for the whole voyage or sequence, and stands on its first item.
    """

    subject: Topic
    verdict: Verdict
    where: str
    detail: str
    step: int | None = None
    check: str | None = None
    not_covered: tuple[PlacedOmission, ...] = ()

    @property
    def headline(self) -> str:
        return f"{self.where} {_OUTCOMES[self.verdict]}"

    @property
    def words(self) -> str:
        return f"{self.headline}: {self.detail}"


Outlook = tuple[OutlookItem, ...]
# The strip, the report and the signature ask in turn about the same condition.
_last: WeakKeyDictionary[Ship, tuple[Condition, Outlook]] = WeakKeyDictionary()


def topics_of(condition: Condition) -> tuple[Topic, ...]:
    asked: dict[Topic, object] = {
        "voyage": condition.voyage_plan,
        "sequence": condition.sequence and (condition.sequence.step or condition.sequence.end),
        "estimates": uncertainties_of(condition),
    }
    return tuple(subject for subject, given in asked.items() if given)


def known_outlook(ship: Ship, condition: Condition) -> Outlook | None:
    """None where it has still to be worked out."""
    if (last := _last.get(ship)) and last[0] == condition:
        return last[1]
    return None if topics_of(condition) else ()


def outlook_of(ship: Ship, condition: Condition, progress: Progress = no_progress) -> Outlook:
    """`progress` may raise to cancel. What cannot be worked out is incomplete, with the reason."""
    if (known := known_outlook(ship, condition)) is not None:
        return known
    found: list[OutlookItem] = []
    for subject in topics_of(condition):
        work = {"voyage": _voyage, "sequence": _steps, "estimates": _estimates}[subject]
        try:
            found += work(ship, condition, progress)
        except (InputError, Lost, NotAssessable) as reason:
            found.append(unknown(subject, str(reason)))
    if any(item.subject == "estimates" and item.verdict != "pass" for item in found):
        found = [item for item in found if item.subject != "estimates" or item.verdict != "pass"]
    _last[ship] = condition, tuple(found)
    return tuple(found)


def unknown(subject: Topic, reason: str) -> OutlookItem:
    where = "Worst estimate" if subject == "estimates" else subject.capitalize()
    return OutlookItem(subject=subject, verdict="incomplete", where=where, detail=reason)


def not_passing(outlook: Outlook) -> list[OutlookItem]:
    """Those that do not pass, failures first."""
    return sorted((p for p in outlook if p.verdict != "pass"), key=lambda p: p.verdict != "fail")


def _voyage(ship: Ship, condition: Condition, progress: Progress) -> list[OutlookItem]:
    """Its gravest failure and its first open check; or else what it carries."""
    from loadcalc.voyage.checking import check_voyage
    from loadcalc.voyage.coverage import not_covered_on

    result = check_voyage(ship, condition, progress)
    gravest = {at.check.status: at for at in reversed(result.problems)}
    found = [
        OutlookItem(
            subject="voyage",
            verdict=verdict_of([at.check]),
            where="Voyage",
            detail=f"{at.check.summary} ({at.where})",
            check=at.check.id,
        )
        for _, at in sorted(gravest.items())
    ] or [OutlookItem(subject="voyage", verdict="pass", where="Voyage", detail=result.summary)]
    # One that passes is left to the item for the present condition.
    if (worst := result.worst_estimate) and worst.verdict != "pass":
        found.append(OutlookItem(subject="estimates", where="Worst estimate", **dict(worst)))
    return _leaving_out(found, not_covered_on(result))


def _leaving_out(items: list[OutlookItem], gaps: tuple[PlacedOmission, ...]) -> list[OutlookItem]:
    return [items[0].model_copy(update={"not_covered": gaps}), *items[1:]]


def _steps(ship: Ship, condition: Condition, progress: Progress) -> list[OutlookItem]:
    from loadcalc.planning.sequences.checking import check_sequence

    result = check_sequence(ship, condition, progress)
    return _leaving_out(_outcomes(result), placed_once([("The steps", result.not_covered)]))


def _outcomes(result: "SequenceResult") -> list[OutlookItem]:
    """The first step that fails, the first that is not assessed, and an arrival that is either."""
    start, *steps = result.steps
    named = [next((s for s in steps if s.verdict == bad), None) for bad in ("fail", "incomplete")]
    if result.kind == "voyage" and steps[-1].verdict != "pass" and steps[-1] not in named:
        named.insert(0, steps[-1])
    if found := [_step(result, step) for step in named if step]:
        return found
    if start.verdict != "pass":
        return [_step(result, start)]
    where = "Voyage" if result.kind == "voyage" else "Sequence"
    detail = f"every check passes from the start to the end of step {len(steps)}"
    return [OutlookItem(subject="sequence", verdict="pass", where=where, detail=detail)]


def _step(result: "SequenceResult", step: "CheckedStep") -> OutlookItem:
    arrives = result.kind == "voyage" and step is result.steps[-1]
    where = "Arrival" if arrives else f"Step {step.number}" if step.number else "Start"
    check, name = step.worst.check, step.name if step.name != where else ""
    return OutlookItem(
        subject="sequence",
        verdict=step.verdict,
        where=where,
        detail=f"{check.summary} ({name})" if name else check.summary,
        step=step.number,
        check=check.id,
    )


def _estimates(ship: Ship, condition: Condition, progress: Progress) -> list[OutlookItem]:
    from loadcalc.crosscheck.assessment import Part, crosscheck

    entered = condition.unobserved()
    only: tuple[Part, ...] = ("estimates",)
    tried = crosscheck(ship, entered, evaluate(ship, entered), only, progress)
    if (found := tried.estimates) is None:
        raise NotAssessable(tried.not_assessed["estimates"])
    broken = next((check for check in found.checks if check.status != "pass"), None)
    if broken:
        detail = f"{broken.title}, with {broken.when}"
    elif found.survives:
        detail = f"every check passes in all {found.cases} cases tried"
    else:
        detail = "the condition does not pass as it is entered"
    item = OutlookItem(
        subject="estimates",
        verdict=found.worst_verdict,
        where="Worst estimate",
        detail=detail,
        check=broken.check if broken else None,
    )
    return [item]
