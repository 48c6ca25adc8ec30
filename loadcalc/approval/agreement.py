"""One calculated figure beside the booklet's, and how far apart they may be."""

from loadcalc.model.check import Status
from loadcalc.model.fields import Figures
from loadcalc.model.frozen import frozen


class Agreement(Figures):
    """One figure side by side. Positions count as the booklet does."""

    quantity: str
    unit: str
    booklet: float
    calculated: float | None
    tolerance: float | None
    status: Status


@frozen
class Tolerance:
    """A share of the booklet's figure, an amount, or both."""

    share: float | None = None
    amount: float | None = None

    def allowed(self, figure: float, strict: bool) -> float:
        """UR L5 takes the larger of two, and the IMO guideline, `strict`, the smaller."""
        shared = None if self.share is None else self.share * abs(figure)
        both = [bound for bound in (shared, self.amount) if bound is not None]
        # A share of nothing would allow no rounding at all.
        return min(both) if strict and figure else max(both)


MASS, ALONG, UPWARD = Tolerance(0.02), Tolerance(0.01, 0.5), Tolerance(0.01, 0.05)
LEVER, AREA = Tolerance(0.05, 0.05), Tolerance(0.05, 0.0012)


def held(
    quantity: str, unit: str, booklet: float, calculated: float | None, allowed: float | None
) -> Agreement:
    status: Status = "not_assessed"
    if calculated is not None and allowed is not None:
        status = "pass" if abs(calculated - booklet) <= allowed + 1e-9 else "fail"
    return Agreement(
        quantity=quantity,
        unit=unit,
        booklet=booklet,
        calculated=calculated,
        tolerance=allowed,
        status=status,
    )
