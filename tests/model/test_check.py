import math

import pytest

from loadcalc.model.check import Criterion, verdict_of, worst

RULE = Criterion(
    "rule",
    "A rule",
    "Clause 1",
    "m",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_what_is_no_number_is_no_pass(value):
    assert {RULE.at_least(value, 1).status, RULE.at_most(value, 1).status} == {"not_assessed"}


def test_a_limit_holds_at_equality_unless_it_is_strict():
    assert RULE.at_most(0.1 + 0.2, 0.3).status == "pass"
    assert RULE.compare(1, ">", 1).status == "fail"


def test_the_verdict_is_that_of_the_worst_check():
    good, open_, bad = RULE.at_least(2, 1), RULE.not_assessed("no data"), RULE.at_least(0, 1)
    verdicts = [verdict_of(checks) for checks in ([good], [good, open_], [open_, bad], [])]
    assert verdicts == ["pass", "incomplete", "fail", "incomplete"]
    assert (worst([good, open_]), worst([open_, bad])) == (open_, bad)
