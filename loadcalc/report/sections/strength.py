"""Shear and bending in their envelopes."""

import numpy as np

from loadcalc.model.condition import Condition
from loadcalc.report.model import Chart, Column, Grid, Row, Section, Series
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.envelope import envelope
from loadcalc.strength.result import StrengthResult


def strength_charts(ship: Ship, state: str, strength: StrengthResult) -> tuple[Chart, Chart]:
    """Shear, then bending."""

    def chart(title: str, unit: str, values: tuple[float, ...], low: str, high: str) -> Chart:
        series = []
        for name in sorted(strength.peaks, key=lambda name: name == state):
            rows = envelope(ship, name).rows
            x = tuple(ship.axes.x_out(rows["x_m"]).tolist())
            for column, label in ((high, f"{name} limit"), (low, "")):
                y = tuple((rows[column] / 1000).tolist())
                series.append(Series(label, x, y, "limit" if name == state else "faint"))
        x = tuple(ship.axes.x_out(np.array(strength.curves.x_m)).tolist())
        series.append(Series(title.lower(), x, tuple(value / 1000 for value in values)))
        return Chart(title, "x, m", unit, tuple(series), ship.axes.x_sign < 0)

    return (
        chart("Shear force", "MN", strength.curves.sf_kn, "sf_min_kn", "sf_max_kn"),
        chart("Bending moment", "MN·m, hog +", strength.curves.bm_knm, "bm_min_knm", "bm_max_knm"),
    )


def strength_grid(ship: Ship, state: str, strength: StrengthResult) -> Grid:
    states = list(strength.peaks)
    columns = (
        Column("Place"),
        Column("Shear", "kN", 0),
        *(Column(name, "%", 1) for name in states),
        Column("Moment", "kN·m", 0),
        *(Column(name, "%", 1) for name in states),
    )
    rows = [
        Row(
            (
                ship.axes.place(point.x_m),
                point.sf_kn,
                *(point.sf_percent.get(name) for name in states),
                point.bm_knm,
                *(point.bm_percent.get(name) for name in states),
            ),
            "fail"
            if max(point.sf_percent.get(state, 0), point.bm_percent.get(state, 0)) > 100
            else "plain",
        )
        for point in strength.points
    ]
    peaks = strength.peaks.values()
    shear, moment = [peak.sf.percent for peak in peaks], [peak.bm.percent for peak in peaks]
    return Grid(columns, (*rows, Row(("largest anywhere", "", *shear, "", *moment), strong=True)))


def strength_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if (strength := result.strength) is None:
        return None
    charts = strength_charts(ship, condition.state, strength)
    return Section("Strength", (*charts, strength_grid(ship, condition.state, strength)))
