"""What a ship's data still lack, by the checks that need it.

The usual needs are looked for in her file, so that all are named at once, even before she loads.
Trial conditions then find what any other check asks for.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from loadcalc.evaluation import evaluate
from loadcalc.files.fingerprint import TESTS_FOLDER
from loadcalc.files.ship import load_ship, read_ship_file, ship_folder
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.ship import Ship

_LEAST_TESTS = 4
_ASKS_FOR_DATA = re.compile(r"; (?:add|give) ")


@dataclass(frozen=True)
class Lack:
    """`checks` names them in words. `needs` says what is missing, and how to give it."""

    checks: str
    needs: str


@dataclass(frozen=True)
class _Need:
    """Any of `keys` meets it. It applies only `with_` that key, and unless `group` is waived."""

    checks: str
    keys: str
    words: str
    with_: str = ""
    group: str = ""


_TABLES, _MESH = "hull.hydrostatics", "hull.mesh"
_STRENGTH, _WEATHER, _INTACT = "Shear and bending", "Weather criterion", "Intact stability"
_NEEDS = (
    _Need("Every check", f"{_MESH} {_TABLES}", "her hull (import hull, offsets or hydrostatics)"),
    *(
        _Need("Every check", f"lightship.{key}", f"{key} in [lightship]")
        for key in ("mass", "lcg", "vcg")
    ),
    _Need(
        "Load line", "particulars.summer_draft", "summer_draft in [particulars]", "", "load_line"
    ),
    _Need(_INTACT, "hull.cross_curves", "her cross curves (import cross-curves)", _TABLES, "is"),
    _Need(_WEATHER, "hull.deck_edge", "deck_edge in [hull]", _MESH, "weather"),
    _Need(
        _WEATHER, "windage", "[windage], as a profile or a table (import windage)", "", "weather"
    ),
    _Need(
        _WEATHER,
        "hull.deck_angles",
        "her angles of deck edge immersion (import deck-angles)",
        _TABLES,
        "weather",
    ),
    _Need(_STRENGTH, "strength.limits", "her permissible values (import limits)", "", "strength"),
    _Need(
        _STRENGTH,
        "lightship.distribution",
        "the lightship's distribution (import lightship)",
        group="strength",
    ),
    _Need(_STRENGTH, "hull.bonjean", "her Bonjean curves (import bonjean)", _TABLES, "strength"),
    _Need(
        "Downflooding angle",
        "opening hull.flooding_angles",
        "an [[opening]] for each place where she would flood, or with tables her downflooding "
        "angles (import flooding-angles)",
    ),
)
_HOLD_NEEDS = {
    "Grain, if she carries it": "grain",
    "Hold mass, if her manual limits it": "mass_curve",
}


def lacks(folder: Path) -> list[Lack]:
    given, _ = read_ship_file(source := ship_folder(folder))
    waived = re.findall(r"\w+", str(_value(given, "not_required")).lower())
    unmet = [
        need
        for need in _NEEDS
        if not any(_has(given, key) for key in need.keys.split())
        and (not need.with_ or _has(given, need.with_))
        and need.group not in waived
    ]
    by_checks: dict[str, list[str]] = {}
    for need in unmet:
        by_checks.setdefault(need.checks, []).append(need.words)
    found = [Lack(checks, "; ".join(words)) for checks, words in by_checks.items()]
    found += _of_holds(_value(given, "hold"))
    named = [key.rpartition(".")[2] for need in unmet for key in need.keys.split()]
    with suppress(InputError):  # the audit's findings say why she does not load
        found += _found_by_trial(load_ship(source.path), named)
    tests = sum(path.name.lower().endswith(".booklet.toml") for path in _tests(source.path))
    if tests < _LEAST_TESTS:
        words = f"{_LEAST_TESTS} or more test conditions, of which she has {tests}"
        found.append(Lack("Self-test", f"{words} (loadcalc ship import-test)"))
    return found


def _of_holds(holds: Any) -> Iterator[Lack]:
    for checks, key in _HOLD_NEEDS.items():
        entries = holds if isinstance(holds, list) else []
        if ids := [str(_value(hold, "id")) for hold in entries if not _has(hold, key)]:
            more = f" and {len(ids) - 8} more" if len(ids) > 8 else ""
            yield Lack(checks, f"{key} in the [[hold]] of {', '.join(ids[:8])}{more}")


def _tests(folder: Path) -> Iterator[Path]:
    return (path for path in folder.glob("*/*") if path.parent.name.lower() == TESTS_FOLDER)


def _value(given: Any, dotted: str) -> Any:
    for key in dotted.split("."):
        items = given.items() if isinstance(given, Mapping) else ()
        given = next((value for name, value in items if name.lower() == key), None)
    return given


def _has(given: Any, dotted: str) -> bool:
    return _value(given, dotted) not in (None, {}, [])


def _found_by_trial(ship: Ship, named: list[str]) -> Iterator[Lack]:
    titles: dict[str, dict[str, None]] = {}
    for check in _trial_checks(ship):
        fix = _ASKS_FOR_DATA.split(check.detail)[1:]
        if check.status == "not_assessed" and fix and not any(key in fix[0] for key in named):
            titles.setdefault(check.detail, {})[check.title] = None
    for reason, checks in titles.items():
        more = f" and {len(checks) - 3} more" if len(checks) > 3 else ""
        yield Lack(", ".join([*checks][:3]) + more, reason)


def _trial_checks(ship: Ship) -> Iterator[Check]:
    """At sea and in harbour, upright at a middle draught, with a low weight aboard."""
    size, light = ship.data.particulars, ship.data.lightship
    try:
        afloat = ship.hull.hydrostatics(0.8 * (size.summer_draft or 0.7 * size.depth))
    except NotAssessable:
        return
    weights: tuple[WeightItem, ...] = ()
    displacement = afloat.volume * ship.data.hull.density
    if (mass := displacement - light.mass) > 0:
        lcg = (displacement * afloat.lcb - light.mass * light.lcg) / mass
        reach = 0.8 * min(lcg, size.lpp - lcg)
        keys: dict[str, Any] = {"mass": mass, "lcg": lcg, "vcg": 0.3 * size.depth}
        keys |= {"x_aft": lcg - reach, "x_fwd": lcg + reach}
        weights = (WeightItem.model_construct(name="Trial", **keys),) if reach > 0 else ()
    trial = Condition(name="Trial").changed(weight=weights)
    for state in ("sea", "harbour"):
        with suppress(InputError):
            yield from evaluate(ship, trial.changed(state=state)).checks
