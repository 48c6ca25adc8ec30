"""What the annex on lifting asks of the ship herself (ClassNK Guidance, Annex U1.1.1-3)."""

import numpy as np

from loadcalc.model.check import Check, Criterion, Findings, not_applicable
from loadcalc.model.fields import Figures
from loadcalc.model.lifting import Crane
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.structure import Structure

BOOKLET = clause(
    "lifting_booklet",
    "Lifting information aboard",
    "ClassNK Guidance, Annex U1.1.1-3 1.4.2",
    "",
    "her stability booklet, or a document that it names, has items 1 to 19",
)
_ITEMS = range(1, 20)


class WorstLift(Figures):
    """The boom abeam on its own side. The moments are the load's, about centreline and base."""

    crane: str
    outreach_m: float
    load_t: float
    transverse_moment_tm: float
    vertical_moment_tm: float


def worst_lift(crane: Crane) -> WorstLift:
    """The row of the load chart at which the two moments have their greatest sum (1.1.1-3)."""
    chart = crane.load_chart
    outreach = np.unique(chart["outreach_m"].clip(*crane.reach))
    load = np.interp(outreach, chart["outreach_m"], chart["swl_t"])
    transverse = load * (abs(crane.pivot[1]) + outreach)
    vertical = load * (crane.pivot[2] + np.sqrt(crane.boom_length**2 - outreach**2))
    row = int(np.argmax(transverse + vertical))
    return WorstLift(
        crane=crane.id,
        outreach_m=outreach[row],
        load_t=load[row],
        transverse_moment_tm=transverse[row],
        vertical_moment_tm=vertical[row],
    )


def lifting_findings(structure: Structure) -> Findings:
    if not (structure.ship.data.crane or structure.ship.data.roller):
        return not_applicable("Lifting", "Her file has no lifting gear.", "ship.crane")

    def check(criterion: Criterion) -> Check:
        aboard = given(structure.keys.lifting_booklet, "lifting_booklet")
        if missing := [str(item) for item in _ITEMS if item not in aboard]:
            return criterion.fails(f"these items are missing: {', '.join(missing)}")
        return criterion.passes("as her file declares; the documents themselves are not read")

    return judged({BOOKLET: check})
