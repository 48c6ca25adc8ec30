import pytest

from tests.builders import barge


@pytest.fixture
def ship(tmp_path):
    return barge(tmp_path / "ship")
