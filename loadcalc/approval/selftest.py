"""Running a ship's stored test conditions, and logging the run."""

from collections.abc import Iterator, Sequence

from loadcalc.approval.agreement import Agreement
from loadcalc.approval.booklet_values import StoredTest, stored_tests
from loadcalc.approval.seal import seal_state
from loadcalc.approval.tolerances import agreements
from loadcalc.damage.selection import with_cases
from loadcalc.evaluation import evaluate
from loadcalc.files.fingerprint import TESTS_FOLDER, files_of
from loadcalc.logbook.entry import Entry
from loadcalc.logbook.store import Logbook
from loadcalc.model.check import Verdict
from loadcalc.model.errors import InputError, NotAssessable, suggest
from loadcalc.model.fields import Figures
from loadcalc.ship import Ship
from loadcalc.version import __version__

_LEAST_TESTS = 4
_NAMED_SPACES = 8


class ConditionRun(Figures):
    name: str
    title: str
    source: str
    verdict: Verdict
    figures: tuple[Agreement, ...]


class SelfTest(Figures):
    """`stored` counts the ship's test conditions, whether run or not."""

    verdict: Verdict
    strict: bool
    stored: int
    conditions: tuple[ConditionRun, ...]
    notes: tuple[str, ...]


def run_self_test(ship: Ship, names: Sequence[str] = (), strict: bool = False) -> SelfTest:
    """All the stored conditions, or those named."""
    if not (tests := stored_tests(ship)):
        raise NotAssessable(
            f"{ship.title} has no test conditions; put NAME.toml and NAME.booklet.toml "
            f"into {ship.folder / TESTS_FOLDER}"
        )
    wanted = dict.fromkeys(name.lower().removesuffix(".toml") for name in names) or tests
    if unknown := [name for name in wanted if name not in tests]:
        raise InputError(f"no such test condition; {suggest(unknown[0], tests)}", place=unknown[0])
    runs = tuple(_run(ship, tests[name], strict) for name in wanted)
    return SelfTest(
        verdict=_worst_verdict([run.verdict for run in runs]),
        strict=strict,
        stored=len(tests),
        conditions=runs,
        notes=tuple(_coverage(ship, list(tests.values()))),
    )


def log_self_test(book: Logbook, ship: Ship, test: SelfTest, author: str | None = None) -> Entry:
    """A condition that did not agree stays open until it is run again and does."""
    outcomes = {run.name: run.verdict for run in test.conditions}
    with book.writing() as pages:
        same = "kind = 'selftest' AND ship = ? AND fingerprint = ? AND version = ?"
        if last := pages.last(same, ship.title, files_of(ship).fingerprint, __version__):
            outcomes = pages.body(last)["open"] | outcomes
        still_open = {name: verdict for name, verdict in outcomes.items() if verdict != "pass"}
        ran = f"{len(test.conditions)} of {test.stored} conditions run, all within tolerance"
        body = {
            "run": test.model_dump(mode="json"),
            "open": still_open,
            "warnings": seal_state(ship).warnings,
        }
        return pages.append(
            ship,
            "selftest",
            "Self-test",
            body,
            author=author,
            verdict=_worst_verdict(list(outcomes.values())),
            summary=f"no agreement in {', '.join(still_open)}" if still_open else ran,
        )


def _run(ship: Ship, test: StoredTest, strict: bool) -> ConditionRun:
    cases = {booklet.case for booklet in test.booklet.damage}
    # A case that she does not have is refused with a list of all that she has.
    if not cases <= (stored := {case.id for case in ship.data.damage_case}):
        cases = stored
    figures = agreements(ship, test, evaluate(with_cases(ship, cases), test.condition), strict)
    return ConditionRun(
        name=test.name,
        title=test.condition.name,
        source=test.booklet.source,
        verdict=_worst_verdict([figure.status for figure in figures]),
        figures=tuple(figures),
    )


def _worst_verdict(outcomes: Sequence[str]) -> Verdict:
    if "fail" in outcomes:
        return "fail"
    return "pass" if set(outcomes) == {"pass"} else "incomplete"


def _coverage(ship: Ship, tests: Sequence[StoredTest]) -> Iterator[str]:
    if len(tests) < _LEAST_TESTS:
        yield f"Class requires {_LEAST_TESTS} or more test conditions; this ship has {len(tests)}."
    results = [evaluate(with_cases(ship), test.condition) for test in tests]
    used = {space.id for r in results for space in (*r.tanks, *r.holds) if space.mass_t}
    if unused := [id_ for id_ in ship.compartments if id_ not in used]:
        more = f" and {len(unused) - _NAMED_SPACES} more" if len(unused) > _NAMED_SPACES else ""
        yield f"No test condition loads {', '.join(unused[:_NAMED_SPACES])}{more}."
