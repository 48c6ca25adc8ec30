"""`loadcalc monitor`."""

from typing import Annotated

import typer

from tui.cli.console import EXIT_CODES, open_condition
from tui.cli.groups import ConditionArgument, LogbookOption, ShipArgument, app
from tui.cli.run_loop import GaugesOption, RecordOption, ReplayOption, SecondsOption


@app.command("monitor")
def monitor(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    every: Annotated[float, typer.Option(min=0.05, help="Seconds between status lines.")] = 1,
    full: Annotated[
        bool, typer.Option("--full", help="Add the whole result to each line.")
    ] = False,
    order: Annotated[
        list[str] | None, typer.Option(help='At the start, as in "DB1P sounding 1.2". Repeatable.')
    ] = None,
    stdin: Annotated[
        bool, typer.Option("--stdin", help="Take orders from standard input.")
    ] = False,
    demo: Annotated[bool, typer.Option("--demo", help="Use simulated gauges.")] = False,
    gauges: GaugesOption = None,
    record: RecordOption = None,
    replay: ReplayOption = None,
    seconds: SecondsOption = None,
    logbook: LogbookOption = None,
) -> None:
    """Follow the gauges without a screen, in JSON lines.

    Exits 0 when it is stopped; after --seconds or a replay, with the last verdict as check does.
    """
    from sensors.live.startup import FeedOptions
    from sensors.sharing.terminal import Terminal
    from tui.cli.monitoring import Monitor

    ship, condition = open_condition(ship_name, condition_name)
    wiring = FeedOptions(gauges, record, replay, demo, paced=False)
    terminal = Terminal(ship, condition, wiring, logbook, service=True)
    verdict = Monitor(terminal, every, full).run(seconds, order or [], stdin)
    raise typer.Exit(EXIT_CODES[verdict] if verdict else 0)
