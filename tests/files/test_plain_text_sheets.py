"""A text file without quotes or spaces is split directly, and must read as the csv module does."""

import csv

from hypothesis import given
from hypothesis import strategies as st

from loadcalc.files.sheets import read_sheets


@given(st.sampled_from(",;|"), st.text("019.,;|-a#\n", max_size=60))
def test_its_rows_are_those_of_the_csv_module(separator, body):
    (sheet,) = read_sheets(f"sep={separator}\n{body}".encode(), "table.csv")
    rows = enumerate(csv.reader(body.split("\n"), delimiter=separator), 2)
    assert sheet.rows == [(line, cells) for line, cells in rows if any(cells)]
