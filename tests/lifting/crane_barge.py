"""The box barge with cranes and heeling tanks, and the wall-sided closed forms for her."""

import math

from tests.builders import (
    BREADTH,
    TONNES_PER_METRE,
    barge,
    cargo_to,
    condition,
    csv_text,
    merged,
)

PIVOT_Z, BOOM, BOOM_MASS, BOOM_COG = 14.0, 25.0, 20.0, 10.0
CHART = [(4, 200), (15, 200), (24, 110)]
STANDARD = {"method": "standard", "waters": "exposed", "wave_height": 1.0}
STATED = {"method": "limited", "duration": 2.0, "ship_speed": 0.0, "traffic": "None near"}
# They dip while she is still wall-sided at a draught of 5 m.
LOW_OPENINGS = [
    {"name": "Door P", "x": 40.0, "y": 8.0, "z": 8.5},
    {"name": "Door S", "x": 40.0, "y": -8.0, "z": 9.0},
]


def crane(id_="CR1", x=40.0, y=0.0, **keys):
    return {
        "id": id_,
        "pivot": [x, y, PIVOT_Z],
        "boom_length": BOOM,
        "boom_mass": BOOM_MASS,
        "boom_cog": BOOM_COG,
        "stowed": {"outreach": 20.0, "slew": 0.0},
        "load_chart": "chart.csv",
        "max_heel": 5.0,
        "max_trim": 2.0,
        **keys,
    }


def crane_keys():
    wings = (("HEELP", 6, 8), ("HEELS", -8, -6))
    roller = {"id": "R1", "position": [0.0, -5.0, 10.0], "brake_holding_load": 60.0}
    return {
        "crane": [crane()],
        "roller": [{**roller, "max_heel": 4.0, "max_trim": 2.0}],
        "tank": [
            {"id": id_, "kind": "ballast", "density": 1.0, "box": [20, 60, y0, y1, 0, 8]}
            for id_, y0, y1 in wings
        ],
        "hold": None,
    }


def crane_barge(folder, files=None, **changes):
    files = {"chart.csv": csv_text("outreach_m,swl_t", CHART), **(files or {})}
    return barge(folder, files, **{**crane_keys(), **changes})


def twin_crane_barge(folder, **changes):
    return crane_barge(folder, crane=[crane("CR1", 25.0), crane("CR2", 55.0)], **changes)


def hook(load=50.0, outreach=15.0, slew=90.0, **keys):
    return merged({"crane": "CR1", "load": load, "outreach": outreach, "slew": slew}, keys)


def lifting(ship, *hooks, port=0.0, starboard=0.0, kg=4.5, weights=(), **terms):
    """The barge at 4.8 m before her booms, hooks and ballast are counted."""
    masses = {"HEELP": port, "HEELS": starboard}
    return condition(
        ship,
        weight=[cargo_to(4.8, kg), *weights],
        tanks={id_: {"mass": mass} for id_, mass in masses.items() if mass},
        lifting=merged(STANDARD, terms),
        lift=list(hooks or [hook()]),
    )


class WallSided:
    """The barge with a boom abeam to starboard. Angles are in degrees, to starboard."""

    def __init__(self, load, outreach=15.0, port=0.0, kg=4.5):
        rise, share, before = (
            math.sqrt(BOOM**2 - outreach**2),
            BOOM_COG / BOOM,
            4.8 * TONNES_PER_METRE,
        )
        weights = [
            (before, 0.0, kg),
            (BOOM_MASS, share * outreach, PIVOT_Z + share * rise),
            (load, outreach, PIVOT_Z + rise),
            (port, -7.0, port / 80 / 2),
        ]
        self.displacement = sum(mass for mass, _, _ in weights)
        self.off_centre = sum(mass * y for mass, y, _ in weights) / self.displacement
        self.kg = sum(mass * z for mass, _, z in weights) / self.displacement
        self.draft = self.displacement / TONNES_PER_METRE
        self.bm = BREADTH**2 / (12 * self.draft)
        free_surface = 40 * 2**3 / 12 / self.displacement if port else 0.0
        self.gm = self.draft / 2 + self.bm - self.kg - free_surface

    @property
    def heel(self):
        tan = 0.0
        for _ in range(200):
            tan = self.off_centre / (self.gm + self.bm * tan**2 / 2)
        return math.degrees(math.atan(tan))

    def area(self, start, end):
        """Under GZ, counting from `start` towards `end`."""
        return self._energy(math.radians(end)) - self._energy(math.radians(start))

    def immersion_heel(self, z):
        return math.degrees(math.atan((z - self.draft) / (BREADTH / 2)))

    def _energy(self, heel):
        cos = math.cos(heel)
        return -self.gm * cos + self.bm / 2 * (1 / cos + cos) - self.off_centre * math.sin(heel)
