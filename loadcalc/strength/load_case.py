"""One case of loads, intact or flooded: corrected, and held against its envelopes."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.check import Check, Criterion, Inputs
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import read_out_points
from loadcalc.strength.correction import Correction
from loadcalc.strength.envelope import Envelope, approved_envelopes, envelope
from loadcalc.strength.loads import BESIDE, StillWaterLoads
from loadcalc.strength.result import GirderLoads, Peak, StrengthCurves, StrengthPoint, Utilisation
from loadcalc.strength.scope import outside_bulk_rules

# `ends_exempt` frees no more than this share of her length at each end.
_LONGEST_END = 0.3


@frozen
class LoadCase:
    """`uncorrectable` says why a correction that is due could not be made.

    `signed` is the peak by the later rules' form, where `csr-b` passes and that form would not.
    """

    ship: Ship
    state: str
    figures: GirderLoads
    uncorrectable: str = ""
    signed: Peak | None = None

    def shear_check(self, criterion: Criterion, inputs: Inputs, lead: str = "") -> Check:
        limits = envelope(self.ship, self.state)
        peaks = self.figures.peaks[self.state]
        if self.uncorrectable:
            raise NotAssessable(f"{self.uncorrectable} (uncorrected: {peaks.sf.percent:.0f} %)")
        if form := self.figures.correction:
            uncorrected = peaks.sf_uncorrected.percent
            inputs = {**inputs, "correction": form, "largest uncorrected, %": uncorrected}
            outside = "" if form == "factor" else outside_bulk_rules(self.ship)
            if outside and peaks.sf.percent <= 100 < uncorrected:
                raise NotAssessable(
                    f"it is {uncorrected:.1f} % without the {form} correction, which is for bulk "
                    f"carriers of 90 to 350 m, and {outside}; give her manual's factors instead"
                )
        return self._check(criterion, limits, peaks.sf, "kN", inputs, lead)

    def moment_check(self, criterion: Criterion, inputs: Inputs, lead: str = "") -> Check:
        limits = envelope(self.ship, self.state)
        peak = self.figures.peaks[self.state].bm
        sense = "hogging " if peak.value > 0 else "sagging "
        return self._check(criterion, limits, peak, "kN·m", inputs, lead + sense)

    def signed_notes(self, lead: str = "") -> tuple[str, ...]:
        if self.signed is None:
            return ()
        return (
            f"Shear {lead}passes with the csr-b correction; the signed form of later rules would "
            f"give {self.signed.percent:.1f} % at {self.ship.axes.place(self.signed.x_m)}.",
        )

    def _check(
        self, criterion: Criterion, limits: Envelope, peak: Peak, unit: str, more: Inputs, lead: str
    ) -> Check:
        ship, (aft, fore) = self.ship, limits.span
        exempt = ship.data.strength.ends_exempt
        bare = max(aft, ship.lpp - fore) / ship.lpp
        if peak.percent <= 100 and bare > (_LONGEST_END if exempt else 0.02) + 1e-9:
            fix = " over her midship part" if exempt else ", or set ends_exempt in [strength]"
            raise NotAssessable(
                f"the {limits.state} limits run only from {ship.axes.place(aft)} to "
                f"{ship.axes.place(fore)}; extend them{fix}"
            )
        inputs: Inputs = {
            "limits": limits.state,
            f"value, {unit}": peak.value,
            f"limit, {unit}": peak.limit,
        }
        if self.state == "sea" and (harbour := self.figures.peaks.get("harbour")):
            in_port = harbour.sf if unit == "kN" else harbour.bm
            if peak.percent <= 100 < in_port.percent:
                raise NotAssessable(
                    f"it is within the sea limits, but {in_port.percent:.1f} % of the harbour "
                    f"limit at {ship.axes.place(in_port.x_m)}, which cannot be the lower one; "
                    f"correct {limits.rows.file}"
                )
        where = f"{lead}at {ship.axes.place(peak.x_m)}"
        return criterion.at_most(peak.percent, 100.0, {**inputs, **more}, where)


def judge(
    ship: Ship, state: str, loads: StillWaterLoads, correction: Correction | None
) -> LoadCase:
    """`correction` is None where the loading calls for none."""
    form, corrected, uncorrectable = ship.data.strength.shear_correction, loads.shear, ""
    try:
        if correction and form:
            corrected = correction.shear(form)
    except NotAssessable as reason:
        correction, uncorrectable = None, str(reason)
    flooded = state == "flooded"
    envelopes = approved_envelopes(ship, *(("flooded",) if flooded else ("sea", "harbour")))
    peaks = {limits.state: _utilisation(loads, corrected, limits) for limits in envelopes}
    read_out = np.array(read_out_points(ship))
    figures = GirderLoads(
        points=_points(loads, corrected, read_out, envelopes),
        peaks=peaks,
        curves=_curves(loads, corrected, read_out, peaks, 100 if flooded else 400),
        correction=form if correction else None,
    )
    signed = None
    if correction and form == "csr-b" and state in peaks and peaks[state].sf.percent <= 100:
        shear = correction.shear("signed")
        signed = peak_of(loads.x, shear, envelope(ship, state).shear_limit(loads.x, shear))
    return LoadCase(
        ship, state, figures, uncorrectable, signed if signed and signed.percent > 100 else None
    )


def peak_of(x: Floats, values: Floats, limits: Floats) -> Peak:
    """Stations with a limit of NaN do not count."""
    shares = values / limits
    worst = np.fmax(shares, -1.0).argmax()
    return Peak(x_m=x[worst], value=values[worst], limit=limits[worst], percent=100 * shares[worst])


def _utilisation(loads: StillWaterLoads, corrected: Floats, limits: Envelope) -> Utilisation:
    x = loads.x
    return Utilisation(
        sf=peak_of(x, corrected, limits.shear_limit(x, corrected)),
        bm=peak_of(x, loads.moment, limits.moment_limit(x, loads.moment)),
        sf_uncorrected=peak_of(x, loads.shear, limits.shear_limit(x, loads.shear)),
    )


def _points(
    loads: StillWaterLoads, corrected: Floats, x: Floats, envelopes: Sequence[Envelope]
) -> tuple[StrengthPoint, ...]:
    sides = np.array([x - BESIDE, x + BESIDE]).round(9)
    plain, both = np.interp(sides, loads.x, loads.shear), np.interp(sides, loads.x, corrected)
    moment = np.interp(x, loads.x, loads.moment)
    of_shear = {e.state: e.shear_percent(x, both).max(axis=0).tolist() for e in envelopes}
    of_moment = {e.state: e.moment_percent(x, moment).tolist() for e in envelopes}

    def known(percents: dict[str, list[float]], index: int) -> dict[str, float]:
        return {state: row[index] for state, row in percents.items() if row[index] >= 0}

    return tuple(
        StrengthPoint(
            x_m=at,
            sf_kn=max(aft, fore, key=abs),
            bm_knm=bending,
            sf_corrected_aft_kn=corrected_aft,
            sf_corrected_fwd_kn=corrected_fore,
            sf_percent=known(of_shear, index),
            bm_percent=known(of_moment, index),
        )
        for index, (at, aft, fore, corrected_aft, corrected_fore, bending) in enumerate(
            np.array([x, *plain, *both, moment]).T.tolist()
        )
    )


def _curves(
    loads: StillWaterLoads,
    corrected: Floats,
    read_out: Floats,
    peaks: dict[str, Utilisation],
    about: int,
) -> StrengthCurves:
    at_peaks = [peak.x_m for found in peaks.values() for _, peak in found]
    marks = np.concatenate([(read_out - BESIDE).round(9), (read_out + BESIDE).round(9), at_peaks])
    kept = np.zeros(len(loads.x), dtype=bool)
    kept[np.searchsorted(loads.x, marks)] = kept[:: 1 + len(kept) // about] = kept[-1] = True
    return StrengthCurves(
        x_m=loads.x[kept].round(3).tolist(),
        sf_kn=loads.shear[kept].round(1).tolist(),
        sf_corrected_kn=corrected[kept].round(1).tolist(),
        bm_knm=loads.moment[kept].round(1).tolist(),
    )
