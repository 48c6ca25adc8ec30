"""The keys for holding a condition against the real ship."""

from loadcalc.model.fields import Record


class EstimateKeys(Record):
    """On a tank's fill, a hold's load or a weight."""


class ShipCrosscheckKeys(Record):
    pass


class ConditionCrosscheckKeys(Record):
    pass
