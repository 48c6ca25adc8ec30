import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import csv_text
from tests.strength.bulk_box import G, as_tables, at, bulk_box, corrected, limits, loaded, ore

ALTERNATE = {"H1": 4920, "H3": 4920}


def floodable(folder, files=None, strength=None, **changes):
    return bulk_box(folder, files, strength={"flooded_holds": True, **(strength or {})}, **changes)


def case(result, hold):
    return next(found for found in result.strength.flooded if found.hold == hold)


@pytest.fixture(scope="module")
def ships(tmp_path_factory):
    files, keys = as_tables()
    wide = limits(flooded=(9e6, 9e5))
    signed = {"shear_correction": "signed"}
    return {
        "mesh": floodable(tmp_path_factory.mktemp("mesh"), wide, signed),
        "tables": floodable(tmp_path_factory.mktemp("tables"), files | wide, signed, **keys),
    }


@pytest.mark.parametrize("kind", ["mesh", "tables"])
def test_an_empty_hold_amidships(ships, kind):
    # 2 400·T − 0.95·600·(T − 2) = 2 400·5
    draft = (12_000 - 1140) / (2400 - 570)
    water = 1.025 * 570 * (draft - 2)
    found = case(loaded(ships[kind], ALTERNATE), "H2")
    assert (found.water_t, found.draft_aft_m) == pytest.approx((water, draft))
    shear = G * (1230 - water * 45 / 120)
    assert at(found, 45).sf_kn == pytest.approx(shear)
    assert at(found, 60).bm_knm == pytest.approx(-water * G * 90 / 8, abs=0.1)
    pressures = np.array([4920, water]) / 600 - 1.025 * draft
    assert corrected(found, 45) == pytest.approx(shear + 498.9457 * pressures * (-1, 1), abs=0.01)


@pytest.mark.parametrize("kind", ["mesh", "tables"])
@pytest.mark.parametrize(
    ("density", "permeability", "draft"),
    [
        # Cargo 2.05 m deep, under water: 2 400·T − 600·(μ·2.05 + 0.95·(T − 4.05)) = 2 400·5
        (6.0, 0.3, (12_000 + 600 * (0.3 * 2.05 - 0.95 * 4.05)) / 1830),
        (6.0, 0.0, (12_000 - 600 * 0.95 * 4.05) / 1830),
        # Cargo above the water: 2 400·T − 600·μ·(T − 2) = 2 400·5
        (1.5, 0.4, (12_000 - 480) / 2160),
    ],
)
def test_water_fills_the_cargo_s_permeability(ships, kind, density, permeability, draft):
    cargo = {"H1": 1230, "H2": ore(7380, density=density, permeability=permeability), "H3": 1230}
    found = case(loaded(ships[kind], cargo), "H2")
    assert found.water_t == pytest.approx(2460 * (draft - 5))


def test_an_end_hold_trims_her_as_a_plain_sum_of_strips_says(ships):
    # The sea's surface crosses the cargo's, 4 m above the keel.
    found = case(loaded(ships["mesh"], {"H1": 3600, "H3": 3600}), "H1")
    x = np.arange(0.005, 120, 0.01)
    sea = found.draft_aft_m + (found.draft_fwd_m - found.draft_aft_m) * x / 120
    in_h1, in_h3 = (x > 75) & (x < 105), (x > 15) & (x < 45)
    water = in_h1 * 20.5 * (0.3 * np.clip(sea - 2, 0, 2) + 0.95 * np.maximum(sea - 4, 0))
    net = (20.5 + 120 * (in_h1 | in_h3) + water - 20.5 * sea) * 0.01
    assert (net.sum(), net @ x / 100) == pytest.approx((0, 0), abs=0.01)
    assert found.water_t == pytest.approx(water.sum() * 0.01)
    assert at(found, 75).bm_knm == pytest.approx(G * net @ np.maximum(75 - x, 0), abs=1)


@given(st.lists(st.floats(500, 4000), min_size=3, max_size=3), st.floats(1.0, 4.0))
def test_tables_flood_as_the_mesh_does(ships, masses, density):
    cargo = {f"H{n}": ore(mass, density=density) for n, mass in enumerate(masses, 1)}
    mesh, tables = (loaded(ship, cargo).strength.flooded for ship in ships.values())
    assert len(tables) == 3
    for one, other in zip(mesh, tables, strict=True):
        assert other.water_t == pytest.approx(one.water_t, abs=0.01)
        assert at(other, 60).bm_knm == pytest.approx(at(one, 60).bm_knm, abs=1)


def test_a_table_s_centres_put_the_water_where_the_hold_is_wide(tmp_path):
    files, keys = as_tables()
    rows = [(s, 400 * s, 58, 0, 2 + s / 2, 9000) for s in range(11)]
    files["H2.csv"] = csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)
    found = case(loaded(floodable(tmp_path, files, **keys), ALTERNATE), "H2")
    trim = found.water_t * 2 * 12 / (2460 * 120)
    assert found.draft_aft_m - found.draft_fwd_m == pytest.approx(trim, rel=0.03)


def test_the_worst_hold_is_named(tmp_path):
    result = loaded(floodable(tmp_path, limits(flooded=(250_000, 35e3))), {"H2": 2000})
    assert result.check("strength.bm").status == "pass"
    assert result.check("flooded.bm").status == "pass"
    result = loaded(floodable(tmp_path, limits(flooded=(250_000, 35e3))), {"H2": 3000})
    assert result.check("flooded.bm").status == "fail"
    assert result.check("flooded.bm").detail.startswith("H2 flooded, sagging")
    assert result.strength.worst_hold == "H2"


def test_a_homogeneous_loading_is_corrected_once_flooded(ships):
    result = loaded(ships["mesh"], dict.fromkeys(("H1", "H2", "H3"), 3000))
    assert (result.strength.correction, case(result, "H2").correction) == (None, "signed")


def test_harbour_conditions_are_exempt(ships):
    result = loaded(ships["mesh"], ALTERNATE, state="harbour")
    assert (result.check("flooded.sf"), result.strength.flooded) == (None, ())


def test_a_mesh_that_founders_fails_and_tables_that_end_do_not_pass(ships):
    deep = dict.fromkeys(("H1", "H2", "H3"), 7000)
    mesh, tables = (loaded(ship, deep).check("flooded.bm") for ship in ships.values())
    assert (mesh.status, tables.status) == ("fail", "not_assessed")
    assert "she sinks" in mesh.detail


def test_without_flooded_limits_the_figures_stand_but_pass_nothing(tmp_path):
    result = loaded(floodable(tmp_path, limits(flooded=None)), ALTERNATE)
    assert result.check("flooded.sf").status == "not_assessed"
    assert (len(result.strength.flooded), result.strength.worst_hold) == (3, None)


@pytest.mark.parametrize(
    ("limit", "status"), [(9e5, "pass"), (72e4, "not_assessed"), (6e5, "fail")]
)
def test_an_unstated_permeability_passes_only_if_it_cannot_matter(tmp_path, limit, status):
    # With 6 000 t the sag is 662 MN·m intact, 694 at μ = 0.3 and 745 at 0.7.
    ship = floodable(tmp_path, limits(flooded=(limit, 9e4)))
    result = loaded(ship, {"H2": ore(6000, density=1.0, permeability=None)})
    assert result.check("flooded.bm").status == status
    assert any("H2 has no permeability" in note for note in result.notes)
