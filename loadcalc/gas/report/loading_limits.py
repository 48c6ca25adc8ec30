"""The list of loading limits, as tables and curves."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Literal

from loadcalc.gas.limits import CASE_WORDS
from loadcalc.gas.loading_list import LimitList
from loadcalc.report.blocks import Block, Chart, Column, Grid, Paragraph, Row, Section, Series

TITLE = "Loading limits (IGC Code 15.6)"
_LEGEND = (
    "The loading limit is LL = FL·ρR/ρL. FL is the filling limit, ρR is the cargo's density at "
    "the reference temperature, and ρL is its density at the loading temperature. Levels are for "
    "the ship upright and on even keel. Volume and mass are those of the liquid. This list is "
    "calculated. If it differs from the approved list, use the approved list."
)
_COLUMNS = (
    Column("Loading", "°C", 1),
    Column("Pressure", "bar", 2),
    Column("ρL", "t/m³", 4),
    Column("LL", "%", 2),
    Column("Level", "m", 3),
    Column("Volume", "m³", 1),
    Column("Mass", "t", 1),
    Column("Remark"),
)
_ROLES: tuple[Literal["value", "second", "faint"], ...] = ("value", "second", "faint")


def limits_section(lists: Iterable[LimitList]) -> Section:
    """A table for each relief setting and one chart, per tank and cargo. Equal tanks share them."""
    alike: dict[tuple[object, ...], tuple[list[str], list[LimitList]]] = {}
    for (tank, cargo), group in groupby(lists, lambda each: (each.tank, each.cargo)):
        settings = list(group)
        printed = (
            (_caption(each), each.warnings, *map(Column.text, _COLUMNS, row.cells))
            for each in settings
            for row in _grid(each, "").rows or (Row(()),)
        )
        alike.setdefault((cargo, *printed), ([], settings))[0].append(tank)
    blocks = [block for tanks, settings in alike.values() for block in _blocks(tanks, settings)]
    return Section(TITLE, (Paragraph(_LEGEND), *blocks))


def _blocks(tanks: Sequence[str], settings: Sequence[LimitList]) -> list[Block]:
    name, blocks = f"{', '.join(tanks)}: {settings[0].cargo}", list[Block]()
    for each in settings:
        heading = f"{name}, {_caption(each)}"
        blocks.append(_grid(each, heading) if each.rows else Paragraph(heading, "warning"))
        blocks += [Paragraph(f"Not cleared for sea. {why}.", "warning") for why in each.warnings]
    curves = [
        Series(
            f"{each.relief_setting_bar:g} bar",
            tuple(row.temperature_c for row in each.rows),
            tuple(row.loading_limit_percent for row in each.rows),
            _ROLES[min(index, len(_ROLES) - 1)],
        )
        for index, each in enumerate(settings)
        if len(each.rows) > 1
    ]
    chart = Chart(name, "loading temperature, °C", "LL, %", tuple(curves))
    return [*blocks, chart] if curves else blocks


def _caption(each: LimitList) -> str:
    caption = (
        f"relief valves at {each.relief_setting_bar:g} bar, FL {each.filling_limit_percent:g} %."
    )
    if each.reference_case:
        reference = f"{each.reference_temperature_c:.1f} °C ({CASE_WORDS[each.reference_case]})"
        caption += f" Reference {reference}. Properties: {each.source}."
    return caption + (f" Not listed: {each.remark}." if each.remark else "")


def _grid(each: LimitList, caption: str) -> Grid:
    cells = [tuple(dict(row).values()) for row in each.rows]
    shown = len(_COLUMNS) - (not any(remark for *_, remark in cells))
    return Grid(_COLUMNS[:shown], tuple(Row(row[:shown]) for row in cells), caption)
