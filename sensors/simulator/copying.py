"""A copy of `gauges.toml` through which another process reaches the simulator."""

from pathlib import Path

import tomlkit

from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML, parse_toml
from loadcalc.files.writing import write_whole
from sensors.setup import GaugeSetup
from sensors.simulator.serving import PLAIN_LINE


def write_copy(original: Path, served: GaugeSetup, path: Path) -> None:
    given = parse_toml(read_bytes(original, LARGEST_TOML), original)
    document = {key.lower(): value for key, value in given.items()} | {"simulated": True}
    document["port"] = [
        {key.lower(): value for key, value in keys.items()} | {"device": port.device, **PLAIN_LINE}
        for keys, port in zip(document["port"], served.port, strict=True)
    ]
    write_whole(path, tomlkit.dumps(document).encode())
