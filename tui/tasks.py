"""The daily tasks of the officer's guide, and how each one begins."""

from collections.abc import Container
from typing import NamedTuple


class Task(NamedTuple):
    """`title` has the words that an officer would search for. `how` fits one line of 80 columns."""

    title: str
    tab: str
    how: str


_TASKS = (
    Task(
        "Enter soundings or ullages, ballast, fuel and water",
        "Tanks",
        "Move to a tank and a column with the arrows. Type the number, and press Enter.",
    ),
    Task(
        "Load a cargo",
        "Cargo",
        "Move to a hold, and press a. To change its tonnes later, type a new number.",
    ),
    Task(
        "Load a gas cargo",
        "Gas",
        "Move to a tank. Press d to name the cargo, or f to fill the tank to its limit.",
    ),
    Task(
        "Enter stores, crew and other weights",
        "Weights",
        "Press a to add a weight. To change one, move to the cell and type a number.",
    ),
    Task(
        "Correct or fix a FAIL",
        "Plan",
        "Press g for advice on ballast, and then y to apply it. Press m for more advice.",
    ),
    Task(
        "Plan a voyage",
        "Voyage",
        "Press a to enter the ports and the cargo. Then press g to find the stow.",
    ),
    Task(
        "Plan a crane lift",
        "Lift",
        "Press t, and enter the load and where it goes. The program plans the ballast.",
    ),
    Task(
        "Show a surveyor the self-test, the seal and the log",
        "Log",
        "The seal is at the top. Press m to run the self-test or write a survey pack.",
    ),
)


def tasks_on(tabs: Container[str]) -> list[Task]:
    return [task for task in _TASKS if task.tab in tabs]
