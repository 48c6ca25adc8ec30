"""The heaviest safe load, the counter-ballast and the map, as sections."""

from loadcalc.lifting.hooks import crane_hooks
from loadcalc.lifting.planning.counter_ballast import CounterBallast
from loadcalc.lifting.planning.heaviest import HeaviestLoad
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.planning.safe_map import MapCell, SafeMap
from loadcalc.model.words import figure, heel_words
from loadcalc.report.blocks import TONES, Block, Column, Facts, Grid, Paragraph, Row, Section


def heaviest_words(found: HeaviestLoad) -> Paragraph:
    if found.load_t is None:
        return Paragraph(f"No load is safe. {found.limited_by.summary}", "fail")
    load, limit = f"{found.load_t:g} t", f"{found.limited_by.title} [{found.limited_by.id}]"
    if found.open_check:
        return Paragraph(
            f"INCOMPLETE: nothing fails up to {load}, limited by {limit}, but not all was "
            f"assessed. {found.open_check.summary}",
            "warning",
        )
    return Paragraph(f"{load}, limited by {limit}", "pass")


def heaviest_section(point: LiftPoint, found: HeaviestLoad, counter_ballasted: bool) -> Section:
    ballast = "with counter-ballast to suit" if counter_ballasted else "with the ballast as it is"
    facts = []
    for hook, share in zip(crane_hooks(point.hooks), point.shares, strict=True):
        at = f"{hook.position.outreach:g} m, slew {hook.position.slew % 360:g}°"
        part = f", {100 * share:.0f} % of the load" if share < 1 else ""
        rigging = f", and {hook.rigging:g} t of rigging" if hook.rigging else ""
        facts.append((hook.gear.id, at + part + rigging))
    facts.append(("The chart allows", f"{figure(found.chart_t, 1)} t"))
    if found.heel_deg is not None:
        facts.append(("Heel", heel_words(found.heel_deg)))
    facts += [(id_, f"{figure(mass, 1)} t") for id_, mass in found.ballast_t.items()]
    words = [heaviest_words(found)]
    if found.empty_hook_fails:
        words.append(Paragraph("With this ballast, too light a load is unsafe as well.", "warning"))
    return Section(f"Heaviest safe load, {ballast}", (*words, Facts(tuple(facts))))


def ballast_words(found: CounterBallast) -> list[Paragraph]:
    if not found.found:
        return [Paragraph(f"No counter-ballast serves: {found.reason}.", TONES[found.verdict])]
    what = "This ballast" if found.ballast_t else "The ballast as it is"
    words = f"{what} keeps her within {found.max_heel_deg:g}°, and she survives a loss of load."
    if found.verdict == "pass":
        return [Paragraph(words, "pass")]
    problem = f"But the verdict is {found.verdict.upper()}. {found.governing.summary}"
    return [Paragraph(words), Paragraph(problem, TONES[found.verdict])]


def ballast_section(found: CounterBallast) -> Section:
    blocks: list[Block] = [*ballast_words(found)]
    if found.ballast_t:
        columns = (Column("Tank"), *(Column(title, "t", 1) for title in ("Now", "Then", "Change")))
        rows = (
            Row((id_, found.before_t[id_], mass, mass - found.before_t[id_]))
            for id_, mass in found.ballast_t.items()
        )
        blocks.append(Grid(columns, tuple(rows), "" if found.found else "The nearest miss"))
    heels = {"Heel with load": found.heel_deg, "After a loss of load": found.heel_after_loss_deg}
    facts = [(label, heel_words(heel)) for label, heel in heels.items() if heel is not None]
    if net := round(sum(found.ballast_t.values()) - sum(found.before_t.values())):
        facts.append(("From the sea" if net > 0 else "Overboard", f"{figure(abs(net), 0)} t"))
    facts.append(("Governs", found.governing.summary))
    return Section("Counter-ballast", (*blocks, Facts(tuple(facts))))


def map_section(safe_map: SafeMap) -> Section:
    """Each criterion that stops the lift has a letter."""
    cells = [cell for row in safe_map.cells for cell in row]
    reasons = dict.fromkeys((cell.check, cell.title) for cell in cells if cell.check)
    letters = {id_: chr(ord("A") + index % 26) for index, (id_, _) in enumerate(reasons)}

    def mark(cell: MapCell) -> str:
        if cell.verdict == "pass":
            return "ok"
        return letters[cell.check] if cell.verdict == "fail" else f"{letters[cell.check]}?"

    columns = (Column("Slew", "°", 0), *(Column(f"{x:.1f}", "m", 0) for x in safe_map.outreaches_m))
    rows = (Row((f"{row[0].slew_deg:g}", *map(mark, row))) for row in safe_map.cells)
    safe = sum(cell.verdict == "pass" for cell in cells)
    words = f"{safe} of {len(cells)} positions are safe with the ballast as it is."
    legend = [(letters[id_], f"{title} [{id_}]") for id_, title in reasons]
    if any(cell.verdict == "incomplete" for cell in cells):
        legend.append(("?", "not assessed"))
    grid = Grid(
        columns, tuple(rows), "Each column is one outreach. A letter names the check that fails."
    )
    blocks = (Paragraph(words), Facts((("ok", "safe"), *legend)), grid)
    return Section(f"Map for {safe_map.load_t:g} t on {safe_map.crane}", blocks)
