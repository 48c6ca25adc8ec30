"""The plots of the summary. None of them may look like a pass beside a check that is none."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from loadcalc.lifting.loss_of_load import LOSS
from loadcalc.lifting.report.curves import with_load_chart, without_load_chart
from loadcalc.model.check import Check, Status
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.words import figure
from loadcalc.report.blocks import TONES, Chart, Paragraph, Section
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.report import gz_chart
from loadcalc.strength.assessment import MOMENT, SHEAR
from loadcalc.strength.report.hull_girder import strength_charts


def plots_section(ship: Ship, condition: Condition, result: Result) -> Section:
    levers = _levers(condition, result)
    return plots_of("GZ, shear and bending", levers, lambda: _loads(ship, condition.state, result))


def plots_of(title: str, levers: Chart | None, draw: Callable[[], Iterator[Chart]]) -> Section:
    """A plot that is missing is named, so that its absence is not read as a pass."""
    try:
        loads = tuple(draw())
    except (InputError, Lost, NotAssessable):
        loads = ()
    missing = (
        Paragraph(f"There is no {name} for this condition.")
        for name, drawn in (("GZ curve", levers), ("curve of shear and bending", loads))
        if not drawn
    )
    charts = (_simplified(chart) for chart in (levers, *loads) if chart)
    return Section(title, (*charts, *missing))


def _levers(condition: Condition, result: Result) -> Chart | None:
    """The curve without the load is shown if the loss of load fails."""
    loss = result.check(LOSS.id)
    lift = result.lifting if loss and loss.status == "fail" else None
    if lift and (chart := without_load_chart(lift, on_paper=True)):
        return replace(chart, title="GZ after a loss of load: FAIL", tone="fail")
    waits = condition.lifting is not None and condition.lifting.hook_empty
    chart = with_load_chart(result, on_paper=True, hook_empty=waits) or gz_chart(result)
    found = {check.status for check in result.problems if check.category == "stability"}
    if not (chart and found):
        return chart
    return marked(chart, "Intact stability", "fail" if "fail" in found else "not_assessed")


def marked(chart: Chart, title: str, status: Status) -> Chart:
    return replace(chart, title=f"{title}: {STATUS_WORDS[status]}", tone=TONES[status])


def _loads(ship: Ship, state: str, result: Result) -> Iterator[Chart]:
    """Shear, then bending. Each is shown flooded if it passes intact but fails flooded."""
    if not (strength := result.strength):
        return
    intact = strength_charts(ship, state, strength)
    for index, (criterion, name) in enumerate(((SHEAR, "sf"), (MOMENT, "bm"))):
        check = result.check(criterion.id)
        flooded = [
            (getattr(peaks, name).percent, case)
            for case in strength.flooded
            if (peaks := case.peaks.get("flooded"))
        ]
        percent, case = max(flooded, key=lambda found: found[0], default=(0.0, None))
        if case and round(percent, 7) > 100 and check and check.status == "pass":
            chart = strength_charts(ship, "flooded", case)[index]
            yield replace(chart, title=f"{chart.title}: {figure(percent, 1)} %, FAIL", tone="fail")
        else:
            yield with_outcome(intact[index], check)


def with_outcome(chart: Chart, check: Check | None) -> Chart:
    if check is None:
        return chart
    share = [] if check.value is None else [f"{figure(check.value, 1)} % of the limit"]
    if check.status == "pass":
        return replace(chart, title=": ".join((chart.title, *share)))
    words = ", ".join((*share, STATUS_WORDS[check.status]))
    return replace(chart, title=f"{chart.title}: {words}", tone=TONES[check.status])


def _simplified(chart: Chart) -> Chart:
    """The curve and its limits. The appendix has the rest."""
    kept = (
        replace(series, label="") if series.role == "area" else series
        for series in chart.series
        if series.role not in ("faint", "second")
    )
    return replace(chart, series=tuple(kept), small=True)
