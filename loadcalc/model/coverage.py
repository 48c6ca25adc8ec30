"""What a verdict leaves out, and why."""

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
