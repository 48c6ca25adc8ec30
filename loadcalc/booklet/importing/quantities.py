"""The quantities in a booklet's tables, and the names that booklets give their columns.

Names are in lower case without spaces or signs. Those after a `|` are weak: they count only where
no column has a better name.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from loadcalc.booklet.importing import units
from loadcalc.booklet.importing.units import Units

Axis = Literal["x", "y", "trim", "heel"]


@dataclass(frozen=True, eq=False)
class Quantity:
    """`column` is its header in a clean table. Without `units` it is text."""

    name: str
    column: str
    units: Units | None
    names: str
    axis: Axis | None = None

    @cached_property
    def ranks(self) -> dict[str, int]:
        strong, _, weak = self.names.partition("|")
        own = self.name.replace("_", "")
        return dict.fromkeys(weak.split(), 1) | dict.fromkeys((own, *strong.split()), 0)

    def also(self, names: str) -> "Quantity":
        return replace(self, names=f"{self.names}{' ' if '|' in self.names else '|'}{names}")


def _length(name: str, names: str, axis: Axis | None = None) -> Quantity:
    return Quantity(name, f"{name}_m", units.POSITION if axis == "x" else units.LENGTH, names, axis)


def _text(name: str, names: str) -> Quantity:
    return Quantity(name, name, None, names)


TRIM = _length("trim", "tr дифферент trimm トリム", "trim")
HEEL = Quantity(
    "heel", "heel_deg", units.ANGLE, "list heelangle angleofheel крен φ θ phi | angle", "heel"
)
DRAFT = _length(
    "draft",
    "draught meandraft meandraught middraft draftmid draftamidships draughtamidships tiefgang "
    "draftatmidships draughtatmidships draftmidships draughtmidships осадка 喫水 "
    "吃水 | t d tm т waterline wl",
)
DISPLACEMENT = Quantity(
    "displacement",
    "displacement_t",
    units.MASS,
    "displ disp dispt totaldisplacement displacementmass δ ∆ displacementsw "
    "displsw dispsw verdrängung водоизмещение 排水量 "
    "| m weight mass w",
)
VOLUME = Quantity(
    "volume",
    "volume_m3",
    units.VOLUME,
    "vol v totalvolume volumedisplaced displacedvolume volumeofdisplacement "
    "displacementvolume netvolume volnet vnet volumen объем объём 容積 容量 ∇ | "
    "capacity cap displacement displ",
)
X = _length(
    "x",
    "position longitudinalposition longposition longpos pos xpos distance dist "
    "location | station stn st frame fr frameno",
    "x",
)
X_AFT = _length("x_aft", "aft aftend xa from start xmin xstart xfrom", "x")
X_FWD = _length("x_fwd", "fwd fore forward fwdend foreend xf to end xmax xend xto", "x")
LCG = _length("lcg", "xg cgx cogx xcg | x", "x")
TCG = _length("tcg", "yg cgy cogy ycg | y", "y")
VCG = _length("vcg", "kg zg cgz cogz zcg | z")
MASS = Quantity(
    "mass",
    "mass_t",
    units.MASS,
    "weight wt totalmass totalweight gewicht масса вес 重量 | w m quantity qty",
)
SOUNDING = _length(
    "sounding",
    "sound soundingdepth liquidlevel sndg snd soundings innage gaug peilung "
    "замер уровень 測深 | level depth height h gauge",
)
ULLAGE = _length("ullage", "ull ullages пустота")
SPACE = _text(
    "tank", "id tankid tankno hold compartment comp space танк цистерна タンク | tankname name"
)
STATE = _text("state", "condition case")
DENSITY = Quantity(
    "density",
    "density",
    units.DENSITY,
    "dens specificgravity relativedensity rho ρ sg плотность 比重",
)
CORRECTION = Quantity(
    "correction",
    "correction",
    {"m3": 1.0, **units.LENGTH, **units.VOLUME},
    "corr cor hc tc trimcorrection heelcorrection listcorrection volumecorrection levelcorrection "
    "trimcorr heelcorr поправка",
)
KN = _length("kn", "lk knlever knvalue lever crosscurves плечо | sn w")
AREA = Quantity("area", "area_m2", units.AREA, "sectionarea sectionalarea площадь ω | a")
ANGLE = Quantity("angle", "angle_deg", units.ANGLE, "| heel φ θ")
GM = _length(
    "gm",
    "mingm gmmin minrequiredgm requiredmingm limitinggm mingmt minimumgm "
    "gmrequired requiredgm gom mingom",
)
KG = _length(
    "kg", "maxkg kgmax vcgmax limitingvcg maximumkg vcg maxvcg limitingkg allowablekg kglimit"
)
HALF_BREADTH = _length("half_breadth", "halfbreadths halfbeam hb offset offsets y")
HEIGHT = _length("z", "height waterline wl | draft draught")
HYDROSTATICS = (
    *(TRIM, DRAFT, DISPLACEMENT, VOLUME),
    _length("lcb", "xb xc xcb", "x"),
    _length("kb", "vcb zb zc zcb"),
    _length("lcf", "xf lca xcf", "x"),
    _length("kmt", "tkm kmtransverse zm zmo zm0 | km"),
    _length("kml", "lkm kmlongitudinal"),
    Quantity("mct", "mct_tm_per_cm", units.TRIM_MOMENT, "mtc mctc mt1 mct1cm mtcm momenttotrim"),
    Quantity("tpc", "tpc_t_per_cm", units.IMMERSION, "tpcm tcp immersion immersiontpc"),
    Quantity(
        "waterplane",
        "waterplane_m2",
        units.AREA,
        "wpa aw awp awl waterplanearea waterplarea wparea | s",
    ),
    _length("lwl", "waterlinelength wllength lengthofwaterline длинаповл"),
)
LIMITS = (
    *(STATE, X),
    Quantity(
        "sagging",
        "",
        units.MOMENT,
        "sag bmsag bmsagging sagbm saggingbm saggingmoment maxsagging maxsaggingbm "
        "maxsaggingmoment",
    ),
    Quantity(
        "hogging",
        "",
        units.MOMENT,
        "hog bmhog bmhogging hogbm hoggingbm hoggingmoment maxhogging maxhoggingbm "
        "maxhoggingmoment",
    ),
    Quantity("bm_min", "bm_min_knm", units.MOMENT, "minbm negativebm bmneg bmnegative mmin"),
    Quantity("bm_max", "bm_max_knm", units.MOMENT, "maxbm positivebm bmpos bmpositive mmax"),
    Quantity(
        "sf_min",
        "sf_min_kn",
        units.FORCE,
        "minsf minshear negativesf sfneg sfnegative shearmin shearneg qmin",
    ),
    Quantity(
        "sf_max",
        "sf_max_kn",
        units.FORCE,
        "maxsf maxshear positivesf sfpos sfpositive shearmax shearpos qmax",
    ),
    Quantity("shear", "", units.FORCE, "sf shearforce swsf q"),
)
WINDAGE = (
    *(DRAFT, AREA.also("windage windagearea lateralarea")),
    _length("centre_z", "centerz centre center z"),
    _length("underwater_centre_z", "underwatercenterz underwatercentre"),
    _length("centre_x", "centerx", "x"),
    _length("lwl", "waterlinelength"),
)
PERCENT = Quantity(
    "percent", "fill_percent", units.SHARE, "% fill filling full fillpercent percentfull"
)
SHIFTING = Quantity(
    "moment",
    "moment_m4",
    units.INERTIA,
    "shiftingmoment heelingmoment transfermoment volumetricmoment mfs | fsm freesurfacemoment",
)
TANK_LIST = (
    *(_text("id", "tank tankid tankno code no"), _text("name", "tankname description")),
    *(_text("kind", "type contents content group"), DENSITY, X_AFT, X_FWD),
)
TEMPERATURE = Quantity(
    "temperature",
    "temperature_c",
    units.TEMPERATURE,
    "temp liquidtemperature liquidtemp cargotemperature cargotemp tanktemperature | t",
)
PRESSURE = Quantity(
    "pressure",
    "pressure_barg",
    units.PRESSURE,
    "press tankpressure vapourpressure vaporpressure | p",
)
FACTOR = Quantity(
    "factor",
    "factor",
    units.COUNT,
    "volumefactor shrinkagefactor shrinkage correctionfactor volumecorrectionfactor "
    "contractionfactor shellfactor coefficient | k",
)
LOAD_CHART = (
    _text("crane", "craneid craneno id | name"),
    _length("outreach", "radius workingradius reach ausladung вылет | r"),
    Quantity(
        "swl",
        "swl_t",
        units.MASS,
        "safeworkingload wll workingload ratedload ratedcapacity liftingcapacity maxload "
        "| load capacity hookload",
    ),
)

INERTIA = Quantity(
    "it",
    "it_m4",
    units.INERTIA,
    "ix ixx imom inertia momentofinertia transverseinertia "
    "transversemomentofinertia | fsm fsmt fsmom freesurface "
    "freesurfacemoment i",
)
WEIGHT_LIST = (
    _text("name", "item description itemname bezeichnung наименование 名称 品名 | cargo id"),
    *(_text("group", "category"), MASS, LCG, TCG, VCG, X_AFT, X_FWD),
    Quantity("free_surface_moment", "", units.MASS_MOMENT, "fsm fsmom totalfsm"),
    _length("z_top", "top"),
)
HALF_AREA = Quantity("half_area", "", units.AREA, "halfareas")
FRAME = Quantity("frame", "frame", units.COUNT, "fr frameno no шпангоут")
OPENING = _text("opening", "point")
