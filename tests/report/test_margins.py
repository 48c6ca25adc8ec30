"""On the box barge KM = T/2 + B²/12T, and each metre of draught is the same number of tonnes."""

import pytest

from loadcalc import evaluate
from loadcalc.report.in_hand import gm_in_hand, tonnes_to_marks
from loadcalc.report.margins import tightest_margins
from loadcalc.stability.draft_limits import TRIM
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("ship"))


def loaded(ship, draft, kg=5.0, **keys):
    loading = condition(ship, weight=[cargo_to(draft, kg)], **keys)
    return ship, loading, evaluate(ship, loading)


@pytest.mark.parametrize(("draft", "metres"), [(5, 1), (6, 0), (6.5, -0.5)])
def test_tonnes_to_the_marks(ship, draft, metres):
    found = tonnes_to_marks(*loaded(ship, draft))
    assert metres * TONNES_PER_METRE - 1 <= found.amount <= metres * TONNES_PER_METRE + 1e-6
    assert ("too much" in found.words) == (metres < 0)


def test_the_port_s_limit_can_leave_less_than_the_load_line(ship):
    found = tonnes_to_marks(*loaded(ship, 5, max_draft=5.25))
    assert found.amount == pytest.approx(TONNES_PER_METRE / 4, abs=1) and "port" in found.words


@pytest.mark.parametrize("draft", [3, 5, 6])
def test_gm_in_hand_passes_and_two_centimetres_more_do_not(ship, draft):
    rise = gm_in_hand(*loaded(ship, draft)).amount
    assert 0 < rise <= draft / 2 + 16**2 / 12 / draft - 5 - 0.15
    verdicts = [loaded(ship, draft, 5 + rise + more)[2].verdict for more in (0, 0.02)]
    assert verdicts == ["pass", "fail"]


def test_an_unstable_ship_has_no_gm_in_hand(ship):
    found = gm_in_hand(*loaded(ship, 5, kg=6.7))
    assert (found.amount, found.words) == (None, "none")


def test_the_load_line_leads_the_margins_only_when_it_is_broken(ship):
    within = tightest_margins(loaded(ship, 6)[2], 99)
    shares = [round(margin.used, 6) for margin in within]
    assert shares == sorted(shares, reverse=True) and shares[0] <= 1
    assert "load_line" not in [margin.check.id for margin in within]
    first = tightest_margins(loaded(ship, 6.3)[2])[0]
    assert (first.check.id, first.used) == ("load_line", pytest.approx(1.05))


def test_an_overload_is_graver_than_a_trim_far_over_its_limit(ship):
    result = loaded(ship, 6.1)[2]
    trim = TRIM.at_most(9.0, 1.0)
    problems = result.model_copy(update={"checks": (trim, *result.checks)}).problems
    assert [check.id for check in problems] == ["load_line", "draft.trim"]


def test_nothing_is_in_hand_while_the_weights_are_in_doubt(ship):
    _, loading, _ = loaded(ship, 5)
    keel = loading.weight[0].model_copy(update={"vcg": 0.0})
    doubted = loading.changed(weight=(keel,))
    result = evaluate(ship, doubted)
    for in_hand in (tonnes_to_marks, gm_in_hand):
        assert in_hand(ship, doubted, result).words == "not known"
