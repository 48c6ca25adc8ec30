"""What an officer would do on the screen, as lines of text for `loadcalc monitor`."""

import shlex

from loadcalc.model.condition import QUANTITIES, Condition
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.numbers import parse_number
from loadcalc.weighing.weigh import weigh
from sensors.live.alarms import AlarmEvent
from sensors.live.fills import put_on, taken_off
from sensors.live.watch import GaugeWatch

_TYPED = (*QUANTITIES, "temperature", "density")
_USAGE = (
    f"write ack, TANK gauge, TANK target PERCENT, TANK {'|'.join(_TYPED)} VALUE, "
    "or for a gauge of the hull NAME off or NAME gauge"
)


def run_command(
    watch: GaugeWatch, condition: Condition, order: str, author: str | None = None
) -> tuple[Condition, list[AlarmEvent]]:
    """Raises InputError, and changes nothing, if the order is not understood or does not fit."""
    try:
        words = shlex.split(order)
    except ValueError:
        raise InputError(_USAGE) from None
    if [word.casefold() for word in words] in (["ack"], ["acknowledge"]):
        return condition, watch.acknowledge(watch.alarms.unacknowledged, author)
    if len(words) < 2:
        raise InputError(_USAGE)
    rest = " ".join(words[1:]).casefold()
    if rest in ("off", "gauge") and (keys := watch.hull.keys_named(words[0])):
        for key in keys:
            watch.use_hull_gauge(key, rest == "gauge", author)
        return watch.overlay(condition), []
    tank = next((id_ for id_ in watch.tanks if id_.casefold() == words[0].casefold()), None)
    if tank is None:
        raise InputError(f"no gauged tank {words[0][:40]}; {suggest(words[0], watch.tanks)}")
    entry = condition.tanks.get(tank)
    match words[1].casefold(), words[2:]:
        case "gauge", []:
            for kind, channel in watch.tanks[tank].channels.items():
                watch.trust(channel.key, author)
                entry = put_on(entry, kind)
        case "target", [percent]:
            watch.progress.targets[tank] = target_percent(percent)
        case key, [value] if key in _TYPED:
            entry = taken_off(entry, key, value)
        case _:
            raise InputError(_USAGE)
    changed = condition.changed(tanks={**condition.tanks, tank: entry}) if entry else condition
    weigh(watch.ship, changed)
    return changed, []


def target_percent(text: str) -> float:
    if not 0 <= (percent := parse_number(text, (0, 100))) <= 100:
        raise InputError("give 0 to 100, in % of the tank's volume", place="target")
    return percent
