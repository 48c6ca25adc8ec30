"""How the screen was asked to start."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class LaunchOptions:
    logbook: Path | None = None
    live: bool = False
    demo: bool = False
    plain: bool = False
    theme: str = "night"
    gauges: Path | None = None
    record: Path | None = None
    replay: Path | None = None
