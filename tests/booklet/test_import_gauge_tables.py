"""A gas gauge's corrections, from the booklet to the volume. The tank is a box of 200 m² × 8 m."""

import pytest
from pytest import approx

from loadcalc import load_ship
from loadcalc.model.errors import InputError
from tests.gas.carrier import carrier, loaded


@pytest.fixture
def tank(yard):
    (id_,) = (id_ for id_, tank in carrier(yard.folder).tanks.items() if tank.gas)
    return id_


def volume(yard, temperature):
    (tank,) = loaded(load_ship(yard.folder), percent=None, sounding=4, temperature=temperature).gas
    return tank.liquid_volume_m3


def test_corrections_for_temperature(yard, tank):
    tape = f"Tank: {tank}\n,Temperature correction (mm),\nSounding (m),-50°C,-30 °C\n0,20,10\n8,4,2"
    yard.bring("level-corrections", tape, "--correction added")
    shell = f"Tank: {tank}\nTemp (°F),Shrinkage factor\n-58,0.997\n-22,0.998"
    yard.bring("volume-factors", shell)
    assert volume(yard, -40) == approx(200 * 4.009 * 0.9975)


def test_a_correction_for_pressure_goes_by_the_vapour_pressure(yard, tank):
    """Propane boils at -42.1 °C under 1.013 bar, and at -25.4 °C under 2 bar."""
    radar = f"Tank: {tank}\nPressure (bar),Correction (mm)\n0.51325,0\n1.51325,40"
    assert "--unit pressure=barg|bara" in yard.bring("pressure-corrections", radar, code=2)
    flags = "--unit pressure=bara --correction added --correction-to ullage"
    yard.bring("pressure-corrections", radar, flags)
    assert volume(yard, -42.1) == approx(200 * 3.98, abs=0.1)
    with pytest.raises(InputError, match="outside the table"):
        volume(yard, -25.4)


def test_only_a_gas_tank_takes_them(yard, tank):
    said = yard.bring("volume-factors", "Temp (°C),Factor\n-50,0.997\n0,0.999", code=2)
    assert "is not one of her gas tanks" in said
