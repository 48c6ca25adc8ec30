import pytest

from loadcalc.steel.corrosion import hull_addition
from loadcalc.steel.renewal import renewals
from tests.cargo.ships import cover_ship, csr_coil_ship


@pytest.mark.parametrize(
    ("sides", "heavy_duty", "addition"),
    [
        (("tank_top", "ballast"), True, 5.5),
        (("tank_top", "ballast"), False, 4.5),
        (("tank_top_ceiled", "fuel"), True, 3.5),
        (("lower_stool", "void"), True, 6.5),
        (("bulkhead", "bulkhead"), True, 6.5),
        (("heated_fuel", "ballast"), True, 3.5),
        (("dry", "dry"), False, 1.5),
    ],
)
def test_corrosion_additions_of_the_hull(sides, heavy_duty, addition):
    assert hull_addition(*sides, heavy_duty) == addition


@pytest.mark.parametrize(
    ("ship_type", "skin", "plate", "web"),
    [
        ("other", "single", 8.5, 10.5),
        ("container", "single", 9.0, 11.0),
        ("other", "double", 9.0, 11.0),
        ("ore", "double", 8.5, 11.0),
    ],
)
def test_hatch_steel_is_renewed_half_a_millimetre_above_net(tmp_path, ship_type, skin, plate, web):
    ship = cover_ship(tmp_path, {"cargo": {"ship_type": ship_type}}, skin=skin)
    found = {steel.member: steel.renewal_mm for steel in renewals(ship, None)}
    assert found == {"C1.plate": plate, "C1.web": web}


def test_the_ships_own_addition_wins(tmp_path):
    coaming = [{"id": "Coaming", "kind": "coaming", "thickness": 14}]
    ships = (
        csr_coil_ship(tmp_path, hopper={"corrosion_addition": 3.0}),
        cover_ship(tmp_path, {"member": coaming}),
    )
    found = {steel.member: steel.renewal_mm for ship in ships for steel in renewals(ship, None)}
    members = ("H1.hopper.plate", "H1.inner_bottom.plate", "Coaming")
    assert [found[member] for member in members] == [21.0, 19.5, 13.0]
