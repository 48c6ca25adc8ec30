"""Several terminals in one thread, on real sockets and files, with the gauges' clock in hand."""

import json
import os
import socket
import stat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError, evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from loadcalc.files.toml import validated
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition, WeightItem
from sensors.live.startup import FeedOptions
from sensors.sharing import edits, wire
from sensors.sharing.orders import Acknowledge, Edit, State, Targets, Trust, Typed, UseHullGauge
from sensors.sharing.terminal import SILENCE, Terminal, confirmed
from tests.builders import barge, cargo_to, condition
from tests.sensors.rigs import HandFeed, port, setup_of, until, xdr

LEVEL = "FO sounding"


def weight(name, mass=10):
    return WeightItem(name=name, mass=mass, lcg=40, vcg=3)


class Crew:
    """The fuel tank has a floor of 100 m², and is 4 m high."""

    def __init__(self, folder, monkeypatch):
        self.ship, self.book = barge(folder / "ship"), folder / "log" / "book.db"
        setup_of(self.ship, port("nmea", xdr("FO", max_jump=1)))
        self.start = condition(self.ship, weight=[cargo_to(4)], tanks={"FO": {"percent": 30}})
        self.running, self.all, self.now = [], [], 0.0
        monkeypatch.setattr("sensors.live.startup.open_feed", lambda s, g, *_: HandFeed(s, g))
        monkeypatch.setattr("sensors.sharing.terminal._RETRY", 0)
        monkeypatch.setattr("sensors.sharing.owner._WAIT", None)
        monkeypatch.setattr("sensors.sharing.owner._LAST_WAIT", None)

    def terminal(self, author, start=None, **keys):
        one = Terminal(
            self.ship, start or self.start, FeedOptions(), self.book, clock=lambda: self.now, **keys
        )
        one.author = one.name = author
        self.running.append(one)
        self.all.append(one)
        return one

    def join(self, author, start=None, **keys):
        one = self.terminal(author, start, **keys)
        self.until(lambda: one.started and not one.outage)
        return one

    def until(self, holds):
        until(holds, lambda: [one.step(0) for one in self.running])

    def ask(self, one, order):
        answer = one.submit(order)
        self.until(answer.done)
        return confirmed(answer, 0)

    def gauge(self, level, after=1.0):
        owner = next(one for one in self.running if one.owner)
        owner.owner.watch.feed.send({LEVEL: level}, after)
        line = self.ask(owner, State(last=True)).line
        self.until(lambda: all(t.picture.readings == owner.picture.readings for t in self.running))
        return line

    def kill(self, one):
        """As the system does: its socket and lock go, and it saves nothing."""
        self.running.remove(one)
        if one.owner:
            one._leading._save = lambda *_: None
        one.close()


def edit(one, **values):
    before = one.live.condition
    after = before.changed(**values)
    order = edits.weight_order(after)
    return Edit(based_on=one.live.revision, changes=edits.changes(before, after), order=order)


@pytest.fixture
def crew(tmp_path, monkeypatch):
    crew = Crew(tmp_path, monkeypatch)
    yield crew
    for one in crew.all:
        one.close()


def test_the_first_owns_and_the_second_sees_its_ship_not_its_own_file(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo", condition(crew.ship))
    crew.gauge(2.0)
    assert office.owner and not bridge.owner
    assert bridge.live == office.live and bridge.picture.board.terminals == ["Ana", "Bo"]
    assert evaluate(crew.ship, bridge.live.condition).tanks[2].volume_m3 == pytest.approx(200)
    assert crew.ask(bridge, State()).line["verdict"] == "pass"


def test_changes_to_different_things_merge_and_a_clash_is_refused(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    cargo = crew.start.weight
    first = edit(office, weight=(*cargo, weight("Stores")), voyage="7")
    second, clash = edit(bridge, weight=(*cargo, weight("Spares"))), edit(bridge, voyage="8")
    crew.gauge(2.0)
    crew.ask(office, first)
    crew.ask(bridge, second)
    with pytest.raises(InputError, match="Ana has changed the voyage meanwhile"):
        crew.ask(bridge, clash)
    live = bridge.live.condition
    assert {item.name for item in live.weight[1:]} == {"Stores", "Spares"}
    assert (live.voyage, live.tanks["FO"].sounding, bridge.live.revision) == ("7", 2.0, 2)
    told = [(line["author"], line["what"]) for line in office.news if line["event"] == "changed"]
    assert told == [("Ana", "weight Stores, the voyage"), ("Bo", "weight Spares")]
    office.close()
    assert "Bo" in {entry.author for entry in Logbook(crew.book).latest(LogQuery(), 20)}


def test_a_weight_is_not_changed_by_its_row_after_the_rows_have_moved(crew):
    start = crew.start.changed(weight=(*crew.start.weight, weight("A"), weight("B")))
    office, bridge = crew.join("Ana", start), crew.join("Bo")
    crew.ask(office, edit(office, weight=(start.weight[0], weight("B"))))
    crew.until(lambda: bridge.live.revision == 1)
    late = edit(bridge, weight=(start.weight[0], weight("A", 20)))
    with pytest.raises(InputError, match="Ana has changed"):
        crew.ask(bridge, late.model_copy(update={"based_on": 0}))


@pytest.mark.parametrize(
    "changes", [{"tanks:XX": {"percent": 1}}, {"tanks": 3}, {"zone": "moon"}, {"weight:A#1": 1}]
)
def test_a_change_that_does_not_fit_is_refused_whole(crew, changes):
    office = crew.join("Ana")
    with pytest.raises(InputError):
        crew.ask(office, Edit(based_on=0, changes={"voyage": "9", **changes}))
    assert (office.live.revision, office.live.condition.voyage) == (0, "")


def test_one_acknowledges_and_clears_a_doubt_for_all(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(3.9)
    (alarm,) = bridge.picture.board.unacknowledged
    crew.ask(bridge, Acknowledge(alarms={alarm.key: alarm.time.replace(year=2020)}))
    assert office.picture.board.unacknowledged
    crew.ask(bridge, Acknowledge(alarms={alarm.key: alarm.time}))
    assert not office.picture.board.unacknowledged
    assert crew.gauge(1.0)["readings"][0]["quality"] == "jump"
    crew.ask(bridge, Trust(channel=LEVEL))
    assert crew.gauge(1.0)["readings"][0]["quality"] == "good"
    office.close()
    entries = Logbook(crew.book).latest(LogQuery(), 20)
    assert [e.author for e in entries if e.kind == "acknowledgement"] == ["Bo", "Bo"]


def test_the_next_owner_has_the_condition_alarms_targets_and_revisions(crew):
    office, bridge, cabin = crew.join("Ana"), crew.join("Bo"), crew.join("Cy")
    crew.gauge(3.9)
    stale = edit(cabin, voyage="8")
    crew.ask(office, edit(office, voyage="7"))
    crew.ask(cabin, Targets(percents={"FO": 50}))
    (high,) = office.picture.board.alarms
    crew.kill(office)
    crew.running.remove(bridge)
    until(lambda: cabin.outage, lambda: cabin.step(0))
    assert "has stopped" in cabin.outage
    crew.running.append(bridge)
    crew.until(lambda: len(bridge.picture.board.terminals) == 2 and not bridge.outage)
    line = crew.ask(bridge, State()).line
    assert (line["verdict"], line["readings"][0]["quality"]) == ("incomplete", "missing")
    for _ in range(12):
        crew.gauge(3.9)
    assert [vars(alarm) for alarm in bridge.picture.board.alarms] == [vars(high)]
    assert (bridge.live.condition.voyage, bridge.picture.board.targets) == ("7", {"FO": 50})
    with pytest.raises(InputError, match="Ana has changed"):
        crew.ask(cabin, stale)


def test_a_gauge_of_the_hull_stays_set_aside_under_the_next_owner(crew):
    draught = {"name": "Mid", "quantity": "draft", "position": [40, 0], "transducer": "M"}
    setup_of(crew.ship, port("nmea", xdr("FO"), draught))
    office, bridge = crew.join("Ana"), crew.join("Bo")
    office.owner.watch.feed.send({"Mid draft": 5.5})
    assert crew.gauge(2.0)["verdict"] == "incomplete"
    assert bridge.live.condition.measured == office.live.condition.measured != ()
    crew.ask(bridge, UseHullGauge(channel="Mid draft", used=False))
    crew.kill(office)
    crew.until(lambda: bridge.owner)
    bridge.owner.watch.feed.send({"Mid draft": 5.5})
    assert crew.gauge(2.0)["verdict"] == "pass"


def test_a_hung_owner_is_said_and_what_it_was_asked_meanwhile_is_never_done(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    answer = bridge.submit(edit(bridge, voyage="7"))
    bridge.step(0)
    crew.now += SILENCE + 0.1
    assert SILENCE < 2.5 and f"end Ana (process {os.getpid()})" in bridge.outage
    assert office.outage and not bridge.owner
    crew.until(answer.done)
    crew.gauge(2.1)
    assert "not done" in answer.result().refusal
    assert (bridge.outage, bridge.live.condition.voyage) == ("", "")


@pytest.mark.parametrize(
    ("crashed", "same_file", "voyage"), [(True, True, "7"), (False, True, ""), (True, False, "")]
)
def test_a_lone_owner_goes_on_after_a_crash_unless_it_is_given_another_condition(
    crew, crashed, same_file, voyage
):
    first = crew.join("Ana")
    crew.ask(first, edit(first, voyage="7"))
    if crashed:
        crew.kill(first)
    else:
        crew.running.pop().close()
    start = crew.start if same_file else crew.start.changed(name="Other")
    assert crew.join("Ana", start).live.condition.voyage == voyage


def test_a_service_keeps_what_the_screens_entered_over_a_restart(crew):
    service, bridge = crew.join("Ana", service=True), crew.join("Bo")
    crew.ask(bridge, Typed(text="FO sounding 1.5"))
    bridge.close()
    service.close()
    crew.running.clear()
    assert crew.join("Ana", service=True).live.condition.tanks["FO"].sounding == 1.5


def test_other_gauges_on_the_same_ports_are_refused(crew):
    crew.join("Ana")
    setup_of(crew.ship, port("nmea", xdr("WBP")))
    with pytest.raises(InputError, match="out of date"):
        crew.join("Bo")


@pytest.mark.skipif(os.name != "posix", reason="file modes")
def test_only_those_who_may_write_the_logbook_can_read_the_secret(crew, monkeypatch):
    crew.book.parent.mkdir()
    crew.book.touch()
    office = crew.join("Ana")
    (key,) = crew.book.parent.glob("*.key")
    for mode, expected in ((0o644, 0o600), (0o664, 0o660)):
        crew.book.chmod(mode)
        crew.gauge(2.0)
        assert stat.S_IMODE(key.stat().st_mode) == expected
    assert office._leading._server._listener.getsockname()[0] == "127.0.0.1"
    monkeypatch.setattr(os, "access", lambda path, mode: (path, mode) != (crew.book, os.W_OK))
    with pytest.raises(InputError, match="may write the logbook"):
        crew.join("Bo")


@pytest.mark.parametrize("greeting", [b'{"proof": "0"}\n', b"[]\n", b"\xff\n", b"x" * 5000])
def test_without_the_proof_nothing_is_shown(crew, greeting):
    office, heard = crew.join("Ana"), [b" "]
    with socket.create_connection(office._leading._server._listener.getsockname()) as link:
        link.sendall(greeting)
        link.setblocking(False)

        def closed():
            try:
                heard.append(link.recv(9999))
            except BlockingIOError:
                return False
            except ConnectionError:
                return True
            return not heard[-1]

        crew.until(closed)
    assert b"picture" not in b"".join(heard) and office.picture.board.terminals == ["Ana"]


def test_the_secret_alone_does_not_admit(crew):
    office, reader = crew.join("Ana"), crew.terminal("Bo")
    reader.seat.knock = lambda challenge: None
    crew.until(lambda: "stopped" in reader.outage)
    assert not reader.started and office._leading._server.names == []


def test_a_terminal_that_does_not_read_gets_the_latest_and_is_given_up_at_the_limit():
    with socket.create_server(("127.0.0.1", 0)) as server:
        near = wire.Wire(socket.create_connection(server.getsockname()))
        far = wire.Wire(server.accept()[0])
    far.longest, filler, numbers = wire.LONGEST_MESSAGE, "x" * 200_000, []
    for number in range(300):
        near.offer("picture", wire.encoded({"n": number, "filler": filler}))
        near.flush()
    while 299 not in numbers:
        near.flush()
        numbers += [message["n"] for message in iter(far.receive, None)]
    assert len(numbers) < 150 and numbers == sorted(numbers)
    with pytest.raises(wire.WireClosed):
        for _ in range(10_000):
            near.send(wire.encoded({"filler": filler}))
            near.flush()
    near.close()
    far.close()


weights = st.lists(st.builds(weight, st.sampled_from(["A", "B", "A#1", "a:b"]), st.integers(1, 3)))


@given(weights, weights, st.sampled_from(["", "7"]))
def test_the_changes_between_two_conditions_turn_one_into_the_other(old, new, voyage):
    before, after = Condition(weight=old, voyage="7"), Condition(weight=new, voyage=voyage)
    changes = json.loads(json.dumps(edits.changes(before, after)))
    assert edits.merged(before, changes, edits.weight_order(after)) == after


@pytest.mark.parametrize("name", ["bulker", "lpg", "heavy-lift"])
def test_a_condition_reaches_another_terminal_whole(name):
    ship = load_ship(find_ship(name))
    for path in (ship.folder / "conditions").glob("*.toml"):
        sent = load_condition(path, ship)
        assert validated(Condition, json.loads(wire.encoded(edits.plain(sent))), None) == sent
        assert edits.merged(sent, {}, []) == sent
