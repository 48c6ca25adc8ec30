import pytest

from loadcalc.planning.parsing import EVEN_KEEL, read_target
from tests.planning.ships import ballast_barge


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"))


@pytest.mark.parametrize(
    ("typed", "burn"),
    [
        ("26,5", {"fuel": 26.5}),
        ("fuel=26; fresh=4", {"fuel": 26, "fresh": 4}),
        ("fuel 26; fresh 4,5", {"fuel": 26, "fresh": 4.5}),
        ("FO1 26, fresh 4", {"FO1": 26, "fresh": 4}),
    ],
)
def test_a_burn_is_typed_as_for_a_port(ship, typed, burn):
    assert read_target(ship, {"aim": EVEN_KEEL, "days": "2", "burn": typed}).arrival.burn == burn
