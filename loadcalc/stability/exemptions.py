"""Groups of checks that the ship's file does not require, against the data that it gives."""

from loadcalc.equilibrium import Equilibrium
from loadcalc.model.check import Check, Criterion
from loadcalc.stability.load_line import load_line_check
from loadcalc.stability.weather import weather_criterion

EXEMPT = Criterion(
    "data.exempt",
    "Use of not_required",
    "The ship's file",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)


def exemption_checks(equilibrium: Equilibrium, judged: Equilibrium | None) -> tuple[Check, ...]:
    """An exemption may not hide a failure of a limit that the same file states."""
    data, whys = equilibrium.ship.data, []
    if (
        "load_line" in data.not_required
        and (check := load_line_check(equilibrium)).status == "fail"
    ):
        whys.append(
            f"she draws {check.value:.2f} m and her mark allows {check.limit:.2f} m; remove "
            "load_line from not_required, or remove summer_draft"
        )
    # Lifting and icing need the windage too, so there it does not show that weather is due.
    if judged and "weather" in data.not_required and not (data.crane or data.roller or data.icing):
        checks = weather_criterion(judged)[1].checks if data.windage else ()
        if any(check.status == "fail" for check in checks):
            whys.append(
                "she fails the weather criterion with the windage that is given; remove weather "
                "from not_required, or remove [windage]"
            )
    if "is" in data.not_required and equilibrium.gm <= 0:
        whys.append(f"GM is {equilibrium.gm:.2f} m, so she is unstable upright; lower G")
    return (EXEMPT.not_assessed(". Also, ".join(whys)),) if whys else ()
