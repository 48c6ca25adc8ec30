"""The test barge with one gas tank, and CoolProp as the independent source of properties."""

from CoolProp.CoolProp import PropsSI

from loadcalc import evaluate
from tests.builders import barge, condition, merged

BOX = [30.0, 50.0, -5.0, 5.0, 1.0, 9.0]
LENGTH, BREADTH, HEIGHT, CAPACITY = 20.0, 10.0, 8.0, 1600.0
RAISED = {"filling_limit": 99.0, "level_error_percent": 0.1, "temperature_error": 0.5}


def carrier(folder, files=None, tank=None, ship=None, **gas):
    """`gas` is merged into the tank's gas keys, `tank` into the tank's, `ship` into the ship's."""
    keys = {"id": "G", "kind": "gas", "box": BOX, "gas": {"type": "A", "relief_settings": [0.25]}}
    return barge(
        folder, files, tank=[merged(keys, {"gas": gas, **(tank or {})})], hold=None, **(ship or {})
    )


def propane(ship, state="sea", **entry):
    keys = merged({"cargo": "propane", "temperature": -42.0, "percent": 90.0}, entry)
    return condition(ship, state=state, tanks={"G": keys})


def loaded(ship, **entry):
    return evaluate(ship, propane(ship, **entry))


def left_out(result):
    """The keys that the result's list of gas omissions names."""
    (gas,) = (subject for subject in result.coverage if subject.subject == "gas")
    return {key for omission in gas.omissions for key in omission.keys}


def liquid(celsius, fluid="Propane"):
    return PropsSI("D", "T", celsius + 273.15, "Q", 0, fluid) / 1000


def vapour(celsius, fluid="Propane"):
    return PropsSI("D", "T", celsius + 273.15, "Q", 1, fluid) / 1000


def boiling_point(gauge, fluid="Propane"):
    return PropsSI("T", "P", (gauge + 1.01325) * 1e5, "Q", 0, fluid) - 273.15
