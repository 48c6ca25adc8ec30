"""A `Deferred` section is held against the same section nested in pydantic's own way."""

from types import SimpleNamespace

import pytest
from pydantic import ValidationError

from loadcalc.model.axes import Axes
from loadcalc.model.fields import Deferred, Mass, Name, Record, X

FROM_MIDSHIPS = SimpleNamespace(axes=Axes(origin=50.0))


class Item(Record):
    name: Name
    x: X
    mass: Mass = 0.0
    note: Name | None = None


class Nested(Record):
    one: Item | None = None
    many: tuple[Item, ...] = ()


class Late(Record):
    one: Deferred[Item] | None = None
    many: tuple[Deferred[Item], ...] = ()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"mode": "json", "context": FROM_MIDSHIPS, "exclude_defaults": True},
        {"exclude_unset": True},
        {"exclude_none": True},
        {"include": {"one": {"x"}}},
        {"exclude": {"many": {0: {"name"}}}},
    ],
)
def test_it_is_read_and_written_in_the_same_way(options):
    given = {"One": {"NAME": "Stores", "x": "-10,5"}, "many": [{"name": 7, "x": 0, "mass": 0}]}
    late, nested = (kind.model_validate(given, context=FROM_MIDSHIPS) for kind in (Late, Nested))
    assert late.one.x == 39.5
    assert late.model_dump(**options) == nested.model_dump(**options)
    assert Late.model_validate_json(nested.model_dump_json()) == late
    assert late.model_dump_json() == nested.model_dump_json()


@pytest.mark.parametrize(
    "given",
    [{"one": 3}, {"one": {"nmae": "Stores"}}, {"many": [{"name": "", "x": 0}, {"mass": -1}]}],
)
def test_its_errors_have_the_same_kind_place_and_words(given):
    def errors(kind):
        with pytest.raises(ValidationError) as refused:
            kind.model_validate(given)
        return repr(refused.value.errors())

    assert errors(Late) == errors(Nested)


def test_its_validator_is_built_only_for_a_file_that_has_it():
    class Seldom(Record):
        mass: Mass

    class File(Record):
        section: Deferred[Seldom] | None = None

    File.model_validate({}).model_dump()
    assert not Seldom.__pydantic_complete__
    unchecked = File.model_construct(section=Seldom.model_construct(mass=2.0))
    assert unchecked.model_dump() == {"section": {"mass": 2.0}}


def test_the_json_schema_describes_it():
    described = Late.model_json_schema()["properties"]["many"]["items"]
    assert described == Nested.model_json_schema()["$defs"]["Item"]
