import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

import loadcalc.files.ship
from loadcalc.damage.selection import with_cases
from loadcalc.ship import build_ship
from tui.cli.main import run

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=25,
    database=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")

# For modules and wider fixtures, which run before the fixture `home`.
_HOME = tempfile.TemporaryDirectory(prefix="loadcalc-tests-", ignore_cleanup_errors=True)
os.environ["LOADCALC_HOME"] = _HOME.name


def pytest_unconfigure():
    _HOME.cleanup()


def _without_practice_damage_cases(data, *rest):
    ship = build_ship(data, *rest)
    return with_cases(ship) if data.fictional and data.name.startswith("Practice") else ship


# Hundreds of tests evaluate the practice ships, and few of them are about damage. This is set on
# import, since some modules and wider fixtures open a ship before any test starts.
loadcalc.files.ship.build_ship = _without_practice_damage_cases


@pytest.fixture
def practice_damage_cases(monkeypatch):
    """A practice ship that this test opens has her stored damage cases."""
    monkeypatch.setattr(loadcalc.files.ship, "build_ship", build_ship)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keeps every test out of the user's own data."""
    monkeypatch.setenv("LOADCALC_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("LOADCALC_LOGBOOK", raising=False)
    return tmp_path / "home"


@pytest.fixture
def cli(capsys):
    """Runs a command line and gives (exit code, output, errors)."""

    def command(*arguments):
        code = run([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return command
