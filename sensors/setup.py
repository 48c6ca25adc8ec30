"""A ship's `gauges.toml`. It is no part of her sealed data."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, ValidationInfo

from loadcalc.files.condition import source_of
from loadcalc.files.text import MEGABYTE, read_bytes
from loadcalc.files.toml import parse_toml, validated
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.fields import Record, between
from loadcalc.ship import Ship
from sensors.channel import Channel
from sensors.port import Port
from sensors.protocols import PROTOCOLS
from sensors.protocols.level_file import FilePort
from sensors.ranges import span_of
from sensors.units import LEVELS

GAUGES_FILE = "gauges.toml"
MOST_PORTS = 64


def _port(given: Any, info: ValidationInfo) -> Port:
    if not isinstance(given, dict):
        raise ValueError("must be a section under [[port]]")
    word = next((str(value) for key, value in given.items() if key.lower() == "protocol"), "")
    if (kind := PROTOCOLS.get(word.strip().casefold())) is None:
        raise ValueError(f"needs a known protocol; {suggest(word, PROTOCOLS)}")
    return kind.model_validate(given, context=info.context)


class GaugeSetup(Record):
    """`log_every` is in s. With `simulated`, every reading is marked as such."""

    format: Literal[1]
    simulated: bool = False
    log_every: Annotated[float, between(1, 86_400, "s")] = 600.0
    port: Annotated[
        tuple[Annotated[Port, PlainValidator(_port)], ...],
        Field(min_length=1, max_length=MOST_PORTS),
    ]

    @property
    def channels(self) -> list[Channel]:
        return [channel for port in self.port for channel in port.channel]

    def only(self, name: str) -> "GaugeSetup":
        """With the port of this name alone."""
        return self.model_copy(update={"port": tuple(p for p in self.port if p.name == name)})


def gauges_file(ship: Ship, path: Path | None = None) -> Path:
    path = path or ship.folder / GAUGES_FILE
    if not path.exists():
        raise InputError("no such file; describe the ship's gauges in it first", file=path)
    return path


def load_setup(ship: Ship, path: Path | None = None) -> GaugeSetup:
    """The ship's own gauges, or those of another file. Raises InputError."""
    path = gauges_file(ship, path)
    given = parse_toml(read_bytes(path, 2 * MEGABYTE), path)
    setup = validated(GaugeSetup, given, source_of(ship), path)
    try:
        ports = (_fitted(_anchored(port, path.parent), ship) for port in setup.port)
        setup = setup.model_copy(update={"port": tuple(ports)})
        _require_single((port.name for port in setup.port), "ports are named {}")
        _require_single((port.device for port in setup.port), "ports use the device {}")
        _require_single((channel.key for channel in setup.channels), "channels give {}")
        levels = (channel.subject for channel in setup.channels if channel.quantity in LEVELS)
        _require_single(levels, "channels give the contents of {}")
    except InputError as error:
        raise error.in_file(path) from None
    return setup


def _anchored(port: Port, folder: Path) -> Port:
    """A file's path counts from gauges.toml, wherever the program is started."""
    if not isinstance(port, FilePort):
        return port
    return port.model_copy(update={"device": str(folder.absolute() / port.device)})


def _fitted(port: Port, ship: Ship) -> Port:
    """With each tank spelt as the ship spells it."""
    ids, channels = {id_.casefold(): id_ for id_ in ship.tanks}, []
    for number, channel in enumerate(port.channel, 1):
        place = f"port {port.name!r}.channel entry {number}"
        if channel.tank:
            if (id_ := ids.get(channel.tank.casefold())) is None:
                hint = suggest(channel.tank, ship.tanks)
                raise InputError(f"the ship has no tank {channel.tank}; {hint}", place=place)
            channel = channel.in_tank(id_)
        span = span_of(channel, ship)
        if span.low >= span.high:
            problem = f"its range is {span.low:g} to {span.high:g}; correct min or max"
            raise InputError(problem, place=place)
        channels.append(channel)
    return port.model_copy(update={"channel": tuple(channels)})


def _require_single(names: Iterable[str], problem: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{count} {problem.format(name)}; keep one")
