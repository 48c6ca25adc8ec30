"""Set up loadcalc in .venv if need be, then run it: `python3 packaging/start.py [ARGUMENTS]`.

`--test` runs the tests instead, and hands further arguments to pytest.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(extras: str) -> None:
    """Install again only when pyproject.toml has changed."""
    version = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()[:16]
    done = ENVIRONMENT / f"installed{extras}-{version}"
    if done.exists():
        return
    print(f"Setting up in {ENVIRONMENT}; this takes a minute, once.", flush=True)
    steps = (
        [sys.executable, "-m", "venv", str(ENVIRONMENT)],
        [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".{extras}"],
        [str(PYTHON), "-m", "compileall", "-q", "loadcalc", "sensors", "tui"],
    )
    for step in steps:
        if subprocess.call(step, cwd=ROOT):
            sys.exit("Set-up failed; see above. Without a network, use the offline bundle.")
    done.touch()


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["--test"]:
        set_up("[test]")
        return subprocess.call(
            [str(PYTHON), "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT
        )
    set_up("")
    command = [str(PYTHON), "-m", "tui", *arguments]
    if os.name != "nt":
        # In this process's place, so that signals reach the program alone.
        os.execv(PYTHON, command)
    # Ctrl+C reaches both processes, and this one would kill the program before it has logged.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
