"""Logbooks that a release wrote must open whole for ever, so the samples are never made again.

`python -m tests.logbook.test_released FILE` writes the sample for a new schema version.
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

from loadcalc.approval.sealing import seal_ship
from loadcalc.approval.selftest import log_self_test, run_self_test
from loadcalc.logbook.comparison import replay
from loadcalc.logbook.reports import entry_report
from loadcalc.logbook.revisions import log_alarm
from loadcalc.logbook.signing import sign, signoff_of_entry
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import verify
from loadcalc.report.text import report_text
from tests.logbook.builders import barge_with_tests, laden


def write_sample(book, folder):
    ship = barge_with_tests(folder)
    seal_ship(book, ship, "Surveyor")
    log_self_test(book, ship, run_self_test(ship))
    sign(book, ship, *laden(ship, name="第1貨物倉"), "Mate", "Master")
    log_alarm(book, ship, "High level")


@pytest.mark.parametrize("sample", ["format-1.db"])
def test_a_released_logbook_opens_whole_and_can_be_added_to(sample, ship, tmp_path):
    book = Logbook(Path(shutil.copy(Path(__file__).with_name(sample), tmp_path)))
    texts = [report_text(entry_report(book, entry)) for entry in book.walk()]
    assert "5 248.0 t" in texts[2] and "Only the checks" not in texts[2]
    assert signoff_of_entry(book, book.entry(3)).state == "signed"
    assert "Displacement, t" not in [row.item for row in replay(book, book.entry(3)).results]
    head = book.head().head
    assert log_alarm(book, ship, "Today").number == 7
    assert verify(book, head).intact


if __name__ == "__main__":
    os.environ["LOADCALC_AUTHOR"] = "Mate"
    with tempfile.TemporaryDirectory() as name:
        write_sample(Logbook(Path(sys.argv[1])), Path(name))
