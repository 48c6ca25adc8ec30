"""`loadcalc gauges list`, `probe` and `simulate`."""

import queue
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.files.shell_words import quoted
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.words import printable
from tui.cli.console import EXIT_CODES, open_condition, open_ship, print_json, print_sections
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, group
from tui.cli.run_loop import (
    GaugesOption,
    RecordOption,
    ReplayOption,
    RunLimit,
    SecondsOption,
)

if TYPE_CHECKING:
    from sensors.frames import Frame
    from sensors.port import Port

gauge_commands = group("gauges", "Commission and simulate tank gauges.")


@gauge_commands.command("list")
def list_gauges(ship_name: ShipArgument, gauges: GaugesOption = None) -> None:
    """Check gauges.toml, and list each channel's range and correction."""
    from sensors.listing import channels_section
    from sensors.setup import load_setup

    ship = open_ship(ship_name)
    print_sections(channels_section(ship, load_setup(ship, gauges)))


@gauge_commands.command("probe")
def probe(
    ship_name: ShipArgument,
    port_name: Annotated[str | None, typer.Option("--port", help="Only this port.")] = None,
    gauges: GaugesOption = None,
    record: RecordOption = None,
    replay: ReplayOption = None,
    seconds: SecondsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show raw frames and each decoding. Exits 3 if a channel has no good reading at the end."""
    from sensors.feeds import open_feed
    from sensors.probe import frame_json, frame_lines, summary_lines
    from sensors.setup import load_setup

    ship = open_ship(ship_name)
    setup = load_setup(ship, gauges)
    ports = {port.name: port for port in setup.port}
    if port_name is not None and port_name not in ports:
        raise InputError(f"no such port; {suggest(port_name, ports)}", place=port_name)
    chosen = setup if port_name is None or replay else setup.only(port_name)
    heard: queue.Queue[tuple[Port, Frame, float]] = queue.Queue(0 if replay else 10_000)
    feed = open_feed(ship, chosen, record, replay, False, lambda *frame: heard.put(frame))
    downs: dict[str, str] = {}
    with RunLimit(seconds, feed.close) as run_limit:
        while run_limit.continues(feed.advance()[0]) and not (feed.ended and heard.empty()):
            for port, frame, at in (heard.get() for _ in range(heard.qsize())):
                if port_name in (None, port.name) and as_json:
                    print_json(frame_json(port, frame, at))
                elif port_name in (None, port.name):
                    typer.echo("\n".join(frame_lines(port, frame, at)))
            for state in feed.store.ports():
                if state.down not in ("", "opening", downs.get(state.name)):
                    typer.echo(printable(f"Port {state.name}: {state.down}"), err=True)
                downs[state.name] = state.down
            feed.wait(0.1)
        everything = feed.store.readings(*feed.advance())
    shown = (setup if port_name is None else setup.only(port_name)).channels
    readings = [everything[channel.key] for channel in shown]
    typer.echo("\n".join(summary_lines(readings)), err=as_json)
    if feed.problem:
        raise InputError(feed.problem)
    good = all(reading.quality == "good" for reading in readings)
    raise typer.Exit(0 if good else EXIT_CODES["incomplete"])


@gauge_commands.command("simulate")
def simulate(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    to: Annotated[Path | None, typer.Option(help="Pump to this condition, and stop.")] = None,
    leg: Annotated[
        int, typer.Option(min=1, max=86_400, help="Seconds for each pair of tanks.")
    ] = 60,
    fault: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KIND[:PORT|TANK][@START[+SECONDS]]",
            help="unplug, checksum, half, noise, echo, endless, silent, invalid, range, jump or "
            "swell. May be repeated.",
        ),
    ] = None,
    tcp: Annotated[bool, typer.Option("--tcp", help="Serve on 127.0.0.1 instead.")] = False,
    gauges: GaugesOption = None,
    seconds: SecondsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Serve the ship's gauges on pseudo-terminals, and play a ballasting run."""
    import time

    from sensors.setup import GAUGES_FILE, gauges_file, load_setup
    from sensors.simulator.ballasting import Ballasting
    from sensors.simulator.copying import write_copy
    from sensors.simulator.failures import parse_fault
    from sensors.simulator.serving import Simulator

    ship, start = open_condition(ship_name, condition_name)
    setup, end = load_setup(ship, gauges), open_condition(ship_name, to)[1] if to else None
    faults = [parse_fault(text, setup) for text in fault or ()]
    run = Ballasting(ship, setup.channels, start, end, leg)
    simulator = Simulator(ship, setup, run.values, faults, tcp)
    with RunLimit(seconds, simulator.close) as run_limit:
        write_copy(
            gauges_file(ship, gauges), simulator.setup, copy := simulator.folder / GAUGES_FILE
        )
        devices = {port.name: port.device for port in simulator.setup.port}
        if as_json:
            print_json({"gauges": str(copy), "ports": devices})
        else:
            words = (ship_name, condition_name, "--gauges", copy)
            command = " ".join(quoted(str(word)) for word in words)
            lines = [f"{name}: {device}" for name, device in devices.items()]
            lines += [f"In another terminal: loadcalc {command}", "Ctrl+C stops the simulator."]
            typer.echo(printable("\n".join(lines)))
        while run_limit.continues(simulator.seconds):
            time.sleep(0.1)
