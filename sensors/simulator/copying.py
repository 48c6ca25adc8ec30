"""A copy of `gauges.toml` through which another process reaches the simulator."""

from pathlib import Path
from typing import Any

import tomlkit

from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML, parse_toml
from loadcalc.files.writing import write_whole
from sensors.port import Port
from sensors.setup import GaugeSetup
from sensors.simulator.wiring import local_keys


def write_copy(original: Path, served: GaugeSetup, path: Path) -> None:
    given = parse_toml(read_bytes(original, LARGEST_TOML), original)
    document = {key.lower(): value for key, value in given.items()} | {"simulated": True}
    document["port"] = [
        _rewired(keys, port) for keys, port in zip(document["port"], served.port, strict=True)
    ]
    write_whole(path, tomlkit.dumps(document).encode())


def _rewired(keys: dict[str, Any], port: Port) -> dict[str, Any]:
    given = {key.lower(): value for key, value in keys.items()}
    rewired = given | {"device": port.device, **local_keys(port)}
    return {key: value for key, value in rewired.items() if value is not None}
