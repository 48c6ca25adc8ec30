"""`@frozen` is held against the standard library's frozen dataclass."""

from dataclasses import dataclass, field, replace

import pytest

from loadcalc.model.frozen import frozen


def weight_class(decorator):
    @decorator
    class Weight:
        name: str
        mass: float = 0.0
        notes: list = field(default_factory=list, compare=False, repr=False)

    return Weight


def behaviour(kind):
    stores = kind("Stores", 12.0, ["a note"])
    others = [stores, kind("Stores", 12.0), kind("Stores"), replace(stores, name="Crew"), "Stores"]
    return repr(stores), [stores == other for other in others], len(set(others))


@pytest.mark.parametrize("eq", [True, False])
def test_it_compares_hashes_and_prints_as_a_frozen_dataclass_does(eq):
    ours, standard = weight_class(frozen(eq=eq)), weight_class(dataclass(frozen=True, eq=eq))
    assert behaviour(ours) == behaviour(standard)


@pytest.mark.parametrize("decorator", [frozen, dataclass(frozen=True)])
def test_plain_fields_are_taken_by_place_by_name_or_from_their_defaults(decorator):
    @decorator
    class Mark:
        name: str
        x: float = 0.0
        side: str = "port"

    assert vars(Mark("Aft", side="both")) == {"name": "Aft", "x": 0.0, "side": "both"}
    assert replace(Mark("Aft", 5.0), name="Mid") == Mark("Mid", 5.0, "port")
    with pytest.raises(TypeError, match=r"Mark.__init__.. missing 1 required"):
        Mark(x=1.0)


def test_a_subclass_is_compared_by_its_own_fields_too_and_never_equals_its_base():
    weight = weight_class(frozen)

    @frozen
    class Hook(weight):
        crane: str = ""

    assert Hook("Load", crane="1") == Hook("Load", crane="1") != Hook("Load", crane="2")
    assert Hook("Load") != weight("Load")
