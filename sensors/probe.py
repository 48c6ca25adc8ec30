"""Frames in words, for commissioning."""

from collections.abc import Iterator, Sequence
from typing import Any

from loadcalc.model.words import printable
from sensors.frames import Frame, Sample
from sensors.port import Port
from sensors.reading import Reading
from sensors.units import own_unit

_MOST_SHOWN = 300  # bytes


def frame_lines(port: Port, frame: Frame, seconds: float) -> Iterator[str]:
    yield printable(f"{seconds:8.3f} s  {port.name}")
    for arrow, raw in ((">", frame.sent), ("<", frame.received)):
        if raw:
            yield f"  {arrow} {_shown(raw, port.BINARY)}"
    if frame.problem:
        yield printable(f"  ! {frame.problem}")
    elif frame.dropped:
        yield "  - not used: it could be a late or doubled answer to another request"
    elif not frame.samples and not frame.passed_over:
        yield "  - no channel is in this frame"
    yield from (printable(f"  - passed over: {why}") for why in _reasons(frame))
    for sample in frame.samples:
        unit = own_unit(sample.channel.quantity)
        value = sample.problem if sample.value is None else f"{sample.value:.6g} {unit}"
        yield printable(f"    {sample.channel.key}: {value}  [{_shown(sample.raw, port.BINARY)}]")
        by_type: dict[str, list[str]] = {}
        for way, number in port.decodings(sample).items():
            kind, _, order = way.partition(" ")
            by_type.setdefault(kind, []).append(f"{order} {_digits(number):<12}")
        yield from (f"      {kind:<8}{' '.join(ways)}".rstrip() for kind, ways in by_type.items())


def summary_lines(readings: Sequence[Reading]) -> Iterator[str]:
    faulty = [reading for reading in readings if reading.quality != "good"]
    yield f"{len(readings) - len(faulty)} of {len(readings)} channels have a good reading."
    yield from (printable(f"  {reading.channel.key}: {reading.fault}") for reading in faulty)


def frame_json(port: Port, frame: Frame, seconds: float) -> dict[str, Any]:
    return {
        "seconds": round(seconds, 3),
        "port": port.name,
        "sent": frame.sent.hex(),
        "received": frame.received.hex(),
        "problem": frame.problem or None,
        "passed_over": _reasons(frame),
        "samples": [_sample_json(port, sample) for sample in frame.samples],
    }


def _reasons(frame: Frame) -> list[str]:
    return list(dict.fromkeys(why for _, why in frame.passed_over if why != frame.problem))


def _sample_json(port: Port, sample: Sample) -> dict[str, Any]:
    return {
        "channel": sample.channel.key,
        "value": sample.value,
        "problem": sample.problem or None,
        "raw": sample.raw.hex(),
        "decodings": {way: _digits(number) for way, number in port.decodings(sample).items()},
    }


def _digits(number: float) -> str:
    return f"{number:.0f}" if number.is_integer() and abs(number) < 1e10 else f"{number:.6g}"


def _shown(raw: bytes, binary: bool) -> str:
    start, more = raw[:_MOST_SHOWN], f" and {len(raw) - _MOST_SHOWN} more"
    text = start.hex(" ").upper() if binary else repr(start)[2:-1]
    return text + (more if len(raw) > _MOST_SHOWN else "")
