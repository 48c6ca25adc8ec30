"""How closely the type is set. The summary is set closely, so that its type can stay large."""

from dataclasses import dataclass

from loadcalc.report import palette
from loadcalc.report.pdf.lettering import Style


@dataclass(frozen=True)
class Setting:
    """Lengths are in points. A `close` table has each unit on the line of its title."""

    close: bool
    body: Style
    heading: Style
    headline: Style
    table_size: float
    above_heading: float
    under_heading: float
    row_padding: float
    small_plot: float


OPEN = Setting(
    close=False,
    body=Style(),
    heading=Style(10.5, True, palette.NAVY),
    headline=Style(14, True),
    table_size=8.0,
    above_heading=9.0,
    under_heading=5.0,
    row_padding=0.8,
    small_plot=72.0,
)
CLOSE = Setting(
    close=True,
    body=Style(7.5, spacing=1.2),
    heading=Style(8.5, True, palette.NAVY, spacing=1.2),
    headline=Style(12, True, spacing=1.2),
    table_size=7.5,
    above_heading=3.0,
    under_heading=2.0,
    row_padding=0.4,
    small_plot=58.0,
)
