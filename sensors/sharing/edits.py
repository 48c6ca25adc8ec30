"""Changes of the live condition, thing by thing, so that those to different things merge.

A thing is one tank, hold or weight, or one other key of the condition.
"""

from collections import Counter
from typing import Any

from pydantic import BaseModel

from loadcalc.files.toml import validated
from loadcalc.model.condition import QUANTITIES, Condition, on_gauge
from loadcalc.model.errors import InputError
from sensors.sharing.wire import Json

_NOUNS = {"tanks": "tank", "holds": "hold", "weight": "weight"}
# The gauges write this, and no officer does.
_MEASURED = "measured"
# Forms know a weight by its row, and the rows move when one is taken out.
_ROWS = "list of weights"


def plain(condition: Condition) -> Json:
    return condition.model_dump(mode="json", exclude_defaults=True)


def changes(before: Condition, after: Condition) -> Json:
    """Each changed thing's new value, or None where it is gone. New readings are no change."""
    old, new = _things(before), _things(after)
    found = {key: new.get(key) for key in {**new, **old} if old.get(key) != new.get(key)}
    for id_, entry in after.tanks.items():
        key, was = f"tanks:{id_}", before.tanks.get(id_)
        both_gauged = was and on_gauge(was.gauged) and on_gauge(entry.gauged)
        if key in found and both_gauged and _typed_part(old[key]) == _typed_part(new[key]):
            del found[key]
    return found


def weight_order(condition: Condition) -> list[str]:
    return _weight_keys([item.name for item in condition.weight])


def merged(condition: Condition, changed: Json, order: list[str]) -> Condition:
    """Weights stand in `order`, and those that it does not name come last. Raises InputError."""
    given: Json = {"tanks": {}, "holds": {}, "weight": {}}
    for key, value in (_things(condition) | changed).items():
        section, _, id_ = key.partition(":")
        if key in _NOUNS:
            raise InputError(f"name one of the {key}, not all")
        if value is not None and section in _NOUNS:
            given[section][key if section == "weight" else id_] = value
        elif value is not None:
            given[key] = value
    weights, places = given["weight"], {key: place for place, key in enumerate(order)}
    given["weight"] = [weights[k] for k in sorted(weights, key=lambda k: places.get(k, len(order)))]
    return validated(Condition, given, None)


def thing_words(keys: list[str]) -> str:
    def words(key: str) -> str:
        section, _, id_ = key.partition(":")
        name = id_.rpartition("#")[0] if section == "weight" else id_
        return f"{_NOUNS[section]} {name}" if section in _NOUNS else f"the {key.replace('_', ' ')}"

    more = f" and {len(keys) - 3} more" if len(keys) > 3 else ""
    return ", ".join(map(words, keys[:3])) + more


class Revisions(BaseModel):
    """`touched` holds, for each thing and terminal, its last change's revision and author."""

    number: int = 0
    touched: dict[str, dict[str, tuple[int, str]]] = {}

    def require_no_clash(self, keys: list[str], based_on: int, terminal: str) -> None:
        for key in (*keys, *([_ROWS] if any(k.startswith("weight:") for k in keys) else [])):
            for other, (number, author) in self.touched.get(key, {}).items():
                if other != terminal and number > based_on:
                    raise InputError(
                        f"not changed: {author} has changed {thing_words([key])} meanwhile; "
                        "look at it, and enter yours again if it is still right"
                    )

    def note(self, changed: Json, terminal: str, author: str) -> None:
        self.number += 1
        removed = any(k.startswith("weight:") and value is None for k, value in changed.items())
        for key in (*changed, *([_ROWS] if removed else [])):
            others = [item for item in self.touched.get(key, {}).items() if item[0] != terminal]
            # The latest two are enough to know the last change by anyone else.
            self.touched[key] = dict([*others[-1:], (terminal, (self.number, author))])


def _things(condition: Condition) -> Json:
    given = plain(condition)
    given.pop(_MEASURED, None)
    things = {
        f"{section}:{id_}": entry
        for section in ("tanks", "holds")
        for id_, entry in given.pop(section, {}).items()
    }
    things |= zip(weight_order(condition), given.pop("weight", []), strict=True)
    return things | given


def _weight_keys(names: list[str]) -> list[str]:
    seen, keys = Counter[str](), []
    for name in names:
        seen[name] += 1
        keys.append(f"weight:{name}#{seen[name]}")
    return keys


def _typed_part(entry: Json) -> tuple[Json, Any]:
    rest = {key: value for key, value in entry.items() if key not in (*QUANTITIES, "gauged")}
    return rest, entry["gauged"].get("by_hand")
