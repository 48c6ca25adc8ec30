"""The keys that advice and sequences add to a ship and to a condition."""

from loadcalc.model.fields import Record


class ShipPlanningKeys(Record):
    pass


class ConditionPlanningKeys(Record):
    pass
