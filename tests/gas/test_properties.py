import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc.gas import costald
from loadcalc.gas.catalogue import cargo_names, find_cargo, mixture_of
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.gas import MixtureKeys
from tests.gas.carrier import boiling_point, liquid, vapour

FLUIDS = {
    "methane": "Methane",
    "ethane": "Ethane",
    "ethylene": "Ethylene",
    "propane": "Propane",
    "propylene": "Propylene",
    "n-butane": "n-Butane",
    "isobutane": "IsoButane",
    "1-butene": "1-Butene",
    "ammonia": "Ammonia",
    "vinyl chloride": "VinylChloride",
    "dimethyl ether": "DimethylEther",
    "carbon dioxide": "CO2",
    "hydrogen": "Hydrogen",
    "parahydrogen": "ParaHydrogen",
}
OTHERS = {"nitrogen": "Nitrogen", "isopentane": "Isopentane", "n-pentane": "n-Pentane"}
# In mole %, with the errors in density (%) and boiling point (K) that docs/gas.md gives.
MIXTURES = [
    ("methane 98, ethane 1.5, nitrogen 0.5", 0.25, 0.3),
    ("methane 90, ethane 6, propane 2.5, n-butane 0.6, isobutane 0.4, nitrogen 0.5", 0.25, 0.3),
    ("methane 81, ethane 13, propane 4, n-butane 1, nitrogen 1", 0.25, 0.3),
    ("methane 92, ethane 4, nitrogen 4", 0.25, 0.3),
    ("propane 95, ethane 2.5, isobutane 1.5, n-butane 1", 0.25, 0.3),
    ("propane 50, n-butane 50", 0.25, 0.3),
    ("propane 30, n-butane 45, isobutane 25", 0.25, 0.3),
    ("n-butane 66, isobutane 30, propane 2, isopentane 2", 0.25, 0.3),
    ("ethane 95, methane 1, propane 4", 0.25, 0.3),
    ("methane 75, ethane 15, propane 5, n-butane 2, isobutane 2, n-pentane 1", 0.7, 0.8),
    ("propane 90, ethane 9, methane 1", 0.7, 0.8),
    ("propane 70, propylene 30", 0.7, 0.8),
    ("propane 45, n-butane 45, n-pentane 10", 0.7, 0.8),
    ("ethane 50, ethylene 50", 0.7, 0.8),
    ("ethane 50, n-butane 50", 0.7, 0.8),
]


def mixed(composition, **keys):
    return mixture_of(MixtureKeys(composition=composition, **keys), "mixture")


def test_every_table_is_compared_with_coolprop():
    assert cargo_names() == list(FLUIDS)


@pytest.mark.parametrize(("name", "fluid"), FLUIDS.items())
def test_between_its_rows_a_table_is_within_a_hundredth_of_a_percent(name, fluid):
    cargo = find_cargo(None, name)
    critical = PropsSI("Tcrit", fluid)
    assert cargo.span[1] + 273.15 > 0.97 * critical
    assert cargo.critical_temperature == approx(critical - 273.15, abs=1e-3)
    middles = (cargo.temperatures[1:] + cargo.temperatures[:-1]) / 2
    assert [cargo.liquid_density(t) for t in middles] == approx(liquid(middles, fluid), rel=1e-4)
    assert [cargo.vapour_density(t) for t in middles] == approx(vapour(middles, fluid), rel=1e-4)
    assert cargo.boiling_point(5.0) == approx(boiling_point(5.0, fluid), abs=0.005)


@given(st.sampled_from(list(FLUIDS)), st.floats(0.4, 1))
def test_the_boiling_point_of_a_vapour_pressure_is_its_temperature(name, share):
    cargo = find_cargo(None, name)
    temperature = float(np.interp(share, (0, 1), cargo.span))
    assert cargo.boiling_point(cargo.pressure(temperature)) == approx(temperature, abs=1e-6)


@pytest.mark.parametrize("temperature", [-188.0, 90.0])
def test_nothing_is_extrapolated(temperature):
    cargo = find_cargo(None, "propane")
    for read in (cargo.liquid_density, cargo.vapour_density, cargo.pressure):
        with pytest.raises(NotAssessable, match="outside the table of propane"):
            read(temperature)
    with pytest.raises(NotAssessable, match="40 bar is outside"):
        cargo.boiling_point(40)


@pytest.mark.parametrize(
    ("typed", "name"),
    [("Butane", "n-butane"), ("VCM", "vinyl chloride"), ("Carbon_Dioxide", "carbon dioxide")],
)
def test_a_cargo_goes_by_its_usual_names(typed, name):
    assert find_cargo(None, typed).name == name


@pytest.mark.parametrize(
    ("typed", "hint"), [("propan", "propane or propylene"), ("LPG", "add its composition")]
)
def test_an_unknown_cargo_names_the_nearest(typed, hint):
    with pytest.raises(InputError, match=hint):
        find_cargo(None, typed)


def test_costald_meets_the_api_data_books_propane():
    volume = 0.20008161 * costald.reduced_volume(np.array(272.03889 / 369.83333), 0.1532)
    assert 44.097 / volume == approx(530.301, abs=0.001)


@pytest.mark.parametrize(("composition", "percent", "kelvin"), MIXTURES)
def test_a_mixture_is_as_near_to_coolprop_as_stated(composition, percent, kelvin):
    cargo, shares = mixed(composition), MixtureKeys(composition=composition).composition
    fluid = "&".join(f"{(FLUIDS | OTHERS)[name]}[{x / 100}]" for name, x in shares.items())
    for pressure, slack in ((0.0, 1), (4.0, 1), (10.0, 1), (18.0, 2)):
        temperature = cargo.boiling_point(pressure)
        found = PropsSI("P", "T", temperature + 273.15, "Q", 0, fluid) / 1e5 - 1.01325
        assert cargo.boiling_point(found) == approx(temperature, abs=slack * kelvin)
        density = liquid(temperature, fluid)
        assert cargo.liquid_density(temperature) == approx(density, rel=slack * percent / 100)


def test_the_vapour_over_a_mixture_is_its_lighter_part():
    from CoolProp import QT_INPUTS, AbstractState, iDmass

    state = AbstractState("HEOS", "Propane&n-Butane")
    state.set_mole_fractions([0.5, 0.5])
    state.update(QT_INPUTS, 0, 293.15)
    density = mixed("propane 50, butane 50").vapour_density(20)
    assert density == approx(state.saturated_vapor_keyed_output(iDmass) / 1000, rel=0.02)


def test_shares_may_be_fractions_or_masses_in_any_order():
    by_mole = mixed({"propane": 50, "butane": 50}).liquid_density(0)
    assert mixed({"nC4": 0.5, "C3": 0.5}).liquid_density(0) == approx(by_mole)
    by_mass = mixed({"propane": 43.139, "butane": 56.861}, composition_by="mass")
    assert by_mass.liquid_density(0) == approx(by_mole, rel=1e-5)
    assert mixed({"propane": 100, "ethane": 0}) is find_cargo(None, "propane")


@pytest.mark.parametrize(
    "typed",
    ["propane 70.5, 1-butene 29.5", "propane=70,5;1-butene=29,5", "propane: 70.5 % 1-butene 29.5%"],
)
def test_a_composition_can_be_typed(typed):
    assert MixtureKeys(composition=typed).composition == {"propane": 70.5, "1-butene": 29.5}


@pytest.mark.parametrize(
    ("composition", "problem"),
    [
        ("propane 70, butane 20", "adds up to 90"),
        ("propane 70, buthane 30", "did you mean n-butane"),
        ("butane 70, n-butane 30", "given twice"),
        ("propane and butane", "with its share"),
        ("methane 50, propane 50", "neither LNG"),
    ],
)
def test_a_bad_composition_is_refused(composition, problem):
    with pytest.raises(ValueError, match=problem):
        mixed(composition)


@given(st.floats(0, 10), st.floats(0, 1), st.floats(1, 80))
def test_any_lpg_gives_a_sound_curve(ethane, methane, butane):
    shares = {"ethane": ethane, "methane": methane, "butane": butane}
    cargo = mixed({**shares, "propane": 100 - sum(shares.values())})
    assert cargo.span[0] < -60 and cargo.pressure(cargo.span[1]) > 18
    assert (np.diff(cargo.pressures) > 0).all() and (np.diff(cargo.liquid) < 0).all()
