import pytest
from hypothesis import HealthCheck, settings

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
