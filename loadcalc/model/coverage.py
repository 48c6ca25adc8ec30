"""What a verdict leaves out, and why."""

from collections.abc import Iterable
from typing import Literal

from loadcalc.model.fields import Figures

OmissionKind = Literal["not_applicable", "not_used", "not_covered"]


class Omission(Figures):
    """Something that was not checked, and that does not alter the verdict.

    `keys` are the inputs concerned, such as `ship.hold.mass_curve` or `condition.icing`: those
    whose absence leaves it out, or those that were given and not used.
    """

    kind: OmissionKind
    what: str
    why: str
    keys: tuple[str, ...] = ()


class SubjectCoverage(Figures):
    """`checked` holds the ids of the subject's checks, whatever their outcome."""

    subject: str
    title: str
    checked: tuple[str, ...]
    omissions: tuple[Omission, ...]


class PlacedOmission(Omission):
    """Of a voyage or a sequence. `where` is the first place that it concerns."""

    where: str


def not_covered_in(subjects: Iterable[SubjectCoverage]) -> tuple[Omission, ...]:
    """Each name once. Its reason is the first one, which may name only some of the spaces."""
    found: dict[str, Omission] = {}
    for subject in subjects:
        for item in subject.omissions:
            if item.kind == "not_covered":
                found.setdefault(item.what, item)
    return tuple(found.values())


def placed_once(states: Iterable[tuple[str, Iterable[Omission]]]) -> tuple[PlacedOmission, ...]:
    """A name comes again only with another reason, such as for other holds."""
    places: dict[Omission, str] = {}
    for where, omissions in states:
        for item in omissions:
            places.setdefault(item, where)
    return tuple(PlacedOmission(where=where, **item.model_dump()) for item, where in places.items())


def names_in_words(omissions: Iterable[Omission]) -> str:
    return "; ".join(dict.fromkeys(item.what for item in omissions))
