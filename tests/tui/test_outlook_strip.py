import asyncio
import threading
from unittest.mock import patch

from loadcalc.outlook import outlook_of
from tests.test_outlook import listing_barge, voyage
from tests.tui.driving import officer_at


def strip(officer):
    return officer.sees().splitlines()[1]


def test_a_failing_arrival_stands_beside_the_pass_and_in_the_sign_dialog(tmp_path):
    ship = listing_barge(tmp_path / "ship")

    async def drive():
        async with officer_at(ship, voyage(ship, {"WBP": 100}), logbook=tmp_path / "l.db") as mate:
            assert all(words in strip(mate) for words in ("PASS", "left out", "ARRIVAL FAILS"))
            await mate.press("enter")
            assert "what is left out" in mate.sees() and "Arrival fails: List" in mate.sees()
            await mate.press("escape", "v")
            assert "Since the arrival fails, your reason" in mate.sees()

    asyncio.run(drive())


def test_a_passing_voyage_is_pending_again_after_an_edit(tmp_path):
    ship, release = listing_barge(tmp_path / "ship"), threading.Event()

    def held_back(*given):
        release.wait(30)
        return outlook_of(*given)

    async def drive():
        sound = voyage(ship, {"WBP": 5, "WBS": 5})
        async with officer_at(ship, sound, size=(140, 40), logbook=tmp_path / "l.db") as mate:
            assert "VOYAGE PASSES" in strip(mate)
            with patch("tui.outlook_worker.outlook_of", held_back):
                mate.shell.edit(voyage(ship, {"WBP": 100}))
                await mate.pilot.pause()
                pending = strip(mate)
                release.set()
                await mate.settle()
            assert "STEPS PENDING" in pending and "PASSES" not in pending
            assert "ARRIVAL FAILS" in strip(mate)

    asyncio.run(drive())
