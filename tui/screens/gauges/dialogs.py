"""What the Gauges tab asks and tells about one gauge."""

from collections.abc import Callable
from functools import partial

from loadcalc.model.clock import time_words
from loadcalc.model.condition import QUANTITIES, TankFill
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Facts
from sensors.channel import Channel
from sensors.listing import correction_words
from sensors.live.causes import disagreement_words
from sensors.live.commands import target_percent
from sensors.live.fills import is_used, kind_of, put_on, taken_off
from sensors.ranges import span_of
from sensors.sharing.orders import Strike, Targets, Trust, UseHullGauge
from sensors.simulator.failures import KINDS
from sensors.units import OF_THE_HULL, own_unit
from tui.dialogs.dialog import Menu, Notice
from tui.dialogs.form import Field, Form
from tui.host import Editor
from tui.screens.gauges.live_updater import LiveUpdater

_FAULT_LASTS = 20.0  # s


def switch_gauge(host: Editor, updater: LiveUpdater, channel: Channel) -> None:
    """Off the gauge, for a typed value; or back on it."""
    bench, gauges, kind = host.bench, updater.terminal.tanks.get(channel.subject), kind_of(channel)
    if bench.mode != "LIVE":
        raise InputError("this is a plan, which uses no gauge; press L to go live")
    if channel.quantity in OF_THE_HULL:
        used = channel.key in updater.picture.board.set_aside
        updater.link.order(UseHullGauge(channel=channel.key, used=used))
        state = "is back in use" if used else "is set aside, and is not compared with the result"
        host.say(f"{channel.key} {state}. This is logged.", "plain" if used else "warning")
        return
    if not channel.tank or gauges is None or gauges.channels.get(kind) != channel:
        raise InputError(f"{channel.key} is only shown, and the condition does not use it")

    def change(how: Callable[[TankFill | None], TankFill]) -> None:
        tanks = bench.condition.tanks
        changed = {**tanks, channel.subject: how(tanks.get(channel.subject))}
        host.edit(bench.condition.changed(tanks=changed))

    if is_used(gauges, kind, bench.condition.tanks.get(channel.subject)):
        host.open_dialog(_typing_form(updater, channel, change))
    else:
        reading = updater.picture.readings[channel.key]
        seen = reading.latest if reading.quality in ("good", "jump") else None
        updater.link.order(Trust(channel=channel.key, seen=seen))
        change(partial(put_on, kind=kind))
        if reading.quality == "jump":
            host.say(f"{channel.key} is back on its gauge, and its jump is accepted.", "warning")
        else:
            host.say(f"{channel.key} is back on its gauge.")


def _typing_form(
    updater: LiveUpdater,
    channel: Channel,
    change: Callable[[Callable[[TankFill | None], TankFill]], None],
) -> Form:
    """It is blank, so that a dead gauge's last value cannot pass for a measured one."""
    fields = [Field("value", channel.quantity.capitalize(), own_unit(channel.quantity))]
    if kind_of(channel) not in ("temperature", "density"):
        ways = ("sounding", *(quantity for quantity in QUANTITIES if quantity != "sounding"))
        fields = [Field("value", "Amount", "m, %, t or m³"), Field("key", "As", choices=ways)]

    def submit(texts: dict[str, str]) -> None:
        if not texts["value"]:
            raise InputError("give what was measured", place="value")
        change(partial(taken_off, key=texts.get("key", channel.quantity), value=texts["value"]))

    fault = updater.picture.readings[channel.key].fault
    text = f"The gauge's state is {fault}. Enter what was measured by hand."
    return Form(f"Take {channel.key} off its gauge", fields, submit, text)


def target_form(updater: LiveUpdater, channel: Channel) -> Form:
    tank, targets = channel.subject, updater.picture.board.targets
    if tank not in updater.terminal.tanks or updater.terminal.tanks[tank].level is None:
        raise InputError(f"{tank} has no level gauge, so it can have no target")

    def submit(texts: dict[str, str]) -> None:
        percent = target_percent(texts["target"]) if texts["target"] else None
        updater.link.order(Targets(percents={tank: percent}))

    field = Field(
        "target", "Target", "%, or blank", f"{targets[tank]:g}" if tank in targets else ""
    )
    return Form(f"Target for {tank}", [field], submit, "An alarm rings when it is reached.")


def details(updater: LiveUpdater, channel: Channel) -> Notice:
    reading, unit = updater.picture.readings[channel.key], own_unit(channel.quantity)
    span, found = (
        span_of(channel, updater.terminal.ship),
        updater.picture.board.comparisons.get(channel.key),
    )
    port, state = next(
        pair
        for pair in zip(updater.terminal.setup.port, updater.picture.board.ports, strict=True)
        if channel in pair[0].channel
    )
    facts = {
        "State": reading.fault,
        "Last good value": ""
        if reading.time is None
        else f"{reading.value} {unit}, {time_words(reading.time)}",
        "Last value sent": "" if reading.latest is None else f"{reading.latest} {unit}",
        "Compared": disagreement_words(found) if found else "",
        "Range": f"{span.low:.4g} to {span.high:.4g} {unit}, median of {channel.median}",
        "Trim and list": correction_words(updater.terminal.ship, channel),
        "Port": f"{port.name}, {port.protocol}, {port.device}",
        "Port is": state.down or "open",
        "Frames": f"{state.frames}, of which {state.errors} had errors",
        "Last error": state.problem,
    }
    return Notice(channel.key, Facts(tuple(item for item in facts.items() if item[1])))


def fault_menu(updater: LiveUpdater, channel: Channel) -> Menu:
    def strike(kind: str) -> None:
        updater.link.order(Strike(fault=kind, subject=channel.subject, seconds=_FAULT_LASTS))

    choices = [(f"{kind}: {words}", partial(strike, kind)) for kind, words in KINDS.items()]
    return Menu(f"A fault of {channel.subject} or its port, for {_FAULT_LASTS:g} s", choices)
