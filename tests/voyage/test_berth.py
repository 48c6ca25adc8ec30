import io
from itertools import groupby

import pytest
from pypdf import PdfReader

from loadcalc import InputError, evaluate
from loadcalc.logbook.reports import present_report, voyage_report
from loadcalc.logbook.signing import sign, signoff_of
from loadcalc.logbook.store import Logbook
from loadcalc.planning.report.blu_plan import plan_sections
from loadcalc.report.blocks import Paragraph
from loadcalc.report.export import report_bytes
from loadcalc.voyage.berth import at_the_berth, plan_berth
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.itinerary import calls_of
from loadcalc.voyage.parcels import shipments_of
from loadcalc.voyage.report.blu_form import blu_form
from loadcalc.voyage.tank_steps import tank_steps
from tests.voyage.boxes import COAL, INNER, RIVER, box_ship, voyage
from tui.screens.voyage import views

ORE = {**COAL, "name": "Ore", "stowage_factor": 0.4, "stow": {"H2": 600}}
ON_TOP = {**COAL, "stow": {"H1": 500, "H2": 300, "H3": 500}}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"))


@pytest.fixture(scope="module")
def sequenced(ship):
    return plan_berth(ship, voyage(ship, [{**RIVER, "max_draft": 4.0}, INNER], [ORE, ON_TOP]), 0)


def pages(report):
    return [p.extract_text() for p in PdfReader(io.BytesIO(report_bytes(report, "pdf"))).pages]


def test_grades_are_loaded_in_turn_under_the_limits_of_the_berth(ship, sequenced):
    result = check_voyage(ship, sequenced)
    work = result.calls[0].sequence
    assert result.verdict == "pass"
    assert [grade for grade, _ in groupby(s.name.split(",")[0] for s in work.steps[1:])] == [
        *("Ore", "Coal")
    ]
    assert work.steps[-1].end.displacement_t == pytest.approx(4320 + 1900)
    assert [low.check.limit for low in work.lows if low.check.id == "draft.max"] == [4.0]


def test_a_sequence_for_another_stow_fails(ship, sequenced):
    plan = sequenced.voyage_plan
    other = plan.parcel[0].model_copy(update={"stow": {"H2": 650.0}})
    edited = sequenced.changed(
        voyage_plan=plan.model_copy(update={"parcel": (other, plan.parcel[1])})
    )
    assert [at.check.id for at in check_voyage(ship, edited).problems] == ["voyage.sequence"]


def test_a_hold_is_topped_up_with_another_parcel_at_a_later_port(ship):
    first = {**ORE, "discharge": "Creek"}
    later = {**COAL, "load": "Inner harbour", "discharge": "Creek", "stow": {"H2": 400}}
    planned = plan_berth(ship, voyage(ship, [RIVER, INNER, {"name": "Creek"}], [first, later]), 1)
    (transfer,) = check_voyage(ship, planned).calls[1].sequence.steps[-1].transfers
    # 240 m³ of ore leave 5 760 m³, which take 4 800 t of coal.
    assert (transfer.to_t, transfer.to_percent) == pytest.approx((1000, 100 * 1000 / 5400))


def test_the_signature_carries_the_voyage_onto_one_page(ship, sequenced, tmp_path):
    book, result = Logbook(tmp_path / "log.db"), evaluate(ship, sequenced)
    signoff = sign(book, ship, sequenced, result, "A. Mate")
    assert "River berth – Inner harbour" in book.body(signoff.signatures[0])["voyage_plan"]
    (form,) = pages(voyage_report(book, ship, sequenced, result, 0))
    assert all(words in form for words in ("BLU Code", "Stowage plan", "A. Mate", "Ore"))
    assert "intake of 1 900 t" in pages(present_report(book, ship, sequenced, result))[0]
    edited = sequenced.changed(voyage_plan=sequenced.voyage_plan.with_port(1, max_draft=5.0))
    assert signoff_of(book, ship, edited, result).state == "void"


def test_a_voyage_that_fails_or_has_no_stow_is_signed_only_with_a_reason(ship, tmp_path):
    for ports, parcel in (([RIVER, {**INNER, "max_draft": 2.0}], ON_TOP), ([RIVER, INNER], COAL)):
        planned = voyage(ship, ports, [parcel])
        with pytest.raises(InputError, match=r"the voyage (fails|is not assessed)"):
            sign(Logbook(tmp_path / "log.db"), ship, planned, evaluate(ship, planned), "A. Mate")


def test_a_liquid_cargo_leaves_one_ballast_tank_slack_at_a_time(ship):
    before, after = {"H1": 0, "AP": 400, "FP": 400}, {"H1": 900, "AP": 0, "FP": 0}
    planned = voyage(ship, parcels=[{**COAL, "stow": {"H1": 900}}])
    steps = tank_steps(ship, shipments_of(ship, planned.voyage_plan), before, after)
    assert [{**step.holds, **step.tanks} for step in steps] == [
        {"H1": 450, "AP": 0},
        {"H1": 900, "FP": 0},
    ]


def test_grades_at_opposite_ends_take_turns_for_her_trim(tmp_path):
    """Either grade alone would trim her by 1 000·30·100 / (1.025·20·100³/12) = 1.8 m.

    She starts 1.2 m by the stern, so that would be 0.6 m by the head or 3 m by the stern.
    """
    ship = box_ship(tmp_path)
    parcels = [
        {**COAL, "name": name, "mass": 1000, "stow": {hold: 1000}}
        for name, hold in (("Coal", "H1"), ("Coke", "H3"))
    ]
    start = {"tanks": {"FO": {"mass": 500}, "AP": {"percent": 100}}}
    planned = plan_berth(ship, voyage(ship, parcels=parcels, start=start), 0)
    sequence = check_voyage(ship, planned).calls[0].sequence
    assert sequence.verdict == "pass" and "would trim her" in sequence.note
    assert all(0 < moment.trim_m < 2.5 for moment in sequence.moments)


@pytest.mark.parametrize(("number", "draft", "step"), [(0, 7500 / 2050, -1), (1, 7300 / 2000, 1)])
def test_at_the_draught_limit_the_end_holds_are_worked_together(ship, number, draft, step):
    """A tonne out of one sinks the far end by 30·50/(20·100³/12) − 1/2 000 m = 0.4 mm.

    She has 5 mm to spare. With the same tonnes out of both, she stays on even keel.
    """
    ports = [RIVER, INNER]
    ports[number] = {**ports[number], "max_draft": draft + 0.005}
    parcel = {**COAL, "mass": 4000, "stow": {"H1": 2000, "H3": 2000}}
    planned = voyage(ship, ports, [parcel], start={"tanks": {"FO": {"mass": 500}}})
    sequence = check_voyage(ship, plan_berth(ship, planned, number)).calls[number].sequence
    assert sequence.verdict == "pass" and "at the same time" in sequence.note
    assert {transfer.id for transfer in sequence.steps[step].transfers} == {"H1", "H3"}
    deepest = max(max(moment.draft_aft_m, moment.draft_fwd_m) for moment in sequence.moments)
    assert deepest == pytest.approx(draft, abs=0.001)


@pytest.mark.parametrize("together", [True, False])
def test_every_paper_warns_of_holds_that_a_typed_step_works_together(ship, together):
    parcel = {**COAL, "mass": 200, "stow": {"H1": 100, "H3": 100}}
    steps = [{"holds": {"H1": 100}}] * (not together) + [{"holds": {"H1": 100, "H3": 100}}]
    ports = [{**RIVER, "sequence": {"kind": "loading", "step": steps}}, INNER]
    planned = voyage(ship, ports, [parcel], start={"tanks": {"FO": {"mass": 500}}})
    result = check_voyage(ship, planned)
    assert any("worked at the same time" in note for note in result.notes) == together
    berth = at_the_berth(ship, calls_of(ship, planned)[0])
    plan = plan_sections(ship, berth, result.calls[0].sequence)[0]
    for blocks in (
        blu_form(ship, planned, result, 0).blocks,
        plan.blocks,
        views.chosen(ship, planned, result, "port", 0)[0],
    ):
        warnings = [b.text for b in blocks if isinstance(b, Paragraph) and b.tone == "warning"]
        assert any("TOGETHER: H1 and H3 in step 1." in text for text in warnings) == together
