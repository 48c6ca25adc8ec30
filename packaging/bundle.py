"""Build the offline bundle, for this computer or for 64-bit Windows."""

import argparse
import hashlib
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from email import message_from_bytes
from email.message import Message
from pathlib import Path, PurePosixPath

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)


def pip(*arguments: str | Path) -> None:
    if subprocess.call([sys.executable, "-m", "pip", "--quiet", *map(str, arguments)]):
        sys.exit("The bundle was not built. The lines above give the reason.")


def metadata(wheel: Path) -> Message:
    with zipfile.ZipFile(wheel) as archive:
        name = next(n for n in archive.namelist() if re.fullmatch(r"[^/]+-info/METADATA", n))
        return message_from_bytes(archive.read(name))


def needed_on_windows(own: Path, wheels: list[Path], python: str) -> tuple[set[Path], set[str]]:
    """The wheels that `own` needs on Windows, and the requirements that none of them meets."""
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    windows = {
        "os_name": "nt",
        "sys_platform": "win32",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    named = {canonicalize_name(wheel.name.split("-")[0]): wheel for wheel in wheels}
    reached, missing = [(own, "")], set()
    for wheel, extra in reached:
        for need in map(Requirement, metadata(wheel).get_all("Requires-Dist", [])):
            if need.marker and not need.marker.evaluate({**windows, "extra": extra}):
                continue
            found, need.marker = named.get(canonicalize_name(need.name)), None
            if found and need.specifier.contains(found.name.split("-")[1], prereleases=True):
                reached += {(found, each) for each in ("", *need.extras)} - set(reached)
            else:
                missing.add(str(need))
    return {wheel for wheel, _ in reached}, missing


def gather_for_windows(wheels: Path, python: str, scratch: Path) -> None:
    """pip picks wheels for another system, but reads environment markers as for its own.

    So it is asked again, with what only Windows needs, until nothing is missing.
    """
    pip("wheel", "--no-deps", "--wheel-dir", scratch, ROOT)
    own, asked = next(scratch.glob("loadcalc-*.whl")), set[str]()
    target = ("--platform", "win_amd64", "--python-version", python, "--only-binary", ":all:")
    while True:
        pip("download", *target, "--dest", wheels, own, *sorted(asked))
        found = sorted(wheels.glob("*.whl"))
        needed, missing = needed_on_windows(wheels / own.name, found, python)
        if not missing:
            break
        if missing <= asked:
            sys.exit(f"No Windows wheel was found for {', '.join(sorted(missing))}.")
        asked |= missing
        shutil.rmtree(wheels)
    for wheel in set(found) - needed:
        wheel.unlink()


def pinned(wheel: Path) -> str:
    name, version = wheel.name.split("-")[:2]
    return f"{name}=={version} --hash=sha256:{hashlib.sha256(wheel.read_bytes()).hexdigest()}\n"


def write_notices(wheels: list[Path], folder: Path) -> None:
    """Our own notices, and for each wheel the licence that it declares and its licence files."""
    shutil.copytree(ROOT / "notices", folder)
    rows = ["| Package | Version | Licence, as it declares it | Files |", "|---|---|---|---|"]
    for wheel in wheels:
        name, version = wheel.name.split("-")[:2]
        if name == "loadcalc":
            continue
        with zipfile.ZipFile(wheel) as archive:
            files = [n for n in archive.namelist() if _is_licence(n)]
            for file in files:
                archive.extract(file, folder / "packages")
        rows.append(f"| {name} | {version} | {_declared(metadata(wheel))} | {len(files)} |")
    head = "# The packages in this bundle\n\nTheir licence files are in the folder `packages`.\n\n"
    (folder / "PACKAGES.md").write_text(head + "\n".join(rows) + "\n", encoding="utf-8")


def _is_licence(name: str) -> bool:
    is_code = PurePosixPath(name).suffix in (".py", ".pyi")
    return bool(_LICENCE_FILE.search(name)) and not is_code and not name.endswith("/")


def _declared(about: Message) -> str:
    classes = [c for c in about.get_all("Classifier", []) if c.startswith("License ::")]
    named = ", ".join(each.rpartition(" :: ")[2] for each in classes)
    licence = about["License-Expression"] or named or about["License"] or "not declared"
    return str(licence).strip().splitlines()[0]


def build(destination: Path, windows_python: str | None = None) -> Path:
    target = f"py{sysconfig.get_python_version()}-{sysconfig.get_platform()}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "loadcalc"
        if windows_python:
            target = f"py{windows_python}-win-amd64"
            gather_for_windows(folder / "wheels", windows_python, Path(scratch))
        else:
            pip("wheel", "--wheel-dir", folder / "wheels", ROOT)
        wheels = sorted(folder.glob("wheels/*.whl"))
        (folder / "requirements.txt").write_text("".join(map(pinned, wheels)), encoding="utf-8")
        (folder / "target.txt").write_text(target, encoding="utf-8")
        if "-win-" in target:
            script = (HERE / "install.cmd").read_text(encoding="ascii")
            (folder / "install.cmd").write_text(script, encoding="ascii", newline="\r\n")
        else:
            shutil.copy(HERE / "loadcalc-monitor.service", folder)
        for file in (HERE / "install.py", ROOT / "README.md"):
            shutil.copy(file, folder)
        shutil.copytree(ROOT / "docs", folder / "docs")
        write_notices(wheels, folder / "notices")
        version = next(folder.glob("wheels/loadcalc-*.whl")).name.split("-")[1]
        name = destination.resolve() / f"loadcalc-{version}-{target}"
        return Path(shutil.make_archive(str(name), "zip", scratch, folder.name))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist")
    parser.add_argument(
        "--windows",
        metavar="PYTHON",
        choices=[f"3.{minor}" for minor in range(11, 20)],
        help="for Windows with this version of Python, such as 3.11; needs `pip install packaging`",
    )
    options = parser.parse_args()
    print(build(options.folder, options.windows))
