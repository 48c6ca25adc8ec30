"""`@frozen`: a dataclass that is quick to define, for the modules that every start imports.

`@dataclass(frozen=True)` compiles six methods for each class, which is an eighth of the time of
`loadcalc check`. Here at most `__init__` is compiled. It is mypy that refuses a change of a field.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, MISSING, Field, dataclass, field, fields
from functools import cache
from operator import attrgetter
from types import FunctionType
from typing import Any, TypeVar, dataclass_transform, overload

_Class = TypeVar("_Class")


@overload
def frozen(kind: type[_Class], /) -> type[_Class]: ...


@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[_Class]], type[_Class]]: ...


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(kind: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """The options are those of `dataclass`."""
    if kind is None:
        return lambda kind: _define(kind, eq, kw_only)
    return _define(kind, eq, kw_only)


def _define(kind: Any, eq: bool, kw_only: bool) -> Any:
    # For a class without a docstring, `dataclass` would work out a signature.
    kind.__doc__ = kind.__doc__ or kind.__name__
    plain = not kw_only and _has_plain_fields(kind)
    kind = dataclass(kind, init=not plain, repr=False, eq=False, kw_only=kw_only)
    if plain:
        kind.__init__ = _plain_init(kind)
    if "__repr__" not in vars(kind):
        kind.__repr__ = _describe
    if eq:
        _compare_by_fields(kind)
    return kind


def _has_plain_fields(kind: type) -> bool:
    """Each is a name, and perhaps a default. Anything more is left to `dataclass`."""
    own = vars(kind)
    special = KW_ONLY in kind.__annotations__.values() or "__post_init__" in own
    return kind.__bases__ == (object,) and not (special or Field in map(type, own.values()))


def _plain_init(kind: Any) -> Any:
    """As `dataclass` writes it, but compiled only once for each number of fields."""
    names = tuple(each.name for each in fields(kind))
    defaults = tuple(each.default for each in fields(kind) if each.default is not MISSING)
    code = _assigning(len(names)).replace(co_varnames=("self", *names), co_names=names)
    init = FunctionType(code, globals(), "__init__", defaults)
    init.__qualname__ = f"{kind.__qualname__}.__init__"
    return init


@cache
def _assigning(count: int) -> Any:
    """The code of an `__init__` that keeps so many arguments as attributes of the same names."""
    names = [f"field{number}" for number in range(count)]
    lines = [f"def __init__(self, {', '.join(names)}):", *(f"self.{n} = {n}" for n in names)]
    return compile("\n ".join(lines), "<frozen>", "exec").co_consts[0]


def _describe(self: Any) -> str:
    values = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(values)})"


def _compare_by_fields(kind: Any) -> None:
    values = attrgetter(*(each.name for each in fields(kind) if each.compare))

    def equals(self: object, other: object) -> Any:
        if type(other) is not type(self):
            return NotImplemented
        return (values(self),) == (values(other),)

    if vars(kind).get("__hash__") is None:
        kind.__hash__ = lambda self: hash(values(self))
    if "__eq__" not in vars(kind):
        kind.__eq__ = equals
