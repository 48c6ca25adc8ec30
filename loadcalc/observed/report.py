"""The draught survey, the measured GM and the wind in report blocks."""

from collections.abc import Iterator

from loadcalc.model.crosscheck_keys import KNOT
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.observed.result import BeamWindResult, DraftSurveyResult, MeasuredGm, Unexplained
from loadcalc.report.blocks import Block, Column, Facts, Grid, Paragraph, Row
from loadcalc.ship import Ship


def bending_words(sag: float) -> str:
    return "straight" if abs(sag) < 0.005 else f"{'sag' if sag > 0 else 'hog'} {abs(sag):.2f} m"


def draft_survey_blocks(ship: Ship, survey: DraftSurveyResult) -> Iterator[Block]:
    columns = (
        Column("Mark"),
        *(Column(title, "m", 3) for title in ("Read", "Calculated", "Difference", "At perp.")),
    )
    moulded = survey.draft_aft_m, survey.draft_mid_m, survey.draft_fwd_m
    rows = (
        Row((mark.name, mark.observed_m, mark.calculated_m, miss, draft))
        for mark, draft in zip(survey.marks, moulded, strict=True)
        for miss in [None if mark.calculated_m is None else mark.observed_m - mark.calculated_m]
    )
    yield Grid(columns, tuple(rows), "Draught survey")
    attitude = trim_words(survey.trim_m), heel_words(survey.heel_deg), bending_words(survey.sag_m)
    yield Facts((("She lies", ", ".join(attitude)), *_unexplained(ship, survey.unexplained)))
    ledger = (
        Row(
            (f"Even keel at {survey.quarter_mean_m:.3f} m, sea water", survey.table_displacement_t)
        ),
        Row(("First trim correction", survey.first_trim_correction_t)),
        Row(("Second trim correction", survey.second_trim_correction_t)),
        Row(("List correction", survey.list_correction_t)),
        Row((f"Dock water of {survey.density:.4f} t/m³", survey.density_correction_t)),
        Row(("Displacement by survey", survey.displacement_t), strong=True),
        Row(("Correction to the hydrostatics at this trim", survey.hull_correction_t)),
        Row(("Less the displacement of the condition", -survey.condition_displacement_t)),
        Row(("Unexplained", survey.unexplained.mass_t), strong=True),
    )
    yield Grid((Column("Displacement"), Column("Mass", "t", 1)), ledger)
    yield from (Paragraph(note) for note in survey.notes)


def _unexplained(ship: Ship, gap: Unexplained) -> Iterator[tuple[str, str]]:
    yield "Unexplained", f"{figure(gap.mass_t, 0)} ± {figure(gap.error_t, 0)} t"
    if gap.lcg_m is not None:
        across = "" if gap.tcg_m is None else f", {_across(gap.tcg_m, 1, 'm')}"
        yield "Its centre", f"{ship.axes.place(gap.lcg_m)} ± {figure(gap.lcg_error_m, 1)} m{across}"
        yield from [("Abreast of", gap.near)] if gap.near else ()
    way = "forward" if gap.trimming_moment_tm > 0 else "aft"
    along = f"{figure(abs(gap.trimming_moment_tm), 0)} t·m {way}"
    yield "Its moments", f"{along}, {_across(gap.heeling_moment_tm, 0, 't·m')}"


def _across(to_port: float, decimals: int, unit: str) -> str:
    size = f"{figure(abs(to_port), decimals)} {unit}"
    side = "to port" if to_port > 0 else "to starboard"
    return f"{size} {side if round(to_port, decimals) else 'athwartships'}"


def gm_grid(measured: tuple[MeasuredGm, ...]) -> Grid:
    columns = (
        Column("By"),
        *(Column(title, "m", 2) for title in ("Measured", "±", "Calculated")),
        Column("From"),
    )
    rows = (
        Row(
            (gm.method, gm.gm_m, gm.error_m, gm.calculated_m, gm.basis),
            "fail" if gm.would_fail else "warning" if gm.warnings else "plain",
        )
        for gm in measured
    )
    return Grid(columns, tuple(rows), "Measured GM")


def wind_words(wind: BeamWindResult) -> str:
    steady, gust = (
        "capsizes" if heel is None else f"{heel:.1f}°"
        for heel in (wind.steady_heel_deg, wind.gust_heel_deg)
    )
    return f"{steady} steady, {gust} in a gust, to {wind.side}"


def wind_facts(wind: BeamWindResult) -> Facts:
    speed = f"{wind.speed_m_s:.1f} m/s ({wind.speed_m_s / KNOT:.0f} kn)"
    deck, flooding = (
        "not known" if angle is None else f"{angle:.1f}°"
        for angle in (wind.deck_angle_deg, wind.flooding_angle_deg)
    )
    return Facts(
        (
            (
                "Beam wind",
                f"{speed}: {figure(wind.pressure_pa, 0)} Pa on {figure(wind.area_m2, 0)} m²",
            ),
            ("Heel, without rolling", wind_words(wind)),
            ("Deck edge; downflooding", f"{deck}; {flooding}"),
        )
    )
