"""Each limit is worked from ClassNK Part C. HC3 is 21.6 by 18.4 m, amidships."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.rules.ships import C, L, assessed, check, figures

AV = 0.11 * 14.5 / sqrt(L)
TYPE_1 = {"ship_type": "other"}


def front_load(z):
    """PA on the front of HC3, at x = 110.8 m."""
    fb = 1 + 1.5 * ((110.8 - 1.94) / L - 0.45) ** 2
    return (20 + L / 12) * (0.3 + 0.7 * 18.4 / 32.26) * (fb * C - (z - 12.8))


@pytest.mark.parametrize(
    ("id_", "value", "limit"),
    [
        ("cleat_area", pi * 1.2**2, 0.28 * 2.4 * 6 / (315 / 235) ** 0.75),
        ("cleat_diameter", 24, 19),
        ("edge_stiffness", 60_000, 6 * 6 * 2.4**4),
        (
            "anti_lifting",
            2 * 9.81 * 30 * (1 + AV) * (0.42 * 3.2 / 2.259 - 0.45) / 1.25,
            150 / (235 / 355) ** 0.75,
        ),
        ("pad_friction", 0.35 * 9.81 * (105 + 3.5 * 21.6 * 18.4) / sqrt(3.75 - 0.015 * L), 6500),
        ("skirt", 9, 5.1),
        ("girder_web", 7, 5),
        ("cover_web", 7, 4),
        ("cover_buckling", 135, 0.8 * 355 * (1 - 355 / (4 * 3.6 * 206_000 / 60**2))),
        ("coaming_plate", 13.5, 9.5),
        ("stay_modulus", 2900, 1.8**2 * 2400 * 220 / (1.9 * 355)),
        ("stay_web", 10.5, 2 * 1.8 * 2400 * 220 / (355 * 650)),
    ],
)
def test_the_bulkers_hatch(id_, value, limit):
    assert figures(assessed(), f"{id_}.HC3") == approx((value, limit))


def test_cleats_take_the_least_spacing_and_pressure_and_70_percent_of_the_tensile_strength():
    cleats = {"spacing": 1.5, "gasket_pressure": 3, "tensile_strength": 300}
    result = assessed(hatch={"cleats": cleats})
    assert check(result, "cleat_area.HC3").limit == approx(0.28 * 2 * 5 / (210 / 235))
    assert check(result, "edge_stiffness.HC3").limit == approx(480)


def test_a_wide_skirt_is_sized_by_the_wave():
    result = assessed(cover={"z": 15.4}, hatch={"skirt": {"yield_stress": 235}})
    assert check(result, "skirt.HC3").limit == approx(0.0158 * 600 * sqrt(front_load(15) / 223.25))


def test_buckling_across_the_stiffeners():
    result = assessed(hatch={"buckling": {"across": 70, "ratio": 0.5}})
    elastic = 0.9 * 1.21 * 1.04**2 * 2.1 / 1.6 * 206_000 / 60**2
    assert figures(result, "cover_buckling.HC3") == approx((70, 0.8 * elastic))


def test_a_double_skin_a_pontoon_and_a_tapered_beam():
    beam = {"length": 10, "taper": 4, "modulus": [1000, 250, 900], "inertia": [4e4, 1e4, 3e4]}
    hatch = {
        "bottom_plate": {"thickness": 7, "spacing": 0.8},
        "girder_web": {"spacing": 1.2},
        "pontoon": {"stress": 170, "yield_stress": 235},
        "beam": beam,
    }
    result = assessed(cover={"skin": "double"}, hatch=hatch)
    assert figures(result, "bottom_plate.HC3") == approx((5, 5.2))
    assert figures(result, "girder_web.HC3") == approx((7.5, 7.8))
    assert figures(result, "pontoon.HC3") == approx((170, 159.8))
    assert check(result, "beam_modulus.HC3").limit == approx(900 * (1 + 0.23 / 2.15))
    assert check(result, "beam_inertia.HC3").limit == approx(3e4 * (1 + 0.512 * 0.75 / 1.7))


def test_a_type_2_coaming():
    coaming = {"spacing": 0.8, "ends": "supported"}
    result = assessed(hatch={"coaming": coaming})
    assert check(result, "coaming_plate.HC3").limit == approx(0.016 * 800 * sqrt(220 / 337.25))
    needed = 1.21 * 220 * 800 * 2.4**2 / (12 * 1.16 * 355)
    assert check(result, "coaming_modulus.HC3").limit == approx(needed)


def test_a_type_1_coaming():
    coaming, load = {"spacing": 1.2, "ends": "sniped"}, front_load(18.9)
    result = assessed(cargo=TYPE_1, hatch={"coaming": coaming})
    limits = {
        "coaming_plate": 0.0142 * 1200 * sqrt(load / 337.25),
        "coaming_sniped": 19.6 * sqrt(load * 1200 * (2.4 - 0.6) / 355_000),
        "coaming_modulus": load * 1200 * 2.4**2 / (8 * 355),
        "coaming_shear": 1.35 * load * 1200 * 2.4 / 355 / 100,
    }
    assert {id_: check(result, f"{id_}.HC3").limit for id_ in limits} == approx(limits)
    assert check(assessed(cargo=TYPE_1), "coaming_plate.HC3").limit == approx(6 + L / 100)


def test_a_stiffeners_plating_is_no_wider_than_a_fifth_of_its_span():
    narrow, wide = (assessed(hatch={"coaming": {"spacing": s}}) for s in (0.48, 0.9))
    assert check(wide, "coaming_modulus.HC3").value == check(narrow, "coaming_modulus.HC3").value


def test_only_a_near_forecastle_shelters_the_first_hatch():
    assert figures(assessed(), "forecastle_shelter") == approx((1.6, 5))
    far = assessed(forecastle={"x_aft": 173.2})
    assert figures(far, "forecastle_shelter") == approx((5.6, 5))
    loads = [check(far, f"stay_web.{id_}").inputs["P, kN/m²"] for id_ in ("HC1", "HC2")]
    assert loads == [290, 220]
    assert check(assessed(forecastle=None), "stay_web.HC1").status == "not_assessed"


def test_a_cover_without_stacks_needs_its_uplift():
    assert "force" in check(assessed(cover={"stacks": ()}), "anti_lifting.HC3").detail
    result = assessed(cover={"stacks": ()}, hatch={"anti_lifting": {"force": 300}})
    assert check(result, "anti_lifting.HC3").value == approx(240)
