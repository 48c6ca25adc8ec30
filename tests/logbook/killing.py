"""python -m tests.logbook.killing FOLDER KILLS: kills writers at random moments.

Prints, as JSON, the heads that were acknowledged and how many kills fell inside a write.
"""

import json
import os
import random
import signal
import sys
import time
from pathlib import Path

from loadcalc.logbook.revisions import log_condition
from loadcalc.logbook.store import Logbook
from tests.builders import barge
from tests.logbook.builders import laden

folder, kills, chance = Path(sys.argv[1]), int(sys.argv[2]), random.Random(3)
ship, book = barge(folder / "barge"), Logbook(folder / "logbook.db")
condition, result = laden(ship)
log_condition(Logbook(folder / "warm-up.db"), ship, condition, result)
heads, interrupted = [], 0
for kill in range(kills):
    reading, writing = os.pipe()
    if not (writer := os.fork()):
        try:
            for count in range(1000):
                named = condition.changed(name=f"{kill}.{count}")
                os.write(writing, f"{log_condition(book, ship, named, result).head}\n".encode())
        finally:
            os._exit(1)
    os.close(writing)
    with os.fdopen(reading) as acknowledged:
        # The others die early: while the file is made, or the last kill's write is undone.
        if kill % 3 == 2:
            heads.append(acknowledged.readline().strip())
        time.sleep(chance.uniform(0, 0.025))
        os.kill(writer, signal.SIGKILL)
        assert os.waitstatus_to_exitcode(os.waitpid(writer, 0)[1]) == -signal.SIGKILL
        heads += acknowledged.read().split()
    interrupted += Path(f"{book.path}-journal").exists()
print(json.dumps({"heads": heads, "interrupted": interrupted}))
