"""The base of every record, and the field types that convert on reading.

Validation and serialisation take an optional `Source` as their context. With one, positions
count as the ship's booklet does and file names are read; without, all is in the program's axes.
"""

import functools
import re
import unicodedata
from collections.abc import Callable
from pkgutil import resolve_name
from typing import Annotated, Any, Literal, Protocol, TypeVar, cast, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    SerializationInfo,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema, PydanticCustomError, core_schema

from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.errors import suggest
from loadcalc.model.numbers import parse_number
from loadcalc.model.table import Columns, Table
from loadcalc.model.words import printable

LARGEST = 1e12
Model = TypeVar("Model", bound=BaseModel)
_DUMP_OPTIONS = (
    *("mode", "context", "include", "exclude", "by_alias"),
    *("exclude_defaults", "exclude_none", "exclude_unset"),
)


class Source(Protocol):
    """Where a record comes from: a ship's folder, with her axes."""

    @property
    def axes(self) -> Axes: ...

    def table(self, name: str, columns: Columns) -> Table: ...

    def triangles(self, name: str) -> Floats: ...

    def record(self, name: str, kind: type[Model]) -> Model: ...


def _spelling(word: str) -> str:
    if word.isascii() and word.isidentifier() and "__" not in word:
        return word.lower()
    word = unicodedata.normalize("NFKC", word).strip().rstrip(".")
    return re.sub(r"[\s_-]+", "_", word.casefold())


@functools.cache
def _keys(record: type[BaseModel]) -> dict[str, tuple[str, dict[str, str]]]:
    """Each key of a record and the words it may take, by their loose spellings."""
    keys = {}
    for name, info in record.model_fields.items():
        kinds = (info.annotation, *get_args(info.annotation))
        words = [word for kind in kinds if get_origin(kind) is Literal for word in get_args(kind)]
        key = info.alias or name
        keys[_spelling(key)] = key, {_spelling(w): w for w in words if isinstance(w, str)}
    return keys


class Record(BaseModel):
    """Frozen; unknown keys are refused; keys and fixed words are taken in any letter case."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, protected_namespaces=()
    )

    @model_validator(mode="before")
    @classmethod
    def _settle_spelling(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        keys, settled = _keys(cls), {}
        for key, value in given.items():
            if (known := keys.get(key) or keys.get(_spelling(str(key)))) is None:
                hint = suggest(str(key), (name for name, _ in keys.values()))
                raise PydanticCustomError(
                    "unknown_key", "unknown key {key}; {hint}", {"key": key, "hint": hint}
                )
            name, words = known
            if name in settled:
                raise ValueError(f"{name} is given twice; keep one")
            settled[name] = (
                words.get(_spelling(value), value) if words and isinstance(value, str) else value
            )
        return settled


class Figures(BaseModel):
    """The base of results: frozen, in the program's axes, with the unit in each name."""

    model_config = ConfigDict(frozen=True, defer_build=True, protected_namespaces=())


_named: Callable[[str], type[BaseModel]] = functools.cache(resolve_name)


class _BuiltOnFirstUse:
    """Hands a section to its record's own validator and serialiser, which are built when needed.

    With a `name`, written `module:Class`, the record is not even imported until then.
    """

    def __init__(self, name: str = "") -> None:
        self.name = name

    def __get_pydantic_core_schema__(self, kind: type[BaseModel], _handler: object) -> CoreSchema:
        def record() -> type[BaseModel]:
            return _named(self.name) if self.name else kind

        def read(given: Any, info: ValidationInfo) -> BaseModel:
            return record().model_validate(given, context=info.context)

        def write(value: BaseModel, info: SerializationInfo) -> Any:
            options = {name: getattr(info, name) for name in _DUMP_OPTIONS}
            return record().__pydantic_serializer__.to_python(value, **options)

        writer = core_schema.plain_serializer_function_ser_schema(write, info_arg=True)
        return core_schema.with_info_plain_validator_function(
            read, serialization=writer, metadata={"record": record}
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        record: type[BaseModel] = schema["metadata"]["record"]()
        record.model_rebuild()
        return handler(record.__pydantic_core_schema__)


# `Deferred[Hold]` reads and writes as `Hold` does, but only a file that has one pays for its
# validator. It is for sections that many files lack, and for those that are also read alone.
Deferred = Annotated[Model, _BuiltOnFirstUse()]


def imported_late(name: str) -> Any:
    """As `Deferred`, for a record that is named as `module:Class`."""
    return Annotated[BaseModel, _BuiltOnFirstUse(name)]


class _Reading(BeforeValidator):
    """For a function of the value alone: pydantic would inspect it again for each key."""

    def __get_pydantic_core_schema__(self, kind: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        read = cast(Callable[[Any], Any], self.func)
        return core_schema.no_info_before_validator_function(read, handler(kind))


def _number(value: Any, within: tuple[float, float] | None = None) -> float:
    if isinstance(value, str):
        value = parse_number(value, within)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("must be a number, such as 12.5")
    if not abs(value) < LARGEST:
        raise ValueError("must be a finite number of a realistic size")
    return float(value)


def between(low: float, high: float, unit: str) -> BeforeValidator:
    """A number in a stated range. The message names the unit, which is the usual slip."""

    def check(value: Any) -> float:
        number = _number(value, (low, high))
        if not low <= number <= high:
            raise ValueError(f"{number:g} is out of range; give {low:g} to {high:g}, in {unit}")
        return number

    return _Reading(check)


def _axes(info: ValidationInfo | SerializationInfo) -> Axes:
    source: Source | None = info.context
    return source.axes if source else Axes()


def _near_the_ship(position: float) -> float:
    if abs(position) > 1000:
        raise ValueError("is more than 1000 m from the ship; give the position in m")
    return position


def _x_in(value: Any, info: ValidationInfo) -> float:
    axes = _axes(info)
    return _near_the_ship(
        axes.read_x(value) if isinstance(value, str) else axes.x_in(_number(value))
    )


def _y_in(value: Any, info: ValidationInfo) -> float:
    return _near_the_ship(_axes(info).y(_number(value, (-200, 200))))


def _x_out(x: float, info: SerializationInfo) -> float:
    axes = _axes(info)
    # Moving the origin leaves binary dust that nobody typed.
    return round(axes.x_out(x), 10) if axes.origin else axes.x_out(x)


def _y_out(y: float, info: SerializationInfo) -> float:
    return _axes(info).y(y)


class _Position:
    """A number that is read from, and written to, the axes of the ship's booklet."""

    def __init__(
        self,
        read: Callable[[Any, ValidationInfo], float],
        write: Callable[[float, SerializationInfo], float],
    ) -> None:
        self.read, self.write = read, write

    def __get_pydantic_core_schema__(self, _kind: object, _handler: object) -> CoreSchema:
        number = core_schema.float_schema()
        writer = core_schema.plain_serializer_function_ser_schema(
            self.write, info_arg=True, return_schema=number
        )
        return core_schema.with_info_before_validator_function(
            self.read, number, serialization=writer
        )


def _text(value: Any) -> Any:
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str):
        return value
    return re.sub("[\n\xa0]", " ", printable(unicodedata.normalize("NFC", value))).strip()


def _ordered(box: tuple[float, ...]) -> tuple[float, ...]:
    pairs = [sorted(box[start : start + 2]) for start in (0, 2, 4)]
    if any(low == high for low, high in pairs):
        raise ValueError("has no volume; give [x0, x1, y0, y1, z0, z1]")
    return tuple(bound for pair in pairs for bound in pair)


class FromFile:
    """A key that names a file. Unlike `PlainValidator`, it builds no schema for what is read."""

    def __init__(self, read: Callable[[Any, ValidationInfo], Any]) -> None:
        self.read = read

    def __get_pydantic_core_schema__(self, _kind: object, _handler: object) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)


def _file_reader(read: Callable[[Source, str], Any]) -> FromFile:
    def validate(name: Any, info: ValidationInfo) -> Any:
        if not isinstance(name, str) or info.context is None:
            raise ValueError("must be the name of a file in the ship's folder, in quotes")
        return read(info.context, name)

    return FromFile(validate)


def table_of(
    *required: str,
    optional: tuple[str, ...] = (),
    one_of: tuple[tuple[str, ...], ...] = (),
    text: tuple[str, ...] = (),
) -> FromFile:
    """For `Annotated[Table, table_of(...)]`: the key names a CSV file with these columns."""
    columns = Columns(required, optional, one_of, text)
    return _file_reader(lambda source, name: source.table(name, columns))


def in_order_of(column: str) -> AfterValidator:
    """After `table_of`: sort by this column, and refuse rows that contradict each other."""
    return AfterValidator(lambda table: table.keyed_by(column))


Number = Annotated[float, _Reading(_number)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Mass = Annotated[float, between(0, 1_000_000, "t")]
Length = Annotated[float, between(0.001, 1000, "m")]
Density = Annotated[float, between(0.01, 25, "t/m³")]
WaterDensity = Annotated[float, between(0.98, 1.05, "t/m³")]
Text = Annotated[str, _Reading(_text), Field(max_length=500)]
Name = Annotated[str, _Reading(_text), Field(min_length=1, max_length=200)]
X = Annotated[float, _Position(_x_in, _x_out)]
Y = Annotated[float, _Position(_y_in, _y_out)]
Z = Annotated[float, between(-100, 500, "m above the baseline")]
Point = tuple[X, Y, Z]
Box = Annotated[tuple[X, X, Y, Y, Z, Z], AfterValidator(_ordered)]
Triangles = Annotated[Floats, _file_reader(lambda source, name: source.triangles(name))]
