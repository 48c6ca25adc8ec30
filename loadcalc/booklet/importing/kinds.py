"""The kinds of table that can be imported: their columns, and which of them must be there."""

from dataclasses import dataclass, replace
from functools import cached_property

from loadcalc.booklet.importing import units
from loadcalc.booklet.importing.quantities import (
    ANGLE,
    AREA,
    CORRECTION,
    DENSITY,
    DISPLACEMENT,
    DRAFT,
    FACTOR,
    FRAME,
    GM,
    HALF_AREA,
    HALF_BREADTH,
    HEEL,
    HEIGHT,
    HYDROSTATICS,
    INERTIA,
    KG,
    KN,
    LCG,
    LIMITS,
    LOAD_CHART,
    MASS,
    OPENING,
    PERCENT,
    PRESSURE,
    SHIFTING,
    SOUNDING,
    SPACE,
    STATE,
    TANK_LIST,
    TCG,
    TEMPERATURE,
    TRIM,
    ULLAGE,
    VCG,
    VOLUME,
    WEIGHT_LIST,
    WINDAGE,
    X_AFT,
    X_FWD,
    Quantity,
    X,
)


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of table. Its clean columns stand in the order of `quantities`.

    Of each group in `needs` one must be there; those of the first are what a row goes by.
    A wide table has a column of `spread` for each value of one of `members`.
    `key` is where ship.toml names the file. `optional` are those that a column with a fitting
    unit could be, and that are then asked about.
    """

    name: str
    quantities: tuple[Quantity, ...]
    needs: tuple[tuple[str, ...], ...]
    members: tuple[Quantity, ...] = ()
    spread: Quantity | None = None
    key: tuple[str, str] | None = None
    file: str = ""
    optional: tuple[str, ...] = ()

    @property
    def owner(self) -> str | None:
        """The column that says whose table a row belongs to, where a ship has several."""
        return next((name for name in ("tank", "crane") if name in self.by_name), None)

    @cached_property
    def by_name(self) -> dict[str, Quantity]:
        return {quantity.name: quantity for quantity in self.quantities}


def _each(*names: str) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(group.split()) for group in names)


def _angles(name: str, names: str, *more: Quantity) -> Kind:
    angle, key = replace(ANGLE, names=f"{names} {ANGLE.names}"), name.replace("-", "_")
    quantities, needs = (TRIM, DRAFT, DISPLACEMENT, angle, *more), ("draft displacement", "angle")
    return Kind(name, quantities, _each(*needs), (TRIM,), angle, ("hull", key))


def _limit_curve(name: str, limit: Quantity) -> Kind:
    key = ("stability", name.replace("-", "_"))
    return Kind(name, (TRIM, DRAFT, limit), _each("draft", limit.name), (TRIM,), limit, key)


def _capacities(name: str) -> Kind:
    quantities = (SPACE, SOUNDING, ULLAGE, TRIM, HEEL, VOLUME, LCG, TCG, VCG, INERTIA, CORRECTION)
    needs = _each("sounding ullage", "volume correction")
    return Kind(name, quantities, needs, (TRIM, HEEL), VOLUME, optional=("it",))


def _gauge_corrections(name: str, by: Quantity) -> Kind:
    correction = replace(CORRECTION, units=units.LENGTH).also(
        f"{by.name}correction tempcorrection gaugecorrection tapecorrection"
    )
    quantities = (SPACE, by, SOUNDING, ULLAGE, correction)
    needs = _each(f"{by.name} sounding ullage", by.name, "correction")
    return Kind(name, quantities, needs, (by,), correction)


KINDS = {
    kind.name: kind
    for kind in (
        Kind(
            "hydrostatics",
            HYDROSTATICS,
            _each("draft", "displacement volume", "lcb", "kmt"),
            (TRIM,),
            key=("hull", "hydrostatics"),
        ),
        Kind(
            "cross-curves",
            (TRIM, DRAFT, DISPLACEMENT, HEEL, KN),
            _each("draft displacement", "heel", "kn"),
            (HEEL, TRIM),
            KN,
            ("hull", "cross_curves"),
        ),
        Kind(
            "bonjean",
            (X, DRAFT.also("z height"), AREA, HALF_AREA),
            _each("x draft", "x", "draft", "area half_area"),
            (DRAFT, X),
            AREA,
            ("hull", "bonjean"),
        ),
        _angles(
            "flooding-angles",
            "angleofflooding angleofdownflooding floodangle floodingangle "
            "downfloodingangle downflooding flooding θf φf уголзаливания",
            OPENING,
        ),
        _angles(
            "deck-angles",
            "deckedgeimmersion deckedgeimmersionangle deckangle deckedgeangle "
            "deckimmersion deckimmersionangle deckedge deck",
        ),
        _capacities("tanks"),
        _capacities("holds"),
        Kind(
            "shifting-moments",
            (SPACE, HEEL, PERCENT, VOLUME, SOUNDING, ULLAGE, SHIFTING),
            _each("percent volume sounding ullage", "heel", "moment"),
            (HEEL,),
            SHIFTING,
        ),
        Kind("tank-list", TANK_LIST, _each("id", "x_aft", "x_fwd"), optional=("density",)),
        Kind(
            "limits",
            LIMITS,
            _each("x", "sagging bm_min", "hogging bm_max", "shear sf_min", "shear sf_max"),
            (STATE,),
            key=("strength", "limits"),
            file="strength_limits",
        ),
        _limit_curve("min-gm", GM),
        _limit_curve("max-kg", KG),
        Kind(
            "lightship",
            (X_AFT, X_FWD, MASS, LCG),
            _each("x_aft", "x_fwd", "mass"),
            key=("lightship", "distribution"),
        ),
        Kind(
            "frames",
            (FRAME, X),
            _each("frame", "x"),
            key=("particulars", "frames"),
        ),
        Kind(
            "windage",
            WINDAGE,
            _each("draft", "area", "centre_z"),
            key=("windage", "table"),
            file="windage",
        ),
        Kind("load-chart", LOAD_CHART, _each("outreach", "swl")),
        Kind(
            "volume-factors",
            (SPACE, TEMPERATURE, FACTOR),
            _each("temperature", "temperature", "factor"),
        ),
        _gauge_corrections("level-corrections", TEMPERATURE),
        _gauge_corrections("pressure-corrections", PRESSURE),
        Kind(
            "offsets",
            (X, HEIGHT, HALF_BREADTH),
            _each("x z", "x", "z", "half_breadth"),
            (HEIGHT, X),
            HALF_BREADTH,
        ),
    )
}

WEIGHTS = Kind(
    "weights",
    WEIGHT_LIST,
    _each("mass", "name", "lcg", "vcg"),
)
SOUNDINGS = Kind(
    "soundings",
    (SPACE, SOUNDING, ULLAGE, VOLUME, MASS, DENSITY, PERCENT),
    _each("sounding ullage volume mass percent", "tank"),
)
