"""Totals, subtotals and the lightship's row, known by their arithmetic as well as their words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.lists.kinds import LIGHTSHIP, MAYBE_A_TOTAL, ONLY_A_TOTAL
from loadcalc.booklet.lists.loose_sums import LooseSums
from loadcalc.booklet.lists.rows import SKIP, ListRow
from loadcalc.files.cells import plain_words
from loadcalc.model.ship import Lightship
from loadcalc.model.words import figure

# A `doubt` has a total's word or no name, and is not yet known to be a sum.
Role = Literal["weight", "doubt", "total", "lightship", "skip"]

_CENTRES = ("lcg", "vcg", "tcg")
_NEAREST_RUNS = 12
_NEAREST_GROUPS = 12
_LEVELS = 4
_LIGHTSHIP_SHARE = 0.005


@dataclass(eq=False)
class Tally:
    """A row in the adding up. A `certain` one is what its role says, whatever it adds up to."""

    row: ListRow
    mass: float
    role: Role
    certain: bool = False
    parts: tuple["Tally", ...] = ()
    parts_mass: float = 0.0


def room(mass: float, share: float) -> float:
    """How far a stated total may be from the sum, in t."""
    return max(share * abs(mass), 0.051)


def tally_of(row: ListRow, mass: float, lightship: Lightship | None, reader: Reader) -> Tally:
    """What the row is by its words, by the lightship's figures, and by what the user has said."""
    label, told = plain_words(row.label), reader.options.answers.get(f"--row {row.key}=")
    if told is not None:
        answer = row.ask(reader, "What is it?", ("weight", "total", "lightship", SKIP))
        return Tally(row, mass, _role(answer), certain=True)
    if ONLY_A_TOTAL.fullmatch(label):
        return Tally(row, mass, "total", certain=True)
    if lightship and (role := _as_lightship(row, mass, lightship, reader)):
        return Tally(row, mass, role, certain=True)
    return Tally(row, mass, "doubt" if not label or MAYBE_A_TOTAL.search(label) else "weight")


def _role(answer: str) -> Role:
    roles: tuple[Role, ...] = ("weight", "total", "lightship", "skip")
    return next(role for role in roles if role == answer)


def _as_lightship(row: ListRow, mass: float, lightship: Lightship, reader: Reader) -> Role | None:
    label = plain_words(row.label)
    is_named = LIGHTSHIP.search(label)
    is_as_heavy = abs(mass - lightship.mass) <= _LIGHTSHIP_SHARE * lightship.mass
    if is_named and is_as_heavy:
        return "lightship"
    own = {"lcg": lightship.lcg, "vcg": lightship.vcg}
    lies_there = all(abs(row.values.get(name, at) - at) <= 0.5 for name, at in own.items())
    is_called_so = is_named and (LIGHTSHIP.fullmatch(label) or mass > lightship.mass / 2)
    if not (is_called_so or (is_as_heavy and lies_there)):
        return None
    text = (
        f"{row.label!r} has {figure(mass)} t. Is it the lightship? "
        f"Her own {figure(lightship.mass)} t are always counted."
    )
    return _role(row.ask(reader, text, ("lightship", "weight", "total")))


@dataclass(frozen=True)
class Adder:
    """`share` is the rounding allowed. `lightship` is her mass, which a displacement includes."""

    reader: Reader
    share: float
    lightship: float

    def settle(self, tallies: list[Tally], choices: tuple[str, ...]) -> None:
        """Leaves no row in doubt. `choices` are for one that looks like a total but is no sum."""
        self._find_sums(tallies)
        self._find_loose_sums(tallies)
        doubts = [tally for tally in tallies if tally.role == "doubt"]
        for tally in doubts:
            what = (
                f"{tally.row.label!r} is named like a total"
                if tally.row.label
                else "It has no name"
            )
            text = f"{what}, but its {figure(tally.mass)} t are not a sum of the rows. What is it?"
            tally.role, tally.certain = _role(tally.row.ask(self.reader, text, choices)), True
        if doubts:
            self._find_sums(tallies)
        for tally in tallies:
            if tally.role == "lightship" and tally.parts:
                self._ask_about_parts(tally)
        for tally in tallies:
            self._account_for(tally)

    def stated_mass(self, tallies: list[Tally]) -> float | None:
        """What the totals say that the weights add up to; None if no total covers them all."""
        weights = [tally for tally in tallies if tally.role == "weight"]
        mass = sum(tally.mass for tally in weights)
        totals = [tally for tally in tallies if tally.role == "total"]
        misses = [self._miss(total, tallies) for total in totals]
        covered = {part for total in totals for part in total.parts}
        if wrong := [miss for miss, is_off in misses if is_off]:
            return mass + max(wrong, key=abs)
        if not totals or not covered.issuperset(weights):
            return None
        return mass + max(zip(totals, misses, strict=True), key=lambda p: len(p[0].parts))[1][0]

    def is_off(self, tallies: list[Tally]) -> bool:
        """Whether any total, however small, misses its own rows."""
        return any(self._miss(t, tallies, True)[1] for t in tallies if t.role == "total")

    def _miss(self, total: Tally, tallies: list[Tally], tell: bool = False) -> tuple[float, bool]:
        sums = [total.parts_mass] if total.parts else [*_group_sums(total, tallies)]
        nearest = min(sums, key=lambda mass: abs(total.mass - mass))
        digit = min(_last_digit(tally.mass) for tally in (total, *total.parts))
        rounding = min(digit, 0.1) * (len(total.parts) + 1) / 2
        is_off = abs(total.mass - nearest) > max(room(nearest, self.share), rounding)
        if is_off and tell:
            self.reader.warnings.append(
                f"{total.row.place}: {total.row.label!r} is {figure(total.mass)} t, but its rows "
                f"add up to {figure(nearest)} t"
            )
        return total.mass - nearest, is_off

    def _find_sums(self, tallies: list[Tally]) -> None:
        """A total stands under its rows or over them, and finding one may lay bare the next."""
        for level in range(_LEVELS):
            found = [self._pass(tallies, upwards) for upwards in (False, True)]
            if not found[1] and (level or not found[0]):
                return

    def _find_loose_sums(self, tallies: list[Tally]) -> None:
        rest = [t for t in tallies if t.role in ("weight", "doubt", "total") and not t.parts]

        def sums() -> LooseSums:
            weighs = [tally.role == "weight" for tally in rest]
            return LooseSums([t.row for t in rest], [t.mass for t in rest], weighs)

        def take(tally: Tally, indices: list[int], likeness: str) -> None:
            parts = tuple(rest[index] for index in indices)
            if tally.parts or any(part.role != "weight" for part in parts):
                return
            if not tally.certain:
                text = f"{tally.row.label!r} {likeness}. Is it a total, or a weight of its own?"
                answer = tally.row.ask(self.reader, text, ("total", "weight"))
                tally.role, tally.certain = _role(answer), True
            if tally.role == "total":
                tally.parts, tally.parts_mass = parts, tally.mass

        own, others = sums().summary()
        for index in own:
            take(rest[index], others, f"is one of {len(own)} rows that add up to all the others")
        for index, parts in sums().scattered():
            take(rest[index], parts, f"has the mass of {len(parts)} other rows together")
        for index, parts in sums().stale():
            if not (tally := rest[index]).certain:
                text = (
                    f"{tally.row.label!r} has {figure(tally.mass)} t, and lies at the centre of "
                    f"rows that add up to {figure(sum(rest[part].mass for part in parts))} t. "
                    "Is it a weight, or a total that is out of date?"
                )
                answer = tally.row.ask(self.reader, text, ("weight", "total", SKIP))
                tally.role, tally.certain = _role(answer), True

    def _pass(self, tallies: list[Tally], upwards: bool) -> bool:
        parts: list[Tally] = []
        sums, starts, found, closed = [0.0], [0], False, False
        for tally in tallies[::-1] if upwards else tallies:
            if (closed or (tally.row.opens and not upwards)) and starts[-1] != len(parts):
                starts.append(len(parts))
            if not tally.parts and not (tally.certain and tally.role in ("weight", "skip")):
                found |= self._take_as_sum(tally, parts, sums, starts, upwards)
            if tally.role == "weight" or (tally.role == "lightship" and not tally.parts):
                parts.append(tally)
                sums.append(sums[-1] + tally.mass)
            closed = tally.role != "weight" or (upwards and tally.row.opens)
        return found

    def _take_as_sum(
        self, tally: Tally, parts: list[Tally], sums: list[float], starts: list[int], upwards: bool
    ) -> bool:
        end = len(parts)
        groups = [start for start in (*starts[: -_NEAREST_GROUPS - 1 : -1], 0) if start < end]
        runs = [(start, sums[end] - sums[start]) for start in groups]
        if tally.role != "weight" and end:
            light = sum(part.mass for part in parts if part.role == "lightship")
            runs.append((0, sums[end] - light if light else sums[end] + self.lightship))
        nearest = range(end - 1, max(end - _NEAREST_RUNS, 0), -1)
        runs += [(start, sums[end] - sums[start]) for start in nearest]
        # Rounding moves each row, and the total itself, by up to half of the last digit.
        size, digit = abs(tally.mass), _last_digit(tally.mass)
        least = max(room(size, self.share) * (size > 2), 0.002 * size)
        fitting = [
            (start, mass)
            for start, mass in runs
            if (off := abs(mass - tally.mass)) <= least
            or off <= min(digit * (end - start + 1) / 2, 0.02 * size)
        ]
        for start, mass in sorted(fitting, key=lambda run: round(abs(run[1] - tally.mass), 6)):
            if self._is_sum(tally, parts[start:], start in groups, upwards):
                tally.parts, tally.parts_mass = tuple(parts[start:]), mass
                return True
        return False

    def _is_sum(self, tally: Tally, parts: list[Tally], is_group: bool, upwards: bool) -> bool:
        if tally.role == "total":
            return True
        if tally.role == "lightship":
            return len(parts) > 1 and _has_their_centre(tally, parts, is_group)
        fits = _has_their_centre(tally, parts, is_group)
        if tally.role == "doubt" and fits:
            tally.role = "total"
            return True
        if tally.role == "weight" and not (
            tally.mass and _may_be_sum(tally, parts, fits, is_group)
        ):
            return False
        rows = "the row" if len(parts) == 1 else f"the {len(parts)} rows"
        text = (
            f"{tally.row.label!r} has {figure(tally.mass)} t, as much as {rows} "
            f"{'below' if upwards else 'above'}. Is it their total, or a weight of its own?"
        )
        tally.role = _role(tally.row.ask(self.reader, text, ("total", "weight")))
        tally.certain = True
        return tally.role == "total"

    def _ask_about_parts(self, lightship: Tally) -> None:
        for part in lightship.parts:
            if not part.certain:
                text = f"{part.row.label!r} is among rows that add up to the lightship. What is it?"
                part.role = _role(part.row.ask(self.reader, text, ("lightship", "weight")))

    def _account_for(self, tally: Tally) -> None:
        if tally.role == "lightship":
            self.reader.warnings.append(
                f"{tally.row.place}: {tally.row.label!r} ({figure(tally.mass)} t) is left out, "
                f"because the ship's own lightship of {figure(self.lightship)} t is always counted"
            )
        elif tally.role == "total":
            rows = f" of {len(tally.parts)} rows" if len(tally.parts) > 1 else ""
            tally.row.leave_out(self.reader, f"a total{rows}, which is compared and not loaded")
        elif tally.role == "skip":
            tally.row.leave_out(self.reader, "not used, as you said")


def _last_digit(mass: float) -> float:
    return next((10.0**-n for n in range(3) if abs(mass - round(mass, n)) < 1e-9), 0.001)


def _group_sums(total: Tally, tallies: list[Tally]) -> Iterator[float]:
    """What a total that fits nothing may stand for: its own group, or all the rows."""
    counted = [tally for tally in tallies if tally.role in ("weight", "lightship")]
    yield sum(tally.mass for tally in counted)
    yield sum(tally.mass for tally in counted if tally.role == "weight")
    group: list[float] = []
    for tally in reversed(tallies[: tallies.index(total)]):
        if tally.role == "total":
            break
        group += [tally.mass] * (tally.role == "weight")
        if tally.row.opens:
            break
    if group:
        yield sum(group)


def _may_be_sum(tally: Tally, parts: list[Tally], fits: bool, is_group: bool) -> bool:
    """Masses alone add up by chance too often: 100, 100, 200."""
    if len(parts) > 1:
        is_of_unlike = len({part.mass for part in parts}) >= 4
        return fits or (
            is_group and is_of_unlike and abs(sum(p.mass for p in parts) - tally.mass) < 0.051
        )
    stems = {re.sub(r"[\W\d]+", "", plain_words(t.row.label))[:4] for t in (tally, *parts)}
    own, other = tally.row.values, parts[0].row.values
    is_copy = all(abs(own[n] - other.get(n, 0.0)) < 0.006 for n in _CENTRES if n in own)
    return is_copy and len(stems) > 1 and abs(parts[0].mass - tally.mass) < 0.051


def _has_their_centre(tally: Tally, parts: list[Tally], is_group: bool) -> bool:
    """Also true for what spreadsheets put under a column: nothing, zero, its sum or its mean."""
    weighed, plausible = False, True
    mass = sum(part.mass for part in parts)
    for name in _CENTRES[:2]:
        known = [(p.mass, p.row.values[name]) for p in parts if name in p.row.values]
        if (own := tally.row.values.get(name)) is None or not known or not mass:
            continue
        places = [at for _, at in known]
        mean = sum(each * at for each, at in known) / mass
        weighed |= abs(own - mean) <= 0.051 and max(places) - min(places) > 0.5
        others = (mean, sum(places), sum(places) / len(places))
        is_blank = tally.row.values.get("vcg") == 0
        plausible &= is_blank or any(abs(own - other) <= 0.051 for other in others)
    is_uneven = len({part.mass for part in parts}) > 1
    return plausible or (is_group and weighed and is_uneven)
