"""Temperature corrections, and the gauge's reading at which to stop."""

import math

import pytest
from pytest import approx

from loadcalc import evaluate
from loadcalc.model.errors import InputError
from tests.builders import cargo_to, condition, csv_text
from tests.gas.carrier import CAPACITY, carrier, liquid, loaded

TABLES = {
    "shell.csv": csv_text("temperature_c,factor", [(-50, 0.997), (-30, 0.998)]),
    "tape.csv": csv_text(
        "temperature_c,sounding_m,level_correction_m",
        [(-50, 0, 0.02), (-50, 8, 0.004), (-30, 0, 0.01), (-30, 8, 0.002)],
    ),
}
BY_TABLES = {"volume_factors": "shell.csv", "level_corrections": "tape.csv"}
SCALE = 1 - 23e-6 * 62


@pytest.mark.parametrize(
    ("amount", "volume"),
    [
        ({"percent": 50}, CAPACITY / 2 * SCALE**3),
        ({"volume": 700}, 700),
        ({"sounding": 4}, 200 * SCALE**2 * 4),
        ({"ullage": 1}, 200 * SCALE**2 * (8 * SCALE - 1)),
    ],
)
def test_a_cold_shell_shrinks_in_every_direction(tmp_path, amount, volume):
    (tank,) = loaded(carrier(tmp_path, expansion_ppm=23), **{"percent": None, **amount}).gas
    assert tank.liquid_volume_m3 == approx(volume)
    assert tank.liquid_mass_t == approx(volume * liquid(-42), rel=1e-4)


def test_the_booklets_tables_correct_level_and_volume(tmp_path):
    ship = carrier(tmp_path, TABLES, **BY_TABLES)
    (tank,) = loaded(ship, percent=None, sounding=4, temperature=-40).gas
    assert tank.liquid_volume_m3 == approx(200 * 4.009 * 0.9975)
    with pytest.raises(InputError, match=r"outside the table shell\.csv"):
        loaded(ship, temperature=-55)


def trimmed(ship, **amount):
    weight = cargo_to(3.0, 3.0, lcg=38.5, tcg=0.05)
    entry = {"cargo": "propane", "temperature": -42, **amount}
    return evaluate(ship, condition(ship, tanks={"G": entry}, weight=[weight]))


def test_the_stop_level_follows_trim_and_list(tmp_path):
    result = trimmed(carrier(tmp_path, tank={"pipe": [32, 2]}), percent=90)
    (tank,), floating = result.gas, result.floating
    rise = 8 * floating.trim_m / 80 - 2 * math.tan(math.radians(floating.heel_deg))
    assert abs(rise) > 0.005
    assert tank.stop.sounding_m == approx(tank.loading_limit_level_m + rise, abs=1e-3)
    assert tank.stop.ullage_m == approx(8 - tank.stop.sounding_m)


@pytest.mark.parametrize("quantity", ["sounding", "ullage"])
@pytest.mark.parametrize("keys", [{"expansion_ppm": 23}, BY_TABLES])
def test_the_stop_reading_weighs_as_the_limit(tmp_path, keys, quantity):
    ship = carrier(tmp_path, TABLES, tank={"pipe": [32, 2]}, **keys)
    limit = trimmed(ship, percent=90).gas[0].stop.percent
    stop = trimmed(ship, percent=limit).gas[0].stop
    reading = getattr(stop, f"{quantity}_m")
    assert trimmed(ship, **{quantity: reading}).gas[0].percent == approx(limit, abs=0.002)


def test_the_loading_manuals_limit_can_govern(tmp_path):
    stop = loaded(carrier(tmp_path, tank={"max_percent": 95})).gas[0].stop
    assert (stop.percent, stop.governed_by, stop.sounding_m) == (95, "max_percent", approx(7.6))
