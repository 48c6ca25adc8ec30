import threading

from tui.cli import line_printer


def test_a_reader_that_is_stuck_holds_nothing_up_and_loses_only_old_states(monkeypatch):
    stuck, freed, read = threading.Event(), threading.Event(), []

    def write(line):
        stuck.set()
        freed.wait()
        read.append(line)

    monkeypatch.setattr(line_printer, "_write", write)
    printer = line_printer.LinePrinter()
    printer.print({"event": "state", "n": -1})
    stuck.wait()
    for number in range(100):
        printer.print({"event": "state", "n": number})
        printer.print({"event": "alarm", "n": number})
    freed.set()
    printer.close(None)
    assert [line["n"] for line in read if line["event"] == "alarm"] == list(range(100))
    assert [line["n"] for line in read if line["event"] == "state"] == [-1, *range(40, 100)]
    assert read[1] == {"event": "dropped", "lines": 40}
