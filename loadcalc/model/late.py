"""Sections that most files lack. A start imports one only when a file has it."""

from typing import TYPE_CHECKING

from loadcalc.model.fields import imported_late

if TYPE_CHECKING:
    from loadcalc.model.crosscheck import CompanyMargin as CompanyMargin
    from loadcalc.model.crosscheck import DraftReadings as DraftReadings
    from loadcalc.model.crosscheck import Inclining as Inclining
    from loadcalc.model.crosscheck import RollData as RollData
    from loadcalc.model.crosscheck import RollTiming as RollTiming
    from loadcalc.model.gas_tank import GasTank as GasTank
    from loadcalc.model.gas_tank import TankShape as TankShape
    from loadcalc.model.gauging import Gauged as Gauged
    from loadcalc.model.gauging import HullReading as HullReading
    from loadcalc.model.lifting import Crane as Crane
    from loadcalc.model.lifting import LandingArea as LandingArea
    from loadcalc.model.lifting import Lift as Lift
    from loadcalc.model.lifting import Lifting as Lifting
    from loadcalc.model.lifting import Obstacle as Obstacle
    from loadcalc.model.lifting import Roller as Roller
    from loadcalc.model.lifting import Stage as Stage
    from loadcalc.model.planning import Sequence as Sequence
    from loadcalc.model.voyage import Voyage as Voyage
else:
    CompanyMargin = imported_late("loadcalc.model.crosscheck:CompanyMargin")
    DraftReadings = imported_late("loadcalc.model.crosscheck:DraftReadings")
    Inclining = imported_late("loadcalc.model.crosscheck:Inclining")
    RollData = imported_late("loadcalc.model.crosscheck:RollData")
    RollTiming = imported_late("loadcalc.model.crosscheck:RollTiming")
    GasTank = imported_late("loadcalc.model.gas_tank:GasTank")
    TankShape = imported_late("loadcalc.model.gas_tank:TankShape")
    Gauged = imported_late("loadcalc.model.gauging:Gauged")
    HullReading = imported_late("loadcalc.model.gauging:HullReading")
    Crane = imported_late("loadcalc.model.lifting:Crane")
    LandingArea = imported_late("loadcalc.model.lifting:LandingArea")
    Lift = imported_late("loadcalc.model.lifting:Lift")
    Lifting = imported_late("loadcalc.model.lifting:Lifting")
    Obstacle = imported_late("loadcalc.model.lifting:Obstacle")
    Roller = imported_late("loadcalc.model.lifting:Roller")
    Stage = imported_late("loadcalc.model.lifting:Stage")
    Sequence = imported_late("loadcalc.model.planning:Sequence")
    Voyage = imported_late("loadcalc.model.voyage:Voyage")
