"""The surveyor's arithmetic (UN ECE Code of Uniform Standards for draught surveys)."""

from collections.abc import Sequence


def at_perpendiculars(
    readings: Sequence[float], marks: Sequence[float], lpp: float
) -> tuple[float, float, float]:
    """From the marks aft, amidships and forward, along the apparent trim."""
    slope = (readings[2] - readings[0]) / (marks[2] - marks[0])
    aft, mid, fwd = (
        reading + slope * (x - mark)
        for reading, mark, x in zip(readings, marks, (0.0, lpp / 2, lpp), strict=True)
    )
    return aft, mid, fwd


def quarter_mean(aft: float, mid: float, fwd: float) -> float:
    """The draught of a straight hull that displaces as much as the bent one."""
    return (aft + 6 * mid + fwd) / 8


def first_trim_correction(trim: float, tpc: float, lcf_aft_of_midships: float, lpp: float) -> float:
    """In t; the trim counts by the stern."""
    return 100 * trim * tpc * lcf_aft_of_midships / lpp


def second_trim_correction(trim: float, mct_change_per_metre: float, lpp: float) -> float:
    """In t (Nemoto)."""
    return 50 * trim**2 * mct_change_per_metre / lpp


def list_correction(drafts: tuple[float, float], tpcs: tuple[float, float]) -> float:
    """In t, from the two midship draughts and the TPC at each."""
    return 6 * abs(drafts[0] - drafts[1]) * abs(tpcs[0] - tpcs[1])
