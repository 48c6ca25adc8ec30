"""What bears on every ship, and what no subject of this program computes."""

from loadcalc.model.check import not_covered

BEYOND_THE_PROGRAM = (
    not_covered(
        "Behaviour in waves",
        "Parametric rolling, broaching, loss of stability on a wave crest and slamming are not "
        "calculated.",
    )
    + not_covered(
        "Securing and segregation of cargo",
        "Lashings and dangerous goods are not checked. Use the Cargo Securing Manual and the "
        "IMDG Code.",
    )
    + not_covered(
        "Under-keel clearance",
        "The depth of water, squat and docking are not calculated.",
    )
)
