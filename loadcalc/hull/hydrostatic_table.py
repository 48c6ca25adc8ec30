"""The upright ship from a booklet's hydrostatic table."""

from dataclasses import replace

import numpy as np

from loadcalc.hull.families import Family
from loadcalc.hull.interface import Hydrostatics, Waterline
from loadcalc.model.constants import Vector
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.table import Table, require_within


class HydrostaticTable:
    """With several trims, linear between them. With even keel alone, trimmed about the LCF."""

    def __init__(self, table: Table, lpp: float, density: float) -> None:
        self._family, self._lpp, self._density = Family(table, "draft_m"), lpp, density
        self.even_keel_only = self._family.holds_for_all
        table.require(table["displacement_t"] >= 0, "displacement_t is negative; correct it")
        for rows in self._family.curves:
            rising = np.diff(rows["displacement_t"], prepend=-1) > 0
            rows.require(rising, "displacement_t does not rise with the draught; correct this row")
            if len(rows) < 2:
                raise rows.error(0, "is the only row of its trim; give at least two")
        trimmable = "lcf_m" in table and ("mct_tm_per_cm" in table or "kml_m" in table)
        if len(self._family.members) == 1 and not (self.even_keel_only and trimmable):
            problem = "gives no trim; add rows for more trims, or lcf_m and mct_tm_per_cm at trim 0"
            raise InputError(problem, file=table.file)

    def value(self, draft: float, trim: float, column: str) -> float | None:
        return self._family.at(trim, draft, column) if column in self._family.table else None

    def at(self, draft_mid: float, trim: float) -> Hydrostatics:
        if not (self.even_keel_only and trim):
            return self._read(draft_mid, trim)
        waterline, level = Waterline(self._lpp, draft_mid, trim), self._read(draft_mid, 0.0)
        for _ in range(3):
            assert level.lcf is not None
            level = self._read(waterline.draft_at(level.lcf), 0.0)
        assert level.trim_inertia is not None
        lcb = level.lcb - level.trim_inertia / level.volume * trim / self._lpp
        return replace(level, waterline=waterline, lcb=lcb)

    def draft_for(self, displacement: float, trim: float) -> float:
        curves = self._family.around(trim)
        low = max(rows["draft_m"][0] for rows, _ in curves)
        high = min(rows["draft_m"][-1] for rows, _ in curves)
        drafts = np.sort(np.concatenate([rows["draft_m"] for rows, _ in curves]).clip(low, high))
        masses = np.sum(
            [part * np.interp(drafts, r["draft_m"], r["displacement_t"]) for r, part in curves], 0
        )
        file = self._family.table.file
        require_within(displacement, masses[0], masses[-1], "displacement_t", file)
        return float(np.interp(displacement, masses, drafts))

    def balanced(self, volume: float, gravity: Vector) -> Hydrostatics:
        """Where buoyancy equals the weight and stands under its centre."""
        displacement = volume * self._density
        if self.even_keel_only:
            return self._trimmed(self._read(self.draft_for(displacement, 0.0), 0.0), gravity)
        trim = self._balancing_trim(displacement, gravity)
        return self._read(self.draft_for(displacement, trim), trim)

    def _trimmed(self, level: Hydrostatics, gravity: Vector) -> Hydrostatics:
        assert level.lcf is not None and level.trim_inertia is not None
        draft = level.waterline.draft_mid
        # A booklet's MCT already stands for some height of G; only KML lets ours enter.
        kml = self.value(draft, 0.0, "kml_m")
        gml = level.trim_inertia / level.volume if kml is None else kml - gravity[2]
        if gml <= 0:
            raise NotAssessable("the hydrostatics give no moment to change trim at this draught")
        trim = (level.lcb - gravity[0]) / gml * self._lpp
        waterline = Waterline(self._lpp, draft + trim * (level.lcf / self._lpp - 0.5), trim)
        drafts = self._family.table["draft_m"]
        if min(waterline.draft_aft, waterline.draft_fwd) < 0 or abs(trim) > drafts.max():
            raise NotAssessable(
                f"a trim of about {abs(trim):.1f} m is too large for even-keel tables"
            )
        return replace(level, waterline=waterline, lcb=gravity[0])

    def _balancing_trim(self, displacement: float, gravity: Vector) -> float:
        trims, levers = [], []
        for trim, rows in zip(self._family.members, self._family.curves, strict=True):
            masses = rows["displacement_t"]
            if masses[0] <= displacement <= masses[-1]:
                lcb = rows.at("displacement_t", displacement, "lcb_m")
                kb = rows.at("displacement_t", displacement, "kb_m") if "kb_m" in rows else None
                rise = 0.0 if kb is None else gravity[2] - kb
                trims.append(trim)
                levers.append(lcb - gravity[0] + rise * trim / self._lpp)
        if len(trims) < 2:
            masses = self._family.table["displacement_t"]
            raise NotAssessable(
                f"a displacement of {displacement:.0f} t is outside the table "
                f"{self._family.table.file}, which covers about {masses.min():.0f} to "
                f"{masses.max():.0f} t"
            )
        # Beyond the last trim this is an estimate, which serves only the message that refuses it.
        pair = min(max(sum(lever > 0 for lever in levers), 1), len(trims) - 1)
        if (fall := levers[pair - 1] - levers[pair]) <= 0:
            raise NotAssessable(
                f"in {self._family.table.file} lcb_m does not move aft as she trims by the stern; "
                "check trim_positive in [axes]"
            )
        return trims[pair - 1] + (trims[pair] - trims[pair - 1]) * levers[pair - 1] / fall

    def _read(self, draft: float, trim: float) -> Hydrostatics:
        row = {name: self._family.at(trim, draft, name) for name in self._family.table.numbers}
        volume, inertia = row["displacement_t"] / self._density, None
        if "mct_tm_per_cm" in row:
            inertia = row["mct_tm_per_cm"] * 100 * self._lpp / self._density
        elif "kml_m" in row:
            inertia = (row["kml_m"] - row.get("kb_m", 0.0)) * volume
        area = row.get("waterplane_m2") or 100 * row.get("tpc_t_per_cm", 0.0) / self._density
        return Hydrostatics(
            Waterline(self._lpp, draft, trim),
            volume,
            row["lcb_m"],
            row.get("kb_m"),
            row["kmt_m"],
            area or self.volume_per_metre(draft, trim),
            row.get("lcf_m"),
            inertia,
        )

    def volume_per_metre(self, draft: float, trim: float) -> float:
        return sum(
            share / self._density * float(np.interp(draft, drafts, np.gradient(masses, drafts)))
            for rows, share in self._family.around(trim)
            for drafts, masses in [(rows["draft_m"], rows["displacement_t"])]
        )
