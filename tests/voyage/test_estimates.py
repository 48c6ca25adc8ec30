"""Tolerances are tried on the whole voyage. The box may arrive with 8 700 t of cargo and stores."""

import pytest

from loadcalc.outlook import not_passing, outlook_of
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.report.sections import headline
from tests.voyage.boxes import COAL, INNER, ONE_HOLD, RIVER, box_ship, voyage

STORES = {"name": "Stores", "mass": 100, "lcg": 50, "vcg": 5}
PARCELS = [{**COAL, "stow": {"H1": 8550}}]


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"), ONE_HOLD)


def with_stores(ship, ports=(RIVER, INNER), tanks=(), **keys):
    start = {"tanks": {"FO": {"mass": 500}, **dict(tanks)}, "weight": [{**STORES, **keys}]}
    return voyage(ship, ports, PARCELS, start)


def test_a_tolerance_that_fails_only_on_arrival_stands_beside_the_verdict(ship):
    condition = with_stores(ship, tolerance=60)
    result = check_voyage(ship, condition)
    worst = result.worst_estimate
    assert (result.verdict, worst.verdict, worst.check) == ("pass", "fail", "draft.max")
    assert "Stores mass +60 t (arrival at Inner harbour)" in worst.detail
    assert "but the worst estimate fails" in headline(result).text
    outlook = outlook_of(ship, condition)
    assert [item.headline for item in outlook] == ["Voyage passes", "Worst estimate fails"]


def test_a_tolerance_within_her_margin_passes(ship):
    condition = with_stores(ship, tolerance=40)
    assert check_voyage(ship, condition).worst_estimate.verdict == "pass"
    assert not not_passing(outlook_of(ship, condition))


def test_what_has_gone_ashore_or_overboard_is_no_estimate(ship):
    ports = [{**RIVER, "discharge": ["Stores"], "ballast": {"AP": 0}}, INNER]
    condition = with_stores(ship, ports, {"AP": {"mass": 200, "tolerance": 190}}, tolerance=160)
    assert check_voyage(ship, condition).worst_estimate.verdict == "pass"


def test_nothing_is_tried_without_a_tolerance(ship):
    assert check_voyage(ship, with_stores(ship)).worst_estimate is None
