"""Dry cargo in a result."""

from typing import Literal

from loadcalc.hull.interface import Side
from loadcalc.model.fields import Deferred, Figures

Stow = Literal["level", "heap", "grain", "coils", "ballast"]


class HoldCargo(Figures):
    """`height_m` is the cargo's top above the floor. The pressure counts other weights too."""

    hold: str
    stow: Stow
    mass_t: float
    height_m: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    pressure_t_m2: float | None


class GrainHold(Figures):
    hold: str
    stow: Literal["trimmed", "untrimmed", "secured", "slack"]
    volumetric_moment_m4: float
    factor: float
    stowage_factor: float
    heeling_moment_tm: float


class GrainResult(Figures):
    """The angles count towards `side`, on which the least area is left."""

    holds: tuple[GrainHold, ...]
    heeling_moment_tm: float
    lambda_0_m: float
    side: Side
    heel_deg: float | None
    end_deg: float | None
    area_mrad: float | None


class CoilResult(Figures):
    """`heaviest_t` is None unless every check could be made; `governed_by` is a check's id."""

    hold: str
    coil_t: float
    length_m: float
    tiers: int
    dunnages: int
    heaviest_t: float | None
    governed_by: str | None


class HatchCargoResult(Figures):
    """Loads at sea. `foot_kn` is that on one foot of the upright ship."""

    name: str
    kind: str
    mass_t: float
    x_aft_m: float
    x_fwd_m: float
    z_base_m: float
    z_top_m: float
    av: float | None
    pressure_kn_m2: float | None = None
    foot_kn: float | None = None
    az_kn: float | None = None
    bz_kn: float | None = None
    by_kn: float | None = None


class CoverResult(Figures):
    cover: str
    mass_t: float
    wave_load_kn_m2: float | None
    cargo: tuple[HatchCargoResult, ...]


class CargoResult(Figures):
    """Only what carries something is listed."""

    holds: tuple[HoldCargo, ...]
    grain: Deferred[GrainResult] | None
    coils: tuple[Deferred[CoilResult], ...]
    covers: tuple[Deferred[CoverResult], ...]
