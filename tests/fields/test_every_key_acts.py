"""Changing any key changes a result, or the result names the key as not used."""

import itertools

import pytest

from tests.fields.records import all_fields, given_keys, other_values, record_in, under
from tests.fields.specimens import specimens

# Keys that no verdict depends on, each with its reason.
_LABEL = "It is a label for people."
_ONE_SECTION = "It names a cross section. The specimen has one, and refuses other names."
EXCEPTIONS = {
    "ship.format": "It has one value only.",
    "condition.format": "It has one value only.",
    "condition.voyage": _LABEL,
    "condition.voyage_plan": "It is checked beside the verdict; tests/voyage tries its keys.",
    "condition.sequence.stowage.under": "It is a hold's entry, as in condition.holds.",
    "ship.imo_number": _LABEL,
    "ship.approval": _LABEL,
    "ship.crane.name": _LABEL,
    "condition.lifting.piece.name": _LABEL,
    "ship.roller.name": _LABEL,
    "ship.hatch_cover.name": _LABEL,
    "ship.tank.group": "It is a label, which also helps advice to find the heeling tanks.",
    "ship.tank.shape.kind": "Each kind takes other keys, so the program refuses it changed alone.",
    "condition.hatch_cargo.kind": "Each kind takes other keys, so it is refused changed alone.",
    "condition.steel_damage.section": _ONE_SECTION,
    "ship.fatigue.detail.section": _ONE_SECTION,
    "condition.lift.roller": "It names the gear. The specimen has one, and refuses other names.",
    "condition.tanks.lcg_tolerance": "It is always refused: the tank's shape places its contents.",
    "condition.holds.lcg_tolerance": "It is always refused: the hold's shape places its cargo.",
    "condition.tanks.gauged.by_hand": "It tells the live watch which typed values to keep.",
    "ship.axes": "It acts while the files are read, before there are records to change.",
    "ship.particulars.lettered_frames": "It acts while the files are read.",
    "ship.particulars.frames": "It acts while the files are read, and labels the report.",
}

# The specimen to try, to save a long search for a key that acts only in a rare case.
SHOWN_BY = {
    "ship.stability.free_surface": "barge",
    "ship.cargo.forecastle": "bulker/alternate",
    "ship.cargo.csr": "bulker/alternate",
    "ship.hold.ballast_hold": "bulker/heavy-ballast",
    "ship.strength.girder.harbour_wave_share": "bulker/at-the-berth",
}

KEYS = [key for key, field in all_fields().items() if not record_in(field.annotation)]


def ids_in(specimen):
    data = specimen.ship.data
    things = (*data.crane, *data.roller, *data.hatch_cover, *data.tank[:3], *data.hold)
    named = (*specimen.condition.weight, *data.gas.cargo)
    return [thing.id for thing in things] + [item.name for item in named]


def trials(specimen, key):
    """The key changed wherever it stands, and then at one place at a time."""
    field, places = all_fields()[key], specimen.places.get(key, [])
    places = [entry for entry in places if entry[2]] or places
    names = ids_in(specimen)
    values = [[(place, v) for v in other_values(value, field, names)] for place, value, _ in places]
    yield from map(dict, zip(*values, strict=False))
    if len(places) > 1:
        yield from ({place: value} for place, value in values[0] + values[-1])


def unlikeliness(specimen, key):
    """Those come first where the key applies, and where it or its neighbours are given."""
    given, section = given_keys(specimen), key.rpartition(".")[0]
    idle = under(key, specimen.named("not_applicable", "not_used"))
    return idle, key not in given, section not in given


def acts(key):
    having = [specimen for specimen in specimens() if key in specimen.places]
    assert having, f"no specimen has the section of {key}; add one in specimens.py"
    unused = ("not_used", "not_covered")
    having.sort(key=lambda specimen: unlikeliness(specimen, key))
    stating = [specimen for specimen in having if key in given_keys(specimen)]
    if all(under(key, specimen.named(*unused)) for specimen in stating or having):
        return True
    if key in SHOWN_BY:
        having = [specimen for specimen in having if specimen.name == SHOWN_BY[key]]
    for specimen in dict.fromkeys(having[:1] + stating[:1] + having):
        others = filter(None, map(specimen.accepted, trials(specimen, key)))
        for other in itertools.islice(others, 12 if specimen is having[0] else 3):
            if other.result != specimen.result or under(key, other.named(*unused)):
                return True
    return False


@pytest.mark.parametrize("key", [key for key in KEYS if not under(key, EXCEPTIONS)])
def test_a_key_acts_or_is_named(key):
    assert acts(key), f"{key} changes nothing: use it, or name it with not_used"


def test_each_exception_is_a_key():
    assert set(EXCEPTIONS) <= set(all_fields())
