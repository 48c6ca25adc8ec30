"""What an officer types to ask for a plan, on the screen or the command line."""

import re
from collections.abc import Collection, Iterable, Mapping

from loadcalc.files.toml import validated
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number
from loadcalc.model.planning import Arrival, Sequence, Target, read_amount
from loadcalc.planning.goals import require_possible
from loadcalc.planning.spaces import listed, spelt
from loadcalc.ship import Ship

_TRIM = re.compile(r"(.*?) ?m? ?(?:by (?:the )?)?(stern|aft|head|bow|fwd|forward)?")
_GM_RANGE = re.compile(r"(.*?) ?m? ?(?:to|-|–|\.\.) ?(.*?) ?m?")
ALL_OUT, EVEN_KEEL = "all ballast out", "even keel on arrival"
BOTH_AIMS = "all out, even keel on arrival"
_OF_ARRIVAL = ("days", "burn", "arrival_density")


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
    """From typed values by key, of which the blank are left out. `locked` is a list of ids.

    `aim` is one by name, `gm` is a range, and `burn` is written as in `fuel=28; fresh=5`.
    """
    apart = ("aim", "gm", *_OF_ARRIVAL)
    given: dict[str, object] = {k: text for k, text in texts.items() if text and k not in apart}
    given["ballast_out"] = texts.get("aim") in (ALL_OUT, BOTH_AIMS)
    if texts.get("aim") in (EVEN_KEEL, BOTH_AIMS):
        given["arrival"] = _read_arrival(texts)
    if gm := texts.get("gm"):
        given["gm_min"], given["gm_max"] = _read_gm_range(gm)
    if trim := texts.get("trim"):
        given["trim"] = read_trim(ship, trim)
    locked = listed(texts.get("locked") or "", ship.compartments)
    given["locked"] = [spelt(id_, ship.compartments, "tank or hold", "locked") for id_ in locked]
    target = validated(Target, given, None)
    require_possible(ship, target)
    return target


def read_burn(texts: Iterable[str]) -> dict[str, float]:
    """Each is written as in `fuel=28`, in t a day."""
    rates: dict[str, float] = {}
    for source, _, rate in (text.rpartition("=") for text in texts):
        if not (source := source.strip()) or source in rates:
            raise InputError(
                "give each name once with its tonnes a day, as in fuel=28", place="burn"
            )
        rates[source] = read_number(rate, "burn", 1000)
    return rates


def _read_arrival(texts: Mapping[str, str | None]) -> Arrival:
    days, burn, density = (texts.get(key) or "" for key in _OF_ARRIVAL)
    if not days and (burn or not density):
        raise InputError("give the days at sea and the burn, for her arrival", place="days")
    if days and not burn:
        raise InputError("give what she burns in a day, as in fuel=28", place="burn")
    if "=" not in (burn := burn[:1000]):
        # As a port of a voyage takes it: `26`, or `fuel 26; fresh 4`.
        burn = re.sub(r"(?<=[^\s;,])\s+(?=[\d.,]+\s*(?:;|,\s|$))", "=", burn.strip())
        burn = f"fuel={burn}" if re.fullmatch(r"[\d.,]+", burn) else burn
    # A comma between digits is a decimal mark, and does not end a rate.
    parts = re.sub(r"(=\s*[\d.,]*\d)(?:[,;\s]+(?=[^\d\s,;])|[,;\s]*$)", "\\1\n", burn)
    given = {
        "days": read_number(days, "days", 400) if days else 0.0,
        "burn": read_burn(parts.splitlines()),
    }
    try:
        return validated(Arrival, {**given, "water_density": density or None}, None)
    except InputError as error:
        raise InputError(error.problem, place="arrival_density") from None


def _read_gm_range(text: str) -> tuple[float | None, float | None]:
    """`1.0 to 2.5`, `1-2.5` or `to 2.5`. One figure alone is the least."""
    text = " ".join(text.lower().split())[:80]
    found = _GM_RANGE.fullmatch(text)
    ends = found.groups() if found else (text.removesuffix("m"), "")
    if text.startswith("-") or not any(ends):
        raise InputError("write it as 1.0 to 2.5, as 1.0, or as to 2.5", place="gm")
    low, high = (read_number(end, "gm", 50) if end else None for end in ends)
    return low, high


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
