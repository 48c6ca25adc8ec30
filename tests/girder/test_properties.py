"""A section's properties, its elements, and what is refused in its files."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import InputError
from loadcalc.section.members import equivalent_angle
from tests.builders import condition
from tests.girder.boxes import TEE, box_ship, plate, plates

BARE = {"plate": plates(stiffened=False)}


def section(folder, keys=None, gaugings=None):
    return box_ship(folder, keys, gaugings).cross_sections[0]


def test_a_bare_box_has_its_closed_forms(tmp_path):
    found = section(tmp_path, BARE)
    for steel, t in ((found.as_built, 0.020), (found.net, 0.019)):
        inertia, first = t * (40 * 36 + 2 * 12**3 / 12), t * (20 * 6 + 2 * 6 * 3)
        wanted = (64 * t, 6, inertia, inertia / 6, inertia / 6, first, 2 * first * 315e3, 1e3 * t)
        assert tuple(vars(steel.properties).values()) == pytest.approx(wanted, rel=1e-5)


def test_the_plastic_axis_halves_the_force(tmp_path):
    bottom, side, deck = plates(stiffened=False)
    found = section(tmp_path, {"plate": [bottom, side, {**deck, "yield_stress": 378}]})
    # The deck counts as 24 m of the others' steel, which lifts the axis by 1 m.
    wanted = 315e3 * 0.02 * (20 * 7 + 24 * 5 + 7**2 + 5**2)
    assert found.as_built.properties.plastic_moment_knm == pytest.approx(wanted, rel=1e-5)


def test_a_coaming_lengthens_the_lever(tmp_path):
    found = section(tmp_path, {**BARE, "coaming_top": [5, 14]}).as_built.properties
    assert found.deck_modulus_m3 == pytest.approx(found.inertia_m4 / (8 * (0.9 + 0.2 * 5 / 20)))


def test_a_bulb_is_its_equivalent_angle():
    assert equivalent_angle(184, 10) == pytest.approx((166, 35.463, 18), abs=1e-3)
    assert equivalent_angle(92, 7) == pytest.approx((84, 1.36133 * 18.7313, 8), abs=1e-3)


def test_it_agrees_with_the_sectionproperties_package(tmp_path):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import LineString, Point, affinity, box, union_all

    ring = Point(8, 2).buffer(2.008, 24) - Point(8, 2).buffer(1.992, 24)
    half = [box(0, -0.01, 8, 0.01), ring & box(8, -1, 11, 2), box(9.993, 2, 10.007, 12)]
    half += [box(4, 11.985, 10, 12.015), LineString([(4, 12), (10, 8)]).buffer(0.006, cap_style=2)]
    for y in (2, 4, 6):
        half += [box(y - 0.006, 0.01, y + 0.006, 0.31), box(y - 0.06, 0.31, y + 0.06, 0.326)]
    half += [box(9.743, z - 0.007, 9.993, z + 0.007) for z in (4, 6)]
    shape = union_all(
        [*half, *(affinity.scale(part, -1, origin=(0, 0)) for part in half)], grid_size=1e-6
    )
    other = Section(Geometry(shape).create_mesh(0, coarse=True))
    other.calculate_geometric_properties()
    other.calculate_plastic_properties()

    flat = {"kind": "flat", "web_height": 250, "web_thickness": 14}
    strakes = [
        plate("bottom", [0, 0], [8, 0], 20, stiffener="T", spacing=2, towards="up"),
        plate("bilge", [8, 0], [10, 2], 16, radius=2),
        plate("side", [10, 2], [10, 12], 14, stiffener="F", at=[2, 4], towards="inboard"),
        plate("deck", [10, 12], [4, 12], 30),
        plate("topside", [4, 12], [10, 8], 12),
    ]
    ours = section(tmp_path, {"profile": {"F": flat}, "plate": strakes}).as_built.properties
    axis, inertia = other.get_c()[1], other.get_ic()[0]
    assert (ours.area_m2, ours.neutral_axis_m, ours.inertia_m4) == pytest.approx(
        (other.get_area(), axis, inertia), rel=0.002
    )
    assert ours.deck_modulus_m3 == pytest.approx(inertia / (12 - axis), rel=0.002)
    assert ours.bottom_modulus_m3 == pytest.approx(inertia / axis, rel=0.002)
    assert ours.plastic_moment_knm == pytest.approx(other.get_s()[0] * 315e3, rel=0.002)


@settings(max_examples=8)
@given(cut=st.floats(0.3, 9.7), backwards=st.booleans(), whole=st.booleans())
def test_seams_order_and_mirroring_change_nothing(tmp_path, cut, backwards, whole):
    _, side, deck = plates(stiffened=False)
    strakes = [plate("a", [cut, 0], [0, 0]), plate("b", [cut, 0], [10, 0]), side, deck]
    if whole:
        strakes += [
            plate(f"{p['id']} S", *([-y, z] for y, z in (p["from"], p["to"]))) for p in strakes
        ]
    found = section(tmp_path, {"mirror": not whole, "plate": strakes[:: -1 if backwards else 1]})
    assert sorted(panel.breadth for panel in found.layout.panels) == pytest.approx([12, 12, 20, 20])
    assert found.as_built.properties.inertia_m4 == pytest.approx(34.56, rel=1e-5)


def test_supports_take_their_share_of_the_plating(tmp_path):
    bottom, side, deck = plates(stiffened=False)
    bottom |= {"stiffener": "T", "at": [0, 8, 8.6, 10], "towards": "up"}
    shelf = plate("shelf", [10, 6], [9, 6], 10)
    layout = section(tmp_path, {"plate": [bottom, side, deck, shelf]}).layout
    taken = {round(s.foot.real, 1): sum(p.breadth for p in s.plating) for s in layout.stiffeners}
    # One on the centreline, between wide panels; none on the corner.
    assert taken == pytest.approx({0: 0.8, 8: 0.6, -8: 0.6, 8.6: 1.0, -8.6: 1.0})
    free = [part.strip.breadth for part in layout.plating if part.kind == "free"]
    assert free == pytest.approx([0.8, 0.8])


def test_gauged_members_take_their_mean_and_the_rest_are_net(tmp_path):
    found = section(tmp_path, BARE, [("Deck", 16), ("deck", 18)])
    assert found.gauged.properties.area_m2 == pytest.approx(20 * 0.017 + 44 * 0.019)


def test_damage_cuts_plating_and_takes_stiffeners_by_their_feet(tmp_path):
    ship = box_ship(tmp_path)
    lost = condition(
        ship, steel_damage=[{"section": "MID", "kind": "grounding", "box": [2.2, 0.9, -1, 0.1]}]
    )
    (steel,), net = ship.cross_sections[0].damaged(lost.steel_damage), ship.cross_sections[0].net
    wanted = 1.3 * 0.019 + 3 * (300 * 11 + 120 * 15) * 1e-6
    assert net.properties.area_m2 - steel.properties.area_m2 == pytest.approx(wanted)


def _with(*more, **keys):
    return {"plate": [*plates(), plate("extra", *more, **keys)]}


@pytest.mark.parametrize(
    ("keys", "gaugings", "words"),
    [
        (_with([3, 5], [9.9, 5]), None, "mid.toml: plate 'extra': is loose"),
        (_with([2, 0], [4, 0]), None, "lies on the plate bottom"),
        (_with([-2, 0], [-2, 12]), None, "beyond the centreline"),
        (_with([10, 5], [15, 5]), None, "outside her breadth"),
        (_with([0, 0], [10, 12], radius=1), None, "radius of 1 m"),
        (_with([5, 0], [5, 12], stiffener="L", spacing=1, towards="up"), None, "unknown profile L"),
        (_with([5, 0], [5, 12], stiffener="T", spacing=1, towards="up"), None, "along the plate"),
        (_with([5, 0], [5, 12], stiffener="T", at=[13], towards="inboard"), None, "beyond it"),
        (_with([5, 0], [5, 12], 2), None, "leaves nothing of extra"),
        ({"profile": {"T": {**TEE, "kind": "flat"}}}, None, "has no flange"),
        ({"span": None}, None, "bottom has no span"),
        ({"deck_at_side": 13}, None, "no plate is higher"),
        ({"x": 20}, None, "outside x_aft"),
        (None, [("dek", 18)], "belt.csv: line 2: the section has no member 'dek'; did you mean"),
        (None, [("deck", 185)], "185 mm cannot be a reading of deck"),
    ],
)
def test_a_faulty_section_is_refused_by_name(tmp_path, keys, gaugings, words):
    with pytest.raises(InputError) as refusal:
        box_ship(tmp_path, keys, gaugings)
    assert words in str(refusal.value)


def test_an_arc_bulges_outwards_whichever_way_it_runs(tmp_path):
    for ends in ([[8, 0], [10, 2]], [[10, 2], [8, 0]]):
        strakes = [plate("b", [0, 0], [8, 0]), plate("c", *ends, radius=2)]
        strakes += [plate("s", [10, 2], [10, 12]), plate("d", [0, 12], [10, 12])]
        found = section(tmp_path, {"plate": strakes}).as_built.properties
        moment = 10 * 7 + 10 * 12 + math.pi * (2 - 4 / math.pi)
        assert found.neutral_axis_m == pytest.approx(moment / (28 + math.pi), rel=1e-4)
