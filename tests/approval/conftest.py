import pytest

from loadcalc.logbook.store import Logbook
from tests.builders import barge


@pytest.fixture
def ship(tmp_path):
    return barge(tmp_path / "barge")


@pytest.fixture
def book(ship):
    return Logbook.of(ship)
