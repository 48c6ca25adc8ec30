"""Writing a practice ship's folder. Run a ship's script as `python packaging/generators/NAME.py`.

The functions that write a file return its name, or the section of `ship.toml` that names it.
"""

import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit
from hull_form import HullForm

from loadcalc.model.constants import Floats
from loadcalc.model.strength import STATES
from loadcalc.model.table import Table
from loadcalc.strength.girder import Girder
from loadcalc.strength.rule_loads import LEAST_BLOCK, RuleShip

SHIPS = Path(__file__).resolve().parents[2] / "config" / "ships"
Keys = dict[str, Any]
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def _path(folder: Path, name: str) -> Path:
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    return folder / name


def write_stl(folder: Path, name: str, triangles: Floats) -> str:
    facets = np.zeros(len(triangles), _FACET)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
    facets["corners"] = triangles
    header = b"loadcalc practice ship (fictional)".ljust(80) + len(facets).to_bytes(4, "little")
    _path(folder, name).write_bytes(header + facets.tobytes())
    return name


def write_csv(folder: Path, name: str, header: str, rows: Iterable[Iterable[Any]]) -> str:
    """Numbers are rounded to three decimals."""
    with _path(folder, name).open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header.split(","))
        for row in rows:
            writer.writerow(c if isinstance(c, str) else f"{round(c, 3) + 0:.12g}" for c in row)
    return name


def _toml_value(value: Any, depth: int, inline_from: int) -> Any:
    if isinstance(value, Mapping):
        table = tomlkit.inline_table() if depth >= inline_from else {}
        table.update({k: _toml_value(v, depth + 1, inline_from) for k, v in value.items()})
        return table
    if isinstance(value, list | tuple):
        items = [_toml_value(item, depth, inline_from) for item in value]
        if len(items) > 4 and isinstance(value[0], list | tuple):
            array = tomlkit.array()
            array.extend(items)
            return array.multiline(True)
        return items
    return round(float(value), 4) + 0.0 if isinstance(value, float) else value


def write_toml(folder: Path, name: str, keys: Keys, inline_from: int = 3) -> None:
    """Tables nested `inline_from` deep are written on one line."""
    text = tomlkit.dumps(_toml_value({"format": 1, **keys}, 0, inline_from))
    _path(folder, name).write_text(text, encoding="utf-8", newline="\n")


def write_condition(folder: Path, stem: str, keys: Keys) -> None:
    write_toml(folder, f"conditions/{stem}.toml", keys, inline_from=2)


@dataclass(frozen=True)
class Frames:
    """Frame 0 is at the aft perpendicular. `spacings` is (first frame, m), with the last's end."""

    spacings: tuple[tuple[int, float], ...]
    last: int

    def __call__(self, frame: float) -> float:
        numbers, steps = np.array([*self.spacings, (self.last, 0.0)]).T
        x = np.r_[0, np.cumsum(np.diff(numbers) * steps[:-1])]
        return round(float(np.interp(frame, numbers, x) - np.interp(0, numbers, x)), 3)

    def write(self, folder: Path) -> str:
        corners = [*(frame for frame, _ in self.spacings), self.last]
        return write_csv(folder, "frames.csv", "frame,x_m", ((n, self(n)) for n in corners))


def hull_keys(folder: Path, form: HullForm) -> Keys:
    """`[hull]`."""
    return {"mesh": write_stl(folder, "hull.stl", form.triangles), "deck_edge": form.deck_edge()}


def lightship_keys(
    folder: Path,
    form: HullForm,
    steel: tuple[float, float],
    items: Sequence[tuple[float, float, float, float]],
) -> Keys:
    """`[lightship]`. `steel` is (t, VCG), spread as the girth; `items` are (x0, x1, t, VCG)."""
    spans = list(pairwise(np.linspace(*form.ends, 31).round(1).tolist()))
    girths = np.array([form.girth((aft + fore) / 2) for aft, fore in spans])
    masses = (steel[0] * girths / girths.sum()).round(1)
    blocks = [(*span, mass, steel[1]) for span, mass in zip(spans, masses, strict=True)]
    rows = np.array([*blocks, *items])
    aft, fore, mass, vcg = rows.T
    return {
        "mass": round(mass.sum(), 1),
        "lcg": round(np.average((aft + fore) / 2, weights=mass), 3),
        "tcg": 0.0,
        "vcg": round(np.average(vcg, weights=mass), 3),
        "distribution": write_csv(folder, "lightship.csv", "x_aft_m,x_fwd_m,mass_t", rows[:, :3]),
    }


def strength_keys(
    folder: Path,
    form: HullForm,
    read_out: Sequence[float],
    modulus_margin: float = 1.25,
    side_thickness: float = 14.0,
    k: float = 0.78,
    flooded: bool = False,
    intact_shear: float = 1.0,
) -> Keys:
    """`[strength]`, with sections and the limits that `loadcalc ship envelope` derives from them.

    The deck's modulus amidships is `modulus_margin` times the rule's least. `side_thickness` is
    the net mm of one side, both skins together where there are two. Where flooding sized the
    side, `intact_shear` is the share of the derived shear that is approved at sea and in harbour.
    """
    length = round(0.97 * form.lpp * (1 + form.overhang), 2)
    block = round(form.volume(form.draft) / (length * form.breadth * form.draft), 4)
    rule = RuleShip(length, form.breadth, max(block, LEAST_BLOCK), round(form.lpp - length, 2))
    sections = _sections(form, rule, modulus_margin * rule.least_modulus(k), side_thickness)
    girder = Girder(rule, sections, k, k, k)
    x, limits = girder.stations, []
    for state in STATES if flooded else STATES[:2]:
        bounds = girder.permissible(x, state)
        bounds[2:] *= 1.0 if state == "flooded" else intact_shear
        limits += [(state, *row) for row in zip(x, *np.trunc(bounds / 100) * 100, strict=True)]
    header = "state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn"
    rows = zip(*sections.numbers.values(), strict=True)
    return {
        "limits": write_csv(folder, "strength_limits.csv", header, limits),
        "read_out": list(read_out),
        "girder": {
            "rule_length": length,
            "aft_end": rule.aft_end,
            "block_coefficient": block,
            "sections": write_csv(folder, "sections.csv", ",".join(sections.numbers), rows),
            **dict.fromkeys(("k_deck", "k_bottom", "k_side"), k),
        },
    }


def _sections(form: HullForm, rule: RuleShip, modulus: float, thickness: float) -> Table:
    """Full scantlings amidships, tapering to the ends; the neutral axis is at 0.43 D."""
    inner = rule.aft_end + rule.length * np.array([0.1, 0.2, 0.3, 0.7, 0.8, 0.9])
    x = np.r_[np.floor(form.ends[0]), inner, np.ceil(form.ends[1])]
    deck = modulus * np.array([0.15, 0.6, 0.88, 1, 1, 0.88, 0.6, 0.15])
    inertia = deck * 0.57 * form.depth
    columns = {
        "x_m": x,
        "deck_modulus_m3": deck,
        "bottom_modulus_m3": inertia / (0.43 * form.depth),
        "inertia_m4": inertia,
        "first_moment_m3": inertia / (0.85 * form.depth),
        "side_thickness_mm": thickness * np.array([0.6, 0.95, 1, 1, 1, 1, 0.95, 0.6]),
    }
    return Table("sections.csv", {n: c.round(3) for n, c in columns.items()}, np.arange(len(x)))
