"""A ship's channels as the program understands them."""

from loadcalc.report.blocks import Column, Grid, Paragraph, Row, Section
from loadcalc.ship import Ship
from sensors.channel import Channel
from sensors.ranges import span_of
from sensors.setup import GaugeSetup
from sensors.units import LEVELS, OF_THE_HULL, own_unit

_UNCORRECTED = "NONE: give a position"
_COLUMNS = (
    Column("Port"),
    Column("Gauge"),
    Column("Unit"),
    Column("Min", decimals=2),
    Column("Max", decimals=2),
    Column("Jump", decimals=2),
    Column("Trim and list"),
)


def channels_section(ship: Ship, setup: GaugeSetup) -> Section:
    rows = []
    for port in setup.port:
        for channel in port.channel:
            span, correction = span_of(channel, ship), correction_words(ship, channel)
            jump = None if channel.quantity in OF_THE_HULL and not channel.max_jump else span.step
            cells = (port.name, channel.key, own_unit(channel.quantity), span.low, span.high, jump)
            rows.append(
                Row((*cells, correction), "warning" if correction == _UNCORRECTED else "plain")
            )
    gauged = {channel.tank for channel in setup.channels if channel.quantity in LEVELS}
    others = ", ".join(id_ for id_ in ship.tanks if id_ not in gauged) or "none"
    note = Paragraph(f"Tanks without a level gauge: {others}.")
    idle = (Paragraph(f"{c.key}: {why}.") for c in setup.channels for why in c.idle_keys)
    ports = (Paragraph(f"Port {port.name}: {port.protocol}, {port.route}.") for port in setup.port)
    return Section(f"Gauges of {ship.title}", (Grid(_COLUMNS, tuple(rows)), *ports, note, *idle))


def correction_words(ship: Ship, channel: Channel) -> str:
    """How a reading is corrected for trim and list."""
    if channel.quantity not in LEVELS:
        return ""
    sounder = ship.sounders[channel.subject]
    if channel.corrected or channel.quantity in ("volume", "percent"):
        return "by the gauge"
    if sounder.by_tables(channel.position):
        return "by the tank's tables"
    if channel.position:
        return "at the gauge's position"
    return "at the sounding pipe" if sounder.corrects() else _UNCORRECTED
