from loadcalc.assessment import Assessment
from loadcalc.model.check import Criterion, Findings
from loadcalc.model.fields import Figures
from loadcalc.subjects import ReportSection
from loadcalc.weighing.summary import SubjectWeights, Weight

BERTH = Criterion(
    "toy.berth",
    "Mass on the berth",
    "Harbour rule 7",
    "t",
    category="strength",
    loaded_up_to=False,
    depends_on=("totals",),
)
LIMIT = 5500.0
SECTIONS = (ReportSection("Berth", "report:berth_section"),)


class BerthResult(Figures):
    spare_t: float


RESULT = BerthResult


def weights(ship, condition):
    return SubjectWeights(gear=(Weight("Gangway", "berth", 10.0, (40.0, 0.0, 5.0)),))


def assess(context):
    mass = context.loading.displacement
    findings = Findings((BERTH.at_most(mass, LIMIT),))
    return Assessment(findings, {"toy": BerthResult(spare_t=LIMIT - mass)})
