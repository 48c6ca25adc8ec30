"""The keys that cranes and lifts add to a ship and to a condition."""

from loadcalc.model.fields import Record


class ShipLiftingKeys(Record):
    pass


class ConditionLiftingKeys(Record):
    pass
