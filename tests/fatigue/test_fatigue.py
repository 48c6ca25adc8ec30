"""Each fatigue formula worked by hand, and the life used."""

import json
import math
from datetime import UTC, datetime

import numpy as np
import pytest

from loadcalc import InputError, evaluate
from loadcalc.fatigue import damage
from loadcalc.logbook.signing import sign
from loadcalc.logbook.store import Logbook
from loadcalc.model import clock
from loadcalc.model.constants import GRAVITY
from loadcalc.model.fatigue import Detail
from tests.builders import condition, condition_toml
from tests.girder.boxes import L, amidships, box_ship, by_loading, detail, fatigue

LN = math.log(1e4)
CYCLES = 31.536e6 / (4 * math.log10(L))
CORNER = detail(id="corner", kind="hatch_corner", weld="none", space="hold", range=400, mean=None)
# 1.03·(1200/1280)·0.77·400
CORNER_YEAR = CYCLES * damage.damage_per_cycle(297.4125)
NO_ALTERNATE = {key: {"alternate": None} for key in ("range", "mean")}


@pytest.mark.parametrize("notch", [10, 100, 300, 900])
def test_the_damage_is_the_integral_over_the_curve(notch):
    scale, ranges = notch / LN, np.linspace(0, 8 * notch, 200_001)
    per_cycle = np.where(ranges > 100.3, ranges**4, ranges**7 / 100.3**3) / 1.014e15
    wanted = np.trapezoid(per_cycle * np.exp(-ranges / scale) / scale, ranges)
    assert damage.damage_per_cycle(notch) == pytest.approx(wanted, rel=1e-5, abs=0)


@pytest.mark.parametrize(
    ("keys", "loading", "local"),
    [
        ({"kind": "primary", "thickness": 20}, "homogeneous", 0),
        ({}, "homogeneous", 78.75),
        # Loading 1 yields at 315 − 120, and the others move with it.
        ({"mean": by_loading(200, 50, 0, 0)}, "homogeneous", 195),
        ({"mean": by_loading(200, 50, 0, 0)}, "alternate", 45),
        ({"mean": by_loading(200, -400, 0, 0)}, "alternate", 48 - 315),
        ({"range": by_loading(1400, 1350, 9, 9)}, "homogeneous", -0.18 * 1400),
        ({"range": by_loading(1400, 1350, 9, 9)}, "alternate", -0.18 * 1350),
    ],
)
def test_the_mean_stress_factor(keys, loading, local):
    found = Detail.model_validate(detail(**keys))
    wanted = max(0.4, max(0, 0.5 + LN / 4 * local / found.range.given[loading]) ** 0.25)
    assert damage.mean_stress_factor(found, found.mean.given, loading) == pytest.approx(wanted)


def test_the_notch_range():
    keys = {"kind": "primary", "weld": "butt", "ground": True, "space": "void", "thickness": 44}
    found = damage.notch_range(Detail.model_validate(detail(**keys)), 0.9, "alternate")
    assert found == pytest.approx(1.03 * 0.9375 * 2**0.25 * 1.10 * 0.9 * 200)


@pytest.mark.parametrize(
    ("notation", "length", "wanted"),
    [
        ("BC-A", 199, [0.6, 0.1, 0.15, 0.15]),
        ("BC-B", 199, [0.7, 0.15, 0.15]),
        ("BC-A", 200, [0.25, 0.25, 0.2, 0.3]),
        ("BC-C", 200, [0.5, 0.2, 0.3]),
    ],
)
def test_the_shares_of_time(notation, length, wanted):
    assert list(damage.shares_of_time(notation, length).values()) == pytest.approx(wanted)


def test_the_mean_follows_the_moment_and_no_verdict_changes(tmp_path):
    follows = detail(section="mid", z=0.0, k_gh=1.2, moment=by_loading(0, 0, -1e5, 0))
    ship = box_ship(tmp_path, fatigue=fatigue(follows, CORNER | {"approved_damage": 9}))
    result = evaluate(ship, condition(ship, weight=[amidships(1500)]))
    net = result.girder.sections[0].net
    mean = 1.2 * (GRAVITY * 1500 * L / 8 - 1e5) / net.bottom_modulus_m3 * 1e-3
    deck, corner = result.fatigue.details
    assert deck.f_mean == pytest.approx((0.5 + LN / 4 * (mean + 78.75) / 200) ** 0.25, rel=1e-4)
    assert (
        corner.design_damage == pytest.approx(0.85 * 25 * CORNER_YEAR) and corner.design_damage > 1
    )
    assert result.verdict == "pass" and any("approved analysis" in note for note in result.notes)


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({}, "normal_ballast"),
        ({"holds": {"H1": {"mass": 3000, "density": 1}}}, "homogeneous"),
        ({"holds": {"H1": {"mass": 3000, "density": 1.025, "ballast": True}}}, "heavy_ballast"),
        ({"loading": "Alternate"}, "alternate"),
    ],
)
def test_which_loading_it_counts_as(tmp_path, keys, wanted):
    ship = box_ship(tmp_path, fatigue=fatigue())
    assert evaluate(ship, condition(ship, **keys)).fatigue.loading == wanted


def test_outside_the_rule_there_is_no_figure(tmp_path):
    ship = box_ship(tmp_path, fatigue=fatigue(detail(yield_stress=460)))
    (found,) = evaluate(ship, condition(ship)).fatigue.details
    assert (found.design_damage, found.damage_per_sea_year) == (None, None) and "400" in found.why


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"ground": True}, "grinding has no effect"),
        ({"range": 200}, "a range for each loading"),
        ({"mean": {"alternate": None}}, "same loadings"),
        ({"z": 3}, "go together"),
        ({"section": "aft", "z": 3, "k_gh": 1, "moment": by_loading(0, 0, 0, 0)}, "section aft"),
    ],
)
def test_a_faulty_detail_is_refused(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        box_ship(tmp_path, fatigue=fatigue(detail(**keys)))


def life(cli, *arguments):
    code, output, _ = cli("fatigue", *arguments, "--json")
    found = json.loads(output)
    return code, found, {entry["id"]: entry for entry in found["details"]}


def test_a_history_with_days_that_are_not_assessed(tmp_path, cli):
    box_ship(tmp_path, fatigue=fatigue(detail(**NO_ALTERNATE), CORNER) | {"notation": "BC-B"})
    for name, keys in (
        ("sea", {}),
        ("port", {"state": "harbour"}),
        ("ore", {"loading": "alternate"}),
    ):
        (tmp_path / f"{name}.toml").write_text(condition_toml(**keys))
    rows = "2020-12-31T02:00+02:00;sea.toml\n25 Jan 2021 12:00;ore.toml\n2021-01-11;port.toml\n"
    (tmp_path / "h.csv").write_text(f"Time;Condition\n{rows}2021-01-30T12:00Z;sea.toml\n")
    code, found, details = life(cli, tmp_path, "--history", tmp_path / "h.csv")
    assert (code, found["sea_days"], found["unassessed_days"]) == (3, 16, 5)
    corner = details["corner"]
    assert corner["before_log"] == pytest.approx(0.85 * CORNER_YEAR)
    assert corner["logged"] == pytest.approx(CORNER_YEAR * 16 / 365)
    assert corner["years_left"] == pytest.approx((1 - corner["used"]) / (0.85 * CORNER_YEAR))
    assert details["deck"]["unassessed_days"] == 5


def test_each_signed_condition_lasts_until_the_next(tmp_path, cli, monkeypatch):
    ship = box_ship(tmp_path / "ship", fatigue=fatigue(CORNER) | {"delivered": "1990-01-01"})
    for day, state in ((1, "sea"), (11, "harbour"), (14, "sea")):
        monkeypatch.setattr(clock, "now", lambda day=day: datetime(2026, 3, day, tzinfo=UTC))
        signed = condition(ship, state=state, weight=[amidships(3000)])
        sign(Logbook.of(ship), ship, signed, evaluate(ship, signed), "Mate", "Master", "A test")
    code, found, details = life(cli, ship.folder)
    assert (code, found["sea_days"], details["corner"]["years_left"]) == (1, 10, 0)
    assert details["corner"]["logged"] == pytest.approx(CORNER_YEAR * 10 / 365)
