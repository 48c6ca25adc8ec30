"""Changing any key changes a result, or the result names the key as not used."""

import itertools

import pytest

from tests.fields.records import all_fields, given_keys, other_values, record_in, under
from tests.fields.specimens import specimens

# Keys that no verdict depends on, each with its reason.
EXCEPTIONS = {}

# The specimen to try, for a key that acts only in a rare case.
SHOWN_BY = {}

KEYS = [key for key, field in all_fields().items() if not record_in(field.annotation)]


def trials(specimen, key):
    """The key changed wherever it stands, and then at one place at a time."""
    field, places = all_fields()[key], specimen.places.get(key, [])
    places = [entry for entry in places if entry[2]] or places
    values = [[(place, v) for v in other_values(value, field)] for place, value, _ in places]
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
    if stating and all(under(key, specimen.named(*unused)) for specimen in stating):
        return True
    if key in SHOWN_BY:
        having = [specimen for specimen in having if specimen.name == SHOWN_BY[key]]
    for specimen in having[:3]:
        others = filter(None, map(specimen.accepted, trials(specimen, key)))
        for other in itertools.islice(others, 3):
            if other.result != specimen.result or under(key, other.named(*unused)):
                return True
    return False


@pytest.mark.parametrize("key", [key for key in KEYS if not under(key, EXCEPTIONS)])
def test_a_key_acts_or_is_named(key):
    assert acts(key), f"{key} changes nothing: use it, or name it with not_used"


def test_each_exception_is_a_key():
    assert set(EXCEPTIONS) <= set(all_fields())
