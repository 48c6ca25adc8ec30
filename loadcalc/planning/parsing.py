"""What an officer types to ask for a plan, on the screen or the command line."""

import re
from collections.abc import Collection, Mapping

from loadcalc.files.toml import validated
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number
from loadcalc.model.planning import Sequence, Target, read_amount
from loadcalc.planning.goals import require_possible
from loadcalc.planning.spaces import listed, spelt
from loadcalc.ship import Ship

_TRIM = re.compile(r"(.*?) ?m? ?(?:by (?:the )?)?(stern|aft|head|bow|fwd|forward)?")


def read_number(text: str, place: str, most: float = 1e6) -> float:
    try:
        return parse_number(text, (0, most))
    except InputError as error:
        raise InputError(error.problem, place=place) from None


def read_rates(cargo: str | None, ballast: str | None) -> tuple[float | None, float | None]:
    given = {key: text for key, text in (("cargo_rate", cargo), ("ballast_rate", ballast)) if text}
    rates = validated(Sequence, given, None)
    return rates.cargo_rate, rates.ballast_rate


def read_cargo(texts: Mapping[str, str | None]) -> HoldLoad | None:
    """A kind of cargo from the keys of a hold's entry; None if all are blank."""
    if not (given := {key: text for key, text in texts.items() if text}):
        return None
    return validated(HoldLoad, {**given, "mass": 1}, None)


def read_trim(ship: Ship, text: str) -> float:
    """By the stern, from `0.5 stern`, `0.3 head`, `even`, or a number as her booklet counts."""
    words = _TRIM.fullmatch(" ".join(text.lower().split())[:80])
    assert words is not None
    if words[1] in ("even", "even keel"):
        return 0.0
    try:
        trim = parse_number(words[1], (-20, 20))
    except InputError as error:
        raise InputError(f"{error.problem}, or 0.5 stern, or 0.3 head", place="trim") from None
    if not words[2]:
        return ship.axes.trim(trim)
    if trim < 0:
        raise InputError("give either a sign or a word, such as 0.3 head", place="trim")
    return trim if words[2] in ("stern", "aft") else -trim


def read_target(ship: Ship, texts: Mapping[str, str | None]) -> Target:
    """From typed values by key, of which the blank are left out. `locked` is a list of ids."""
    given: dict[str, object] = {key: text for key, text in texts.items() if text}
    if trim := texts.get("trim"):
        given["trim"] = read_trim(ship, trim)
    locked = listed(texts.get("locked") or "", ship.compartments)
    given["locked"] = [spelt(id_, ship.compartments, "tank or hold", "locked") for id_ in locked]
    target = validated(Target, given, None)
    require_possible(ship, target)
    return target


def read_amounts(text: str, known: Collection[str], what: str) -> dict[str, float | str]:
    """`H1=5000, H3=50%` by id. A comma may also be a decimal mark."""
    if not text.strip():
        return {}
    place, amounts = f"{what}s", {}
    given, *parts = text.split("=")
    if not parts:
        example = next(iter(known), "ID")
        raise InputError(f"write them as {example}=250 or {example}=50%", place=place)
    for index, part in enumerate(parts, 1):
        if (id_ := spelt(given, known, what, place)) in amounts:
            raise InputError(f"{id_} is given twice; keep one", place=place)
        amount, given = (part, "") if index == len(parts) else _parted(part, known)
        try:
            amounts[id_] = read_amount(amount.strip(" ,;").removesuffix("t"))
        except ValueError as error:
            raise InputError(f"{id_}: {error}", place=place) from None
    return amounts


def _parted(text: str, known: Collection[str]) -> tuple[str, str]:
    """An amount, and the id that follows it."""
    ids = "|".join(map(re.escape, known))
    found = re.fullmatch(rf"(.+?)[\s,;]+({ids}|[^\s,;]+)\s*", text, re.IGNORECASE)
    return (found[1], found[2]) if found else ("", text)


def amounts_text(amounts: Mapping[str, float | str]) -> str:
    return ", ".join(
        f"{id_}={amount if isinstance(amount, str) else f'{amount:.10g}'}"
        for id_, amount in amounts.items()
    )
