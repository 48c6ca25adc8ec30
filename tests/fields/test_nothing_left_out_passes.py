"""Leaving a key, section, table or column out never turns a failure into a silent pass."""

import functools
import os
import random
from dataclasses import replace

import pytest

from loadcalc.model.table import Table
from tests.fields.records import ABSENT, all_fields, given_keys, other_values, record_in, under
from tests.fields.specimens import practice, specimens

# Keys whose absence is a statement of its own, each with its reason.
EXCEPTIONS = {
    "condition.weight": "It says what is aboard.",
    "condition.hatch_cargo": "It says what is aboard.",
    "condition.lifting.stage.booms": "A stage without it says that the booms do not move.",
    "condition.grounding.tide": "Without it, the tide stands as it did when the depth was taken.",
}

# The barges are quick. ALL_KEYS=1 adds the practice ships, and takes every key from a barge.
ALL_KEYS = bool(os.environ.get("ALL_KEYS"))
# Otherwise a case loses the keys of its section, and this many from elsewhere in the files.
FAR_KEYS = 2
STORED_FAILURES = [
    ("bulker", "overstressed"),
    ("bulker", "fails-flooded"),
    ("lpg", "overfilled"),
    ("heavy-lift", "loss-of-load"),
]


def removals(specimen, key):
    """The key taken out wherever it stands; of a table, also each column."""
    given = [(place, value) for place, value, stated in specimen.places[key] if stated]
    if given and not all_fields()[key].is_required():
        yield {place: ABSENT for place, _ in given}
    tables = [(place, table) for place, table in given if isinstance(table, Table)]
    for column in tables[0][1].numbers if tables else ():
        yield {
            place: replace(table, numbers={c: v for c, v in table.numbers.items() if c != column})
            for place, table in tables
        }


def silent_passes(failing, keys):
    for key in keys:
        if key in EXCEPTIONS:
            continue
        for other in filter(None, map(failing.accepted, removals(failing, key))):
            named = other.named("not_applicable", "not_used", "not_covered")
            said = under(key, named) or any(under(name, [key]) for name in named)
            if other.result.verdict == "pass" and not said:
                yield f"{failing.name} fails {failing.result.problems[0].id}; passes without {key}"


@functools.cache
def passing():
    tried = (specimen for specimen in specimens() if ALL_KEYS or is_barge(specimen))
    return [specimen for specimen in tried if specimen.result.verdict == "pass"]


def is_barge(specimen):
    return specimen.name.startswith("barge") or specimen.name.endswith("barge")


def harsh_values(value, field):
    if isinstance(value, Table):
        for column, factor in ((c, f) for c in list(value.numbers)[-2:] for f in (0.2, 3)):
            yield replace(value, numbers={**value.numbers, column: value[column] * factor})
    elif isinstance(value, float):
        yield from (value * 0.3, value * 3 or 3.0)
    elif value is None:
        yield from (0.2, 40.0)
    else:
        yield from list(other_values(value, field))[:2]


def failing_by(key):
    """A sound specimen made to fail by this key alone, if one is found."""
    having = [specimen for specimen in passing() if key in specimen.places]
    having.sort(key=lambda specimen: key not in given_keys(specimen))
    for specimen in having[:1]:
        places = [entry for entry in specimen.places[key] if entry[2]] or specimen.places[key]
        field = all_fields()[key]
        values = [[(place, v) for v in harsh_values(value, field)] for place, value, _ in places]
        for other in map(specimen.accepted, map(dict, zip(*values, strict=False))):
            if other and other.result.verdict == "fail":
                return other
    return None


def sections():
    return ["ship", "condition"] + [k for k, f in all_fields().items() if record_in(f.annotation)]


@pytest.mark.parametrize("section", sections())
def test_a_failure_made_by_one_key_outlives_the_loss_of_others(section):
    members = [key for key in all_fields() if key.rpartition(".")[0] == section]
    found, tried = [], set()
    for key in members:
        if record_in(all_fields()[key].annotation) or not (failing := failing_by(key)):
            continue
        keys = [k for k in given_keys(failing) if under(key, [k])]
        if (broken := failing.result.problems[0].title) not in tried:
            tried.add(broken)
            others = sorted(set(given_keys(failing)) - set(keys))
            near = [k for k in others if k in members and section not in ("ship", "condition")]
            far = len(others) if ALL_KEYS and is_barge(failing) else FAR_KEYS
            keys += near + random.Random(key).sample(others, far)
        found += silent_passes(failing, dict.fromkeys(keys))
    assert found == []


@pytest.mark.skipif(not ALL_KEYS, reason="slow; set ALL_KEYS=1")
@pytest.mark.parametrize(("ship", "state"), STORED_FAILURES)
def test_a_stored_failure_outlives_the_loss_of_any_key(ship, state):
    failing = practice(ship, state)
    assert failing.result.verdict == "fail"
    assert list(silent_passes(failing, given_keys(failing))) == []


def test_each_exception_is_a_key():
    assert set(EXCEPTIONS) <= set(all_fields())
