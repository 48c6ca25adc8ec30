"""What differs between two entries, or between an entry and today's calculation of it.

It works on the stored text and JSON, so it needs nothing of the program that wrote them.
"""

import math
import tomllib
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from loadcalc.evaluation import evaluate
from loadcalc.files.fingerprint import files_of, read_manifest, short
from loadcalc.logbook.archive import logged_condition, logged_ship
from loadcalc.logbook.entry import Entry
from loadcalc.logbook.store import Logbook
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.version import __version__

Value = str | float | bool | None
Values = dict[str, Value]

_FIGURES = {
    ("totals", "displacement_t"): "Displacement, t",
    ("totals", "lcg_m"): "LCG from the aft perpendicular, m",
    ("totals", "tcg_m"): "TCG to port, m",
    ("totals", "vcg_m"): "KG solid, m",
    ("totals", "fsm_tm"): "Free-surface moment, t·m",
    ("floating", "draft_aft_m"): "Draught aft, m",
    ("floating", "draft_mid_m"): "Draught amidships, m",
    ("floating", "draft_fwd_m"): "Draught forward, m",
    ("floating", "trim_m"): "Trim by the stern, m",
    ("floating", "heel_deg"): "Heel to starboard, °",
    ("stability", "gm_m"): "GM corrected, m",
    ("stability", "flooding_angle_deg"): "Downflooding angle, °",
}
# Another processor may round otherwise.
_SAME_SHARE, _SAME_AMOUNT = 1e-7, 5e-5


@frozen
class Difference:
    """None stands for what one side does not have."""

    item: str
    first: Value
    second: Value


@frozen
class EntryComparison:
    first: str
    second: str
    ship_files: list[Difference]
    inputs: list[Difference]
    results: list[Difference]


def compare(book: Logbook, first: Entry, second: Entry) -> EntryComparison:
    def differing(values_of: Callable[[Entry], Values]) -> list[Difference]:
        return _differences(values_of(first), values_of(second))

    return EntryComparison(
        f"Entry {first.number}",
        f"Entry {second.number}",
        differing(lambda entry: _files(book.content(entry.fingerprint))),
        differing(lambda entry: dict(_inputs(tomllib.loads(book.content(entry.inputs).decode())))),
        differing(lambda entry: _results(book.body(entry)["result"])),
    )


def replay(book: Logbook, entry: Entry, today: Ship | None = None) -> EntryComparison:
    """The entry's inputs through today's program, on its own ship data unless `today` is given."""
    ship = today or logged_ship(book, entry)
    result = evaluate(ship, logged_condition(book, entry, ship))
    then = book.content(entry.fingerprint)
    return EntryComparison(
        f"Entry {entry.number} ({entry.version})",
        f"Today ({__version__})",
        _differences(_files(then), _files(files_of(today).manifest)) if today else [],
        [],
        _differences(_results(book.body(entry)["result"]), _results(result.to_dict())),
    )


def _files(manifest: bytes) -> Values:
    return {name: short(digest) for name, digest in read_manifest(manifest).items()}


def _inputs(node: Any, path: str = "") -> Iterator[tuple[str, Value]]:
    """Entries of a list go by name, so that one put in between shifts no other."""
    if isinstance(node, dict):
        for key, value in node.items():
            yield from _inputs(value, f"{path} {key}".strip())
    elif isinstance(node, list) and all(isinstance(item, dict) for item in node):
        seen: dict[str, int] = {}
        for item in node:
            name = str(item.pop("name", ""))
            seen[name] = seen.get(name, 0) + 1
            label = name if name and seen[name] == 1 else f"{name} ({seen[name]})".strip()
            yield from _inputs(item, f"{path} {label}")
    else:
        yield path, node if isinstance(node, str | float | int) else str(node)


def _results(result: Mapping[str, Any]) -> Values:
    values: Values = {"Verdict": result["verdict"]}
    values |= {label: (result[part] or {}).get(key) for (part, key), label in _FIGURES.items()}
    for space in (*result["tanks"], *result["holds"]):
        values |= {f"{space['id']}, t": space["mass_t"], f"{space['id']} origin": space["origin"]}
    for check in result["checks"]:
        unit = f", {check['unit']}" if check["unit"] else ""
        values[f"{check['id']} status"] = check["status"]
        values[f"{check['id']}{unit}"] = check["value"]
        values[f"{check['id']} limit{unit}"] = check["limit"]
    return values


def _differences(first: Values, second: Values) -> list[Difference]:
    pairs = (Difference(item, first.get(item), second.get(item)) for item in first | second)
    return [pair for pair in pairs if not _same(pair.first, pair.second)]


def _same(first: Value, second: Value) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=_SAME_SHARE, abs_tol=_SAME_AMOUNT)
    return first == second
