import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.crosscheck.assessment import crosscheck
from tests.builders import barge, cargo_to, condition
from tests.cargo.ships import cover_ship, on_deck, stack
from tests.crosscheck.observing import held

KM = 2 + 256 / 48


def worst_of(found, check):
    return next(each for each in found.estimates.checks if each.check == check)


def item(name, **keys):
    return {"name": name, "mass": 100.0, "lcg": 40.0, "vcg": 5.0, **keys}


def test_small_doubts_leave_the_verdict_standing(tmp_path):
    ship = barge(tmp_path)
    found = held(ship, condition(ship, weight=[cargo_to(4.0, vcg_tolerance=0.2)]))
    assert found.estimates.survives and not found.warnings
    assert worst_of(found, "is.gm").worst == pytest.approx(KM - 5 - 0.2 * 3608 / 5248)


def test_two_doubts_break_together_what_neither_does_alone(tmp_path):
    ship = barge(tmp_path)
    holds = {"H1": {"mass": 1000, "density": 1, "tolerance": 80}}
    entered = condition(ship, holds=holds, weight=[cargo_to(5.9 - 1000 / 1312, tolerance=100)])
    found = held(ship, entered)
    assert (found.estimates.verdict, found.estimates.worst_verdict) == ("pass", "fail")
    first, second = found.estimates.influences
    assert (first.input, first.change, first.check, first.verdict) == (
        "Cargo mass",
        100,
        "load_line",
        "pass",
    )
    assert (first.margin_used_percent, second.margin_used_percent) == pytest.approx(
        (76.22, 60.98), abs=0.01
    )
    assert worst_of(found, "load_line").worst == pytest.approx(5.9 + 180 / 1312)
    assert "Confirm Cargo mass first" in found.warnings[0]


def test_a_tank_believed_full_may_be_slack(tmp_path):
    ship = barge(tmp_path)
    found = held(
        ship,
        condition(ship, weight=[cargo_to(4.0)], tanks={"FO": {"percent": 100, "tolerance": 36}}),
    )
    total = 5248 + 324
    draft = total / 1312
    gm = draft / 2 + 256 / 12 / draft - (5248 * 5 + 324 * 1.8 + 750) / total
    assert worst_of(found, "is.gm").worst == pytest.approx(gm, abs=0.01)


def test_many_errors_athwartships_add_up_on_an_upright_ship(tmp_path):
    ship = barge(tmp_path, limits={"max_list": 1.0})
    weights = [cargo_to(4.0), *(item(f"Case {n}", tcg_tolerance=0.5) for n in range(7))]
    found = held(ship, condition(ship, weight=weights))
    assert not found.estimates.exhaustive and not found.estimates.survives
    assert worst_of(found, "draft.list").when.count("Case") == 7


def test_the_height_of_a_stack_enters_its_cover(tmp_path):
    ship = cover_ship(tmp_path)
    found = held(ship, on_deck(ship, stack(45, 2.5, vcg_tolerance=0.4, lcg_tolerance=20.0)))
    assert worst_of(found, "hatch.C1.uplift").status == "fail"


def test_the_height_of_a_holds_cargo_can_be_doubted(tmp_path, monkeypatch):
    # GM has a wide margin here, and is not among the few checks that are listed.
    monkeypatch.setattr("loadcalc.crosscheck.estimates._SHOWN_CHECKS", 100)
    ship = barge(tmp_path)
    entered = condition(ship, holds={"H1": {"mass": 3608, "density": 1, "vcg_tolerance": 0.5}})
    gm = worst_of(held(ship, entered), "is.gm")
    assert gm.value - gm.worst == pytest.approx(0.5 * 3608 / 5248)


@settings(max_examples=6)
@given(st.lists(st.floats(-1, 1), min_size=6, max_size=6))
def test_no_case_within_the_tolerances_is_worse_than_the_worst(tmp_path, shares):
    ship, places = barge(tmp_path), [(15.0, 9.0), (40.0, 12.0), (70.0, 1.0)]
    uncertain = [item("W", lcg=x, vcg=z, tolerance=50, vcg_tolerance=1) for x, z in places]
    real = [
        item("W", lcg=x, vcg=z + up, mass=100 + 50 * more)
        for (x, z), up, more in zip(places, shares[:3], shares[3:], strict=True)
    ]
    result = evaluate(ship, condition(ship, weight=[cargo_to(4.0), *real]))
    for each in held(ship, condition(ship, weight=[cargo_to(4.0), *uncertain])).estimates.checks:
        assert result.check(each.check).margin >= abs(each.worst - each.limit) - 1e-3 * abs(
            each.limit
        )


def test_the_work_tells_its_progress_and_can_be_cancelled(tmp_path):
    ship, shares = barge(tmp_path), []
    entered = condition(ship, weight=[cargo_to(4.0, tolerance=9, vcg_tolerance=0.1)])

    def cancel_late(share):
        shares.append(share)
        if share > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        crosscheck(ship, entered, evaluate(ship, entered), progress=cancel_late)
    assert shares == sorted(shares) and len(shares) == 6
