"""Build the offline bundle: `python3 packaging/bundle.py [FOLDER]`, by default into dist/.

The wheels suit the system, processor and Python version on which this runs.
"""

import hashlib
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def pinned(wheel: Path) -> str:
    name, version = wheel.name.split("-")[:2]
    return f"{name}=={version} --hash=sha256:{hashlib.sha256(wheel.read_bytes()).hexdigest()}\n"


def build(destination: Path) -> Path:
    target = f"py{sysconfig.get_python_version()}-{sysconfig.get_platform()}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "loadcalc"
        wheels = folder / "wheels"
        pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--wheel-dir", str(wheels)]
        subprocess.run([*pip, str(HERE.parent)], check=True)
        requirements = "".join(pinned(wheel) for wheel in sorted(wheels.glob("*.whl")))
        (folder / "requirements.txt").write_text(requirements, encoding="utf-8")
        (folder / "target.txt").write_text(target, encoding="utf-8")
        for file in (HERE / "install.py", HERE.parent / "README.md", *HERE.glob("*.service")):
            shutil.copy(file, folder)
        shutil.copytree(HERE.parent / "docs", folder / "docs")
        version = next(wheels.glob("loadcalc-*.whl")).name.split("-")[1]
        name = destination.resolve() / f"loadcalc-{version}-{target}"
        return Path(shutil.make_archive(str(name), "zip", scratch, folder.name))


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if len(sys.argv) > 1 else HERE.parent / "dist"))
