import os
import threading

import pytest

from sensors.file_link import FileLink, Unusable
from sensors.link import LinkDown
from tests.sensors.rigs import HandFeed, Listener, port, setup_of, until, values

LEVELS = {"WBP sounding": 1.25, "WBS sounding": 1.75}
WHOLE = "Tank;Level °\r\nWBP;1.25\r\nWBS;1.75\r\n"


def level_file(ship, decimals=None, **keys):
    line = {"quantity": "sounding", "field": 2, "median": 1}
    line |= {"decimals": decimals} if decimals else {}
    channels = [{"tank": tank, "starts_with": tank, **line} for tank in ("WBP", "WBS")]
    keys = {"device": "levels.txt", "separator": ";", "fields": 2, **keys}
    return setup_of(ship, port("file", *channels, **keys))


def read(setup, text):
    return values(setup.port[0].decode(b"", text.encode()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text", [WHOLE, WHOLE.replace("\r\n", "\r"), '"WBS";"1.75"\n\nWBP; 1.25\n']
)
def test_files_as_programs_write_them(ship, text, encoding):
    assert values(level_file(ship).port[0].decode(b"", text.encode(encoding))) == LEVELS


@pytest.mark.parametrize(
    ("keys", "end"), [({}, ""), ({"decimals": 2}, ""), ({"last_line": "END"}, "END")]
)
def test_no_half_written_file_gives_a_value(ship, keys, end):
    setup, whole = level_file(ship, **keys), WHOLE + end
    assert read(setup, whole) == LEVELS
    for size in range(len(whole.rstrip())):
        assert read(setup, whole[:size]) == read(setup, whole[:size].ljust(60, "\0")) == {}


def test_a_last_line_without_an_ending_counts_if_it_shows_that_it_is_whole(ship):
    assert read(level_file(ship), WHOLE.rstrip()) == {}
    assert read(level_file(ship, decimals=2), WHOLE.rstrip()) == LEVELS


@pytest.mark.parametrize("lines", ["", "WBS;1.75\nWBS;0.5\n", "WBS;ERR\n", "WBS;1;75\n"])
def test_in_a_whole_file_one_bad_tank_hides_no_other(ship, lines):
    found = read(level_file(ship, last_line="END"), f"WBP;1.25\n{lines}END\n")
    assert found == {"WBP sounding": 1.25, "WBS sounding": None}


def test_old_contents_that_are_written_again_go_stale(ship):
    setup = level_file(ship, heartbeat_line="Time")
    feed, file, qualities = HandFeed(ship, setup), setup.port[0], []
    for minute in (1, 2, 2, 2, 3):
        feed.now += 3
        feed.store.take(file, file.decode(b"", f"Time;12:0{minute}\n{WHOLE}".encode()), feed.now)
        qualities.append(feed.store.readings(*feed.advance())["WBP sounding"].quality)
    assert qualities == ["missing", "good", "good", "stale", "good"]


def dated(path, text, when):
    path.write_text(text)
    os.utime(path, (when, when))


@pytest.fixture
def link(tmp_path):
    dated(tmp_path / "levels", "at the start\n", 1000)
    return FileLink(tmp_path / "levels", 5, threading.Event())


def test_each_new_version_is_read_once_when_it_rests(link, tmp_path):
    assert [link.look(0, 1000), link.look(0, 1000)] == [b"", b""]
    dated(tmp_path / "levels", "ha", 1001)
    assert link.look(0, 1001) == b""
    dated(tmp_path / "levels", "half", 1001)
    assert [link.look(0, 1001) for _ in range(3)] == [b"", b"half", b""]
    with pytest.raises(Unusable, match="not being rewritten"):
        link.look(6, 1007)


@pytest.mark.parametrize(
    ("size", "when", "why"),
    [(9, 400, "600 s ago"), (9, 1600, "600 s ahead"), (64_001, 1000, "limit")],
)
def test_an_old_or_huge_file_that_is_moved_in_is_refused(link, tmp_path, size, when, why):
    dated(tmp_path / "levels", "1" * size, when)
    link.look(0, 1000)
    with pytest.raises(Unusable, match=why):
        link.look(0, 1000)


def test_a_file_may_be_gone_for_a_moment_but_a_folder_is_none(link, tmp_path):
    link.look(0, 1000)
    (tmp_path / "levels").unlink()
    assert link.look(1, 1001) == b""
    with pytest.raises(LinkDown, match="no such file"):
        link.look(6, 1006)
    with pytest.raises(LinkDown, match="not a plain file"):
        FileLink(tmp_path, 5, threading.Event())


def test_a_file_beside_gauges_toml_is_followed(ship):
    (ship.folder / "levels.txt").write_text(WHOLE.replace("1.25", "1.20"))
    with Listener(ship, level_file(ship, stale_after=600)) as heard:
        until(lambda: not heard.feed.store.ports()[0].down)
        (ship.folder / "next").write_text(WHOLE)
        (ship.folder / "next").replace(ship.folder / "levels.txt")
        until(lambda: heard.has("WBS sounding", value=1.75))
        assert heard.ever("WBP sounding") == {1.25}
