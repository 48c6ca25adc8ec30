"""The Damage tab, and the verdict while the damage cases are calculated."""

import asyncio
import threading

import pytest
from pytest import approx

from loadcalc import evaluate, load_ship
from loadcalc.damage.selection import with_cases
from loadcalc.evaluation import evaluate_early
from loadcalc.files.library import find_ship
from tests.builders import cargo_to, condition
from tests.damage.ships import subdivided
from tests.planning.ships import stored
from tests.tui.driving import LoneLive, officer_at


@pytest.fixture
def ship(tmp_path):
    return subdivided(tmp_path / "ship", damage_case=[{"id": "MID", "flooded": ["M"]}])


def test_an_early_result_has_the_intact_figures_and_never_passes(ship):
    given = condition(ship, weight=[cargo_to(4)])
    early, whole = evaluate_early(ship, given), evaluate(ship, given)
    assert (early.verdict, whole.verdict) == ("incomplete", "pass")
    assert (early.stability, early.damage) == (whole.stability, None)


@pytest.fixture
def bulker(practice_damage_cases):
    return load_ship(find_ship("bulker"))


def test_flooded_holds_wait_only_where_the_damage_cases_keep_the_result_from_passing(bulker):
    laden = stored(bulker, "homogeneous")
    early = evaluate_early(bulker, laden)
    assert (early.verdict, early.strength.flooded) == ("incomplete", ())
    assert len(evaluate_early(with_cases(bulker), laden).strength.flooded) == len(bulker.holds)


async def test_the_chosen_flooded_hold_outlasts_an_edit(bulker):
    async with officer_at(bulker, stored(bulker, "homogeneous")) as officer:
        await officer.go_to("Strength")
        tab = officer.shell.tab
        tab._choose("Flooded")
        await officer.press("home", "down")
        chosen = tab._sheet.key
        officer.shell.edit(officer.shell.bench.condition.with_tanks("percent", {"FPT": 1}))
        await officer.settle()
        assert (tab._sheet.key, chosen) == ("H2", "H2")


@pytest.mark.parametrize("live", [False, True])
async def test_the_screen_stays_checking_until_the_cases_are_in(ship, monkeypatch, live):
    async with officer_at(ship, condition(ship, weight=[cargo_to(4)])) as officer:
        shell, gate = officer.shell, threading.Event()
        shell.bench.shared = LoneLive(ship) if live else None
        calculation = shell.bench.calculation

        def held():
            work = calculation()
            return lambda: gate.wait() and work()

        monkeypatch.setattr(shell.bench, "calculation", held)
        try:
            # The second edit does not wait for the first one's cases.
            for draft in (4.2, 4.4):
                shell.edit(edited := condition(ship, weight=[cargo_to(draft)]))
                while shell.view.condition is not edited:
                    await asyncio.sleep(0.002)
            await officer.pilot.pause()
            seen, to_sign = officer.sees(), shell.tabs["Log"].recorder._present()
        finally:
            gate.set()
        assert ("CHECKING" in seen, "Aft 4.40" in seen, "PASS" in seen) == (True, True, False)
        assert "The intact checks pass" in seen
        assert to_sign.result.check("damage.range") is not None
        await officer.settle()
        assert " PASS " in officer.sees().splitlines()[1]


async def test_a_space_is_holed_and_she_is_put_aground(ship):
    async with officer_at(ship, condition(ship, weight=[cargo_to(4)])) as officer:
        await officer.go_to("Damage")
        assert "The worst case is MID" in officer.sees()
        await officer.press("space", "enter")
        assert "HOLED" in officer.sees() and "Aft 5.00 m" in officer.sees()
        assert "for this casualty only" in (verdict := officer.sees().splitlines()[1])
        assert "HOLED" in verdict
        await officer.press("a", *"40", *["down"] * 5, *"4,75", "enter", "minus")
        assert officer.result.grounding.refloat_rise_m == approx(0.5)
        await officer.press("x")
        assert (officer.condition.casualty, officer.condition.grounding) == (None, None)
