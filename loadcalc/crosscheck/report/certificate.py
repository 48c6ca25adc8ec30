"""The certificate of a cargo by draught survey, and the trimming tonnages."""

from collections.abc import Iterator, Mapping

from loadcalc.crosscheck.cargo_survey import DEDUCTIBLES, CargoSurvey, NetSurvey
from loadcalc.crosscheck.trimming import Trimming
from loadcalc.model.words import figure, trim_words
from loadcalc.report.blocks import (
    TONES,
    Block,
    Column,
    Facts,
    Grid,
    Paragraph,
    Row,
    Section,
    Signatures,
)

_BLANK = "_" * 20
_ROLES = ("Chief officer", "Master", "Surveyor")
_SUMS = ("Displacement", "Net displacement")


def cargo_words(found: CargoSurvey) -> Paragraph:
    words = f"Cargo {found.operation}: {figure(found.cargo_t, 1)} t ± {figure(found.error_t, 0)} t."
    if found.not_assessed:
        return Paragraph(f"INCOMPLETE. {words}", "warning")
    return Paragraph(words, "warning" if found.warnings else "plain")


def certificate(found: CargoSurvey, particulars: Mapping[str, str | None]) -> Section:
    """`particulars` are such as the port and the cargo's name. A blank one is left to write in."""
    blocks: tuple[Block, ...] = (
        cargo_words(found),
        *(Paragraph(f"NOT ASSESSED  {gap}", "warning") for gap in found.not_assessed),
        *(Paragraph(warning, "warning") for warning in found.warnings),
        Facts((*((k, text or _BLANK) for k, text in particulars.items()), *_outcome(found))),
        _side_by_side(found),
        *map(Paragraph, dict.fromkeys(found.initial.survey.notes + found.final.survey.notes)),
        Signatures(tuple((f"{role} (name, signature, date)", "") for role in _ROLES)),
    )
    return Section("Draught survey certificate", blocks)


def _outcome(found: CargoSurvey) -> Iterator[tuple[str, str]]:
    yield "Cargo by survey", f"{figure(found.cargo_t, 1)} t"
    if found.shore_t is None:
        yield "Shore figure", _BLANK
    else:
        yield "Shore figure", f"{figure(found.shore_t, 1)} t"
        share = figure(found.difference_percent, 2)
        yield "Survey less shore", f"{figure(found.difference_t, 1)} t ({share} %)"
    yield "Lightship", f"{figure(found.lightship_t, 1)} t"
    known = found.constant_t is not None
    yield "Constant", f"{figure(found.constant_t, 1)} t" if known else "not known: cargo is aboard"


def _side_by_side(found: CargoSurvey) -> Grid:
    columns = (
        Column(""),
        Column("Unit"),
        Column("Initial", decimals=1),
        Column("Final", decimals=1),
    )
    rows = (
        Row((name, unit, first, last), strong=name in _SUMS)
        for (name, unit, first), (_, _, last) in zip(
            _lines(found.initial), _lines(found.final), strict=True
        )
    )
    caption = f"Initial: {found.initial.condition}. Final: {found.final.condition}."
    return Grid(columns, tuple(rows), caption)


def _lines(net: NetSurvey) -> Iterator[tuple[str, str, str | float]]:
    read, survey = dict(net.readings), net.survey
    for key, place in (("fwd", "Forward"), ("mid", "Midships"), ("aft", "Aft")):
        pair = " / ".join(figure(read[f"{key}_{side}"], 3) for side in ("port", "starboard"))
        yield f"{place} as read, port / starboard", "m", pair
    drafts = {
        "Forward perpendicular, moulded": survey.draft_fwd_m,
        "Midships, moulded": survey.draft_mid_m,
        "Aft perpendicular, moulded": survey.draft_aft_m,
        "Trim by the stern": survey.trim_m,
        "Sag (hog is negative)": survey.sag_m,
        "Quarter mean": survey.quarter_mean_m,
    }
    yield from ((name, "m", figure(value, 3)) for name, value in drafts.items())
    yield "Dock water", "t/m³", figure(survey.density, 4)
    masses = {
        "Displacement from the tables, in sea water": survey.table_displacement_t,
        "First trim correction": survey.first_trim_correction_t,
        "Second trim correction": survey.second_trim_correction_t,
        "List correction": survey.list_correction_t,
        "Density correction": survey.density_correction_t,
        _SUMS[0]: survey.displacement_t,
        **{f"less {DEDUCTIBLES[kind].lower()}": t for kind, t in net.deductibles_t.items()},
        _SUMS[1]: net.net_displacement_t,
    }
    yield from ((name, "t", mass) for name, mass in masses.items())


def trimming_words(found: Trimming) -> Paragraph:
    pours = " ".join(
        f"{label}: {' and '.join(amounts)}."
        for label, where, out in (("To load", "in", False), ("To discharge", "from", True))
        if (
            amounts := [
                f"{figure(abs(p.mass_t), 0)} t {where} {p.hold}"
                for p in found.pours
                if (p.mass_t < 0) == out
            ]
        )
    )
    sound = found.verdict == "pass" and not found.warnings
    then = "" if found.verdict == "pass" else f" The check is then {found.verdict.upper()}."
    return Paragraph(
        pours + then, "plain" if sound else "fail" if found.verdict == "fail" else "warning"
    )


def trimming_section(found: Trimming) -> Section:
    drafts = Grid(
        (
            Column("Draughts"),
            *(Column(n, "m", 3) for n in ("Aft", "Midships", "Forward")),
            Column("Trim"),
        ),
        tuple(
            Row((name, *three, trim_words(three[0] - three[2])))
            for name, three in (("Now", found.now_m), ("After the pours", found.wanted_m))
        ),
    )
    doubted = found.verdict == "pass" and found.warnings
    blocks: tuple[Block, ...] = (
        trimming_words(found),
        *(Paragraph(warning, "warning") for warning in found.warnings),
        Paragraph(
            f"The condition with these pours, under the sea limits: {found.verdict.upper()}, "
            f"{found.check}.",
            "plain" if doubted else TONES[found.verdict],
        ),
        drafts,
        Paragraph(
            f"{figure(abs(found.total_t), 0)} t {'less' if found.total_t < 0 else 'more'} in all "
            f"bring her to {found.aim}, in dock water of "
            f"{found.density:.4f} t/m³. Draughts are at the perpendiculars, with the keel. Her hog "
            "or sag is taken to stay as it is, so read the draughts again before the last tonnes."
        ),
    )
    return Section("Trimming tonnages", blocks)
