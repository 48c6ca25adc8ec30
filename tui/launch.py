"""How the screen was asked to start."""

from pathlib import Path

from loadcalc.model.frozen import frozen


@frozen
class LaunchOptions:
    logbook: Path | None = None
    live: bool = False
    demo: bool = False
    plain: bool = False
    theme: str = "night"
    gauges: Path | None = None
    record: Path | None = None
    replay: Path | None = None
