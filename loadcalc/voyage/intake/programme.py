"""The stow and ballast of a whole voyage as one linear programme. Costs are in tonnes of cargo."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.planning.linear.rows import Constraint, LinearModel
from loadcalc.voyage.intake.sparse import LinearProgramme, Terms
from loadcalc.voyage.intake.unknowns import Unknowns
from loadcalc.voyage.parcels import Shipment

# What a tonne is worth: of a parcel's least, and of a stated mass. Any other is worth 1.
_REQUIRED, _STATED = 8.0, 3.0
_BROKEN = 1000.0
# The prices of a tonne of ballast carried or pumped, and of one away from an even stow.
_BALLAST, _UNEVEN = 0.002, 0.001
_FAIR_SHARE = 0.004
# A margin of this share is worth having, at the price of this share of her displacement.
HEALTHY, _MARGIN = 0.10, 0.0002
_SHARED_HOLD = 0.0015
_NIL = 1e-9


class StowProgramme:
    """About the stow `now`. With `used`, cargo goes only where those unknowns have it."""

    def __init__(
        self, unknowns: Unknowns, now: Floats, size: float, used: Collection[int] | None = None
    ) -> None:
        self._unknowns, self._now, self._size = unknowns, now, size
        self._lp = lp = LinearProgramme()
        for index, one in enumerate(unknowns.all):
            barred = one.shipment and used is not None and index not in used
            lp.column(most=0.0 if barred else one.most)
        self._margins: dict[tuple[int, str], int] = {}
        self._for_parcels([one for one in unknowns.shipments if unknowns.of(one)])
        for leg in range(len(unknowns.voyage.port)):
            self._for_leg(leg)
        self._for_shared_spaces(used)

    def solve(self) -> Floats:
        return self._lp.solve(5e-4 * self._size)[: len(self._now)]

    def stay_near(self, price: float, fixed: Collection[int]) -> None:
        """The legs `fixed` are not moved at all."""
        for index, one in enumerate(self._unknowns.all):
            held = one.shipment is None and one.legs.start in fixed
            self._lp.near({index: 1.0}, self._now[index], _BROKEN if held else price)

    def cap(self, leg: int, ids: Collection[str], most: float) -> None:
        everything = self._unknowns.all
        inside = (n for n in self._unknowns.aboard(leg) if everything[n].ids[0] in ids)
        self._lp.row(dict.fromkeys(inside, 1.0), most=most)

    def changes(self, leg: int, rows: Iterable[Constraint]) -> tuple[list[int], Floats]:
        """The unknowns of the leg, and how a tonne of each changes each row."""
        model, columns = LinearModel(rows), self._unknowns.aboard(leg)
        slopes = [
            np.mean([model.change(*pair) for pair in zip(u.ids, u.effect, strict=True)], axis=0)
            for u in (self._unknowns.all[index] for index in columns)
        ]
        return columns, np.array(slopes).reshape(len(columns), len(model.rows)).T

    def hold_to(
        self, leg: int, rows: Sequence[Constraint], cushion: float, margins: Mapping[str, str]
    ) -> None:
        """`cushion` is in tonnes. The checks in `margins` want a healthy one, by their kinds."""
        if not rows:
            return
        columns, changes = self.changes(leg, rows)
        for row, slopes in zip(rows, changes, strict=True):
            if (unit := float(np.abs(slopes).max(initial=0.0))) < _NIL:
                continue
            terms = dict(zip(columns, (slopes / unit).tolist(), strict=True))
            least = float(slopes @ self._now[columns] - row.spare) / unit
            if row.price is not None:
                self._lp.wish(terms, least, row.price * unit)
                continue
            if kind := margins.get(row.check_id):
                terms[self._margin(leg, kind)] = -HEALTHY / unit / self._size
            self._lp.wish(terms, least + min(cushion, row.width / unit / 3), _BROKEN)

    def _margin(self, leg: int, kind: str) -> int:
        if (leg, kind) not in self._margins:
            self._margins[leg, kind] = self._lp.column(-_MARGIN, self._size)
        return self._margins[leg, kind]

    def _total(self, shipment: Shipment) -> Terms:
        return dict.fromkeys(self._unknowns.of(shipment), 1.0)

    def _for_parcels(self, shipments: Sequence[Shipment]) -> None:
        lp, open_ended = self._lp, [one for one in shipments if one.parcel.mass == "max"]
        for one in shipments:
            for index in self._total(one):
                lp.costs[index] = -1.0 if one in open_ended else -_STATED
            if one.parcel.offered is not None:
                lp.row(self._total(one), most=one.parcel.offered)
            lp.wish(self._total(one), one.parcel.required or 1.0, _REQUIRED)
        if len(open_ended) > 1:
            smallest = lp.column(-_FAIR_SHARE)
            for one in open_ended:
                lp.row({**self._total(one), smallest: -1.0}, least=0.0)

    def _for_leg(self, leg: int) -> None:
        """Laden, she carries little ballast and an even stow. Empty, she is as at the start."""
        unknowns, lp, ship = self._unknowns, self._lp, self._unknowns.ship
        by_space: dict[str, dict[int, float]] = defaultdict(dict)
        for index in unknowns.aboard(leg):
            if (one := unknowns.all[index]).shipment:
                for id_ in one.ids:
                    by_space[id_][index] = 1 / len(one.ids)
            elif unknowns.is_laden(leg) and any(u.shipment for u in unknowns.all):
                lp.costs[index] = _BALLAST
            else:
                lp.near({index: 1.0}, one.start, 10 * _BALLAST)
        room = sum(ship.compartments[id_].capacity for id_ in by_space)
        cargo = {index for terms in by_space.values() for index in terms}
        for id_, terms in by_space.items():
            share = ship.compartments[id_].capacity / room
            lp.near({index: terms.get(index, 0.0) - share for index in cargo}, 0.0, _UNEVEN)
            if len(terms) > 1:
                most = {index: unknowns.all[index].most for index in terms}
                whole = min(most.values())
                lp.row({index: whole / most[index] for index in terms}, most=whole - 0.3)

    def _for_shared_spaces(self, used: Collection[int] | None) -> None:
        """Two parcels lie in one hold only where they may, and where that is worth its trouble."""
        everything, lp, chosen = self._unknowns.all, self._lp, dict[int, int]()
        cargo = [(n, u, u.shipment) for n, u in enumerate(everything) if u.shipment]
        for (first, one, lower), (second, other, upper) in combinations(cargo, 2):
            if used is not None or lower is upper or not lower.meets(upper):
                continue
            if not set(one.ids) & set(other.ids):
                continue
            for index in {first, second} - chosen.keys():
                chosen[index] = lp.column(most=1.0, whole=True)
                lp.row({index: 1.0, chosen[index]: -everything[index].most}, most=0.0)
            both = {chosen[first]: 1.0, chosen[second]: 1.0}
            if one.ids[0] in self._unknowns.ship.holds and not lower.why_not_with(upper):
                both[lp.column(_SHARED_HOLD * self._size, 1.0)] = -1.0
            lp.row(both, most=1.0)
