"""What is due for renewal."""

from collections import Counter
from collections.abc import Sequence

from loadcalc.report.blocks import Column, Grid, Paragraph, Row, Section, Tone
from loadcalc.steel.renewal import STATES, Renewal, State

_TONES: dict[State, Tone] = {
    "renew": "fail",
    "watch": "warning",
    "not_assessed": "warning",
    "not_gauged": "warning",
    "sound": "plain",
}
_WORDS = {
    "renew": "RENEW",
    "watch": "watch",
    "not_assessed": "not assessed",
    "not_gauged": "not gauged",
    "sound": "sound",
}
_SCOPE = (
    "Only the general wastage of the steel in the ship's file is judged. Pitting, grooving and "
    "the hull girder's section are not. The limits for hatch steel are those of UR S21, unless "
    "the file gives corrosion_addition; an older ship may have other limits."
)


def renewal_section(renewals: Sequence[Renewal]) -> Section:
    columns = (
        *(Column("State"), Column("Member"), Column("Place")),
        *(Column(title, "mm", 1) for title in ("Built", "tc", "Net", "Renew at", "Gauged")),
    )
    rows = tuple(
        Row(
            (
                *(_WORDS[steel.state], steel.member, steel.place, steel.as_built_mm),
                *(steel.addition_mm, steel.net_mm, steel.renewal_mm, steel.gauged_mm),
            ),
            _TONES[steel.state],
        )
        for steel in renewals
    )
    counts = Counter(steel.state for steel in renewals)
    tally = (
        f"{counts['renew']} due for renewal, {counts['watch']} within 0.5 mm of it, "
        f"{counts['not_gauged']} not gauged, {counts['sound']} sound."
    )
    if counts["not_assessed"]:
        tally += f" {counts['not_assessed']} not assessed."
    whys = dict.fromkeys(steel.why for steel in renewals if steel.why)
    reasons = (Paragraph(f"Not assessed: {why}.", "warning") for why in whys)
    most_severe = next(state for state in STATES if counts[state])
    head = Paragraph(tally, _TONES[most_severe])
    return Section("Renewal of steel", (head, *reasons, Grid(columns, rows), Paragraph(_SCOPE)))
