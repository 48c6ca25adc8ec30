"""What is on the workbench when the screen opens."""

from pathlib import Path

from loadcalc.files.condition import load_condition
from loadcalc.files.library import find_condition, find_ship, is_bundled
from loadcalc.files.ship import load_ship
from loadcalc.model.condition import Condition
from tui.workbench import Workbench

# A practice ship opens on the first of these that she has, so that there is something to see.
_SHOWCASES = ("homogeneous", "single", "propane", "*")


def new_condition() -> Condition:
    return Condition(name="New condition")


def open_workbench(ship_name: Path, condition_name: Path | None) -> Workbench:
    ship = load_ship(find_ship(ship_name))
    if condition_name is None and is_bundled(ship.folder):
        examples = ship.folder / "conditions"
        found = (path for name in _SHOWCASES for path in sorted(examples.glob(f"{name}.toml")))
        condition_name = next(found, None)
    if condition_name is None:
        return Workbench(ship, new_condition())
    path = find_condition(condition_name, ship)
    return Workbench(ship, load_condition(path, ship), path)
