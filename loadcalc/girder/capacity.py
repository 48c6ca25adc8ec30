"""What a section can carry: worked out once, and kept in memory and in the user's cache."""

import contextlib
import functools
import hashlib
import os
import re
import uuid
from pathlib import Path

from loadcalc.girder.result import Capacity, GaugedState, SectionFigures, SectionState
from loadcalc.model.config import cache_folder
from loadcalc.section.cross_section import LEAST_MODULUS_PERCENT, CrossSection, Steel
from loadcalc.version import __version__

_MOST_KEPT = 500
_LARGEST = 100_000  # bytes
# A user without a home folder gives the last two.
_NO_CACHE = OSError, ValueError, KeyError, RuntimeError
# By checksum, so that a ship that is opened again finds hers.
_known: dict[str, Capacity] = {}


def computed_capacity(steel: Steel) -> Capacity:
    from loadcalc.girder.sweep import moment_curves

    hogging, sagging = moment_curves(steel)
    elastic = {k: v for k, v in vars(steel.properties).items() if k in SectionState.model_fields}
    state = SectionState(
        **elastic,
        ultimate_hogging_knm=hogging.ultimate_knm,
        ultimate_sagging_knm=sagging.ultimate_knm,
    )
    return Capacity(state=state, hogging=hogging, sagging=sagging)


@functools.lru_cache(maxsize=256)
def capacity_of(steel: Steel) -> Capacity:
    """A kept file goes by all that it was computed from. One that has changed is passed over."""
    section = steel.section
    inputs = section.data, section.breadth, steel.thickness, steel.lost
    key = _digest(repr(inputs).encode())
    if len(_known) > _MOST_KEPT:
        _known.clear()
    return _known.get(key) or _known.setdefault(key, _kept_or_computed(steel, key))


def _kept_or_computed(steel: Steel, key: str) -> Capacity:
    with contextlib.suppress(*_NO_CACHE):
        if (path := _path(key)).is_file() and path.stat().st_size <= _LARGEST:
            checksum, _, content = path.read_bytes().partition(b"\n")
            if checksum.decode() == _digest(path.name.encode() + content):
                return Capacity.model_validate_json(content)
    capacity = computed_capacity(steel)
    with contextlib.suppress(*_NO_CACHE):
        _keep(_path(key), capacity.model_dump_json().encode())
    return capacity


@functools.lru_cache(maxsize=64)
def intact_figures(section: CrossSection) -> SectionFigures:
    built, gauged = capacity_of(section.as_built).state, None
    if section.gauged:
        state = capacity_of(section.gauged).state
        gauged = GaugedState(
            **dict(state),
            deck_percent=100 * state.deck_modulus_m3 / built.deck_modulus_m3,
            bottom_percent=100 * state.bottom_modulus_m3 / built.bottom_modulus_m3,
        )
    net = capacity_of(section.net).state
    return SectionFigures(id=section.id, x_m=section.data.x, as_built=built, net=net, gauged=gauged)


def wasted_moduli(figures: SectionFigures) -> list[str]:
    """A sentence for each gauged modulus that is too small."""
    if figures.gauged is None:
        return []
    percents = {"deck": figures.gauged.deck_percent, "bottom": figures.gauged.bottom_percent}
    return [
        f"As gauged, the section {figures.id} keeps {percent:.1f} % of its {flange} modulus, and "
        f"{LEAST_MODULUS_PERCENT:g} % is the least allowed. Tell the owner and her class."
        for flange, percent in percents.items()
        if percent < LEAST_MODULUS_PERCENT
    ]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@functools.cache
def _method() -> str:
    """Changes with the code, so that no corrected formula meets an old answer."""
    here = Path(__file__).parent
    sources = sorted([*here.glob("*.py"), *(here.parent / "section").glob("*.py")])
    return __version__ + _digest(b"".join(source.read_bytes() for source in sources))


def _path(key: str) -> Path:
    return cache_folder() / "sections" / _digest((_method() + key).encode())


def _keep(path: Path, content: bytes) -> None:
    """It replaces whatever has that name, and never writes through a link."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(_digest(uuid.uuid4().bytes))
    draft.write_bytes(_digest(path.name.encode() + content).encode() + b"\n" + content)
    try:
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    ours = (f for f in path.parent.iterdir() if re.fullmatch("[0-9a-f]{64}", f.name))
    for old in sorted(filter(Path.is_file, ours), key=os.path.getmtime)[:-_MOST_KEPT]:
        old.unlink()
