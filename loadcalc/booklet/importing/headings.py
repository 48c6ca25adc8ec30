"""What one header says: `Draft (m)`, `LCB from AP`, `v_trim_-0.5`, `HC3P`, `5 degrees`."""

import functools
import re
from dataclasses import dataclass, field, replace

from loadcalc.booklet.importing import units
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.quantities import CORRECTION, HEEL, STATE, Quantity
from loadcalc.booklet.importing.signs import DIRECTIONS, stated_conventions
from loadcalc.booklet.importing.units import fitting, unit_named
from loadcalc.files.cells import plain_words

_TOKEN = re.compile(
    r"(?<![^\W\d_])(?:[cd]?m|ft|м)[234](?![\d.,])|[^\W\d_]+|[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)|[°%∆∇]"
)
_NUMBER = re.compile(r"[-+]?[\d.,]+")
_FILLERS = frozenset(("by", "the", "to", "at", "of", "for", "per", "no"))
_STATES = {
    "harbour": re.compile(r"\b(?:harbou?r|in port|port)\b"),
    "flooded": re.compile(r"\bflood(?:ed|ing)?\b"),
    "sea": re.compile(r"\b(?:at )?sea(?: ?going)?\b"),
}
_QUALIFIERS = re.compile(
    r"\b(?:moulded|molded|mld|permissible|allowable|allowed|limits?|abl|intact|still ?water"
    r"|(?:above|from) (?:the )?(?:bl|base ?line|base|keel)|(?:in )?(?:salt|sea) ?water)\b"
)
_CENTRE = r"\.? cent(?:re|er) of"
_SPELT_OUT = {
    re.compile(rf"\b(?:{words})(?!\w)"): short
    for words, short in {
        rf"long(?:itudinal|l)?{_CENTRE} buoyancy": "lcb",
        rf"long(?:itudinal|l)?{_CENTRE} floa?tation|cent(?:re|er) of floa?tation": "lcf",
        rf"long(?:itudinal|l)?(?:{_CENTRE} gravity|\.? (?:arm|cg|cog))": "lcg",
        rf"trans(?:verse|v)?(?:{_CENTRE} gravity|\.? (?:arm|cg|cog))": "tcg",
        rf"vert(?:ical)?(?:{_CENTRE} gravity|\.? (?:arm|cg|cog))": "vcg",
        rf"vert(?:ical)?{_CENTRE} buoyancy": "kb",
        r"(?:height of )?trans(?:verse|v)?\.? metacent(?:re|er)(?: height)?": "kmt",
        r"(?:height of )?long(?:itudinal|l)?\.? metacent(?:re|er)(?: height)?": "kml",
        r"metacentric height": "gm",
        r"moment to (?:change |alter )?trim(?: (?:by )?(?:1|one) ?(?:cm|centimet\w+))?": "mct",
        r"ton(?:ne)?s? per (?:cm|centimet(?:re|er))(?: immersion)?": "tpc",
        r"bending(?: moments?)?|swbm": "bm",
        r"shear(?:ing)? forces?": "sf",
        r"minimum": "min",
        r"maximum": "max",
        r"in(?= (?:[cm]?m[234]?|met(?:re|er)s|t|tonnes|degrees)$)": "",
    }.items()
}


@dataclass(frozen=True)
class FamilyMember:
    """The one trim, heel, draught, station or state that a column or a sheet stands for.

    `quantity` is None for a bare number. `direction` is a word or letter that gives its sign.
    """

    quantity: Quantity | None
    value: float | str
    unit: str | None = None
    direction: str = ""


@dataclass(frozen=True)
class ColumnHeading:
    """Of two headings for one quantity the lower `rank` wins. `stated` answers flags."""

    quantity: Quantity | None
    unit: str | None = None
    member: FamilyMember | None = None
    rank: int = 0
    stated: dict[str, str] = field(default_factory=dict)


@functools.lru_cache(maxsize=4096)
def read_heading(text: str, kind: Kind) -> ColumnHeading | None:
    words, stated = stated_conventions(_plain(text))
    if kind.name == "hydrostatics" and re.search(r"\b(?:f\.?w|fresh)\b", words):
        return None  # Figures for fresh water are taken only on the user's word.
    if kind.name in ("min-gm", "max-kg"):
        # The curve for damage is as much a limit as the intact one.
        words = re.sub(r"\bdamaged?\b", " ", words)
    words, state = _QUALIFIERS.sub(" ", words), None
    if STATE in kind.members:
        words, state = _without_state(words)
    heading = _named(words, kind) or _of_a_member(words, kind) or _loosely_named(words, kind)
    return heading and replace(heading, member=heading.member or state, stated=stated)


def titled_member(title: str, kind: Kind) -> tuple[FamilyMember | None, str]:
    """The member that a title or a sheet's name gives, and the rest of the title."""
    words = _plain(title)
    if STATE in kind.members:
        return _without_state(words)[1], title
    if kind.members and kind.members[0].name in ("temperature", "pressure"):
        return None, title
    trim = r"(?:even keel|trim\W{0,3}?[-+]?\d+(?:[.,]\d+)?(?: ?(?:[cm]?m|ft)\b)?{0})"
    way = r"(?: ?\(?(?:by |the )*(?:stern|head|bow|aft|fwd|forward|a|f)\b\)?)?"
    station = r"(?:station|frame|x)\W{0,3}?[-+]?\d+(?:[.,]\d+)?(?: ?[cm]?m\b)?"
    turned = rf"[-+]?\d+(?:[.,]\d+)? ?[cm]?m (?:trim{way}|by (?:the )?(?:stern|head|bow))"
    for found in re.finditer(f"{trim.replace('{0}', way)}|{turned}|\\b{station}", words):
        if (heading := _of_a_member(found[0], kind)) and heading.member and heading.member.quantity:
            rest = title if len(words) == len(title) else words
            return heading.member, f"{rest[: found.start()]} {rest[found.end() :]}".strip(" -,;:()")
    return None, title


def _plain(text: str) -> str:
    words = plain_words(text[:300].replace("º", "°")).replace("^", "").replace("_", " ")
    words = re.sub("[−–‐]", "-", words)
    words = re.sub(r"(?:°|\bdeg\.?) ?([cf])\b", r" deg\1", words)
    for spelt_out, short in _SPELT_OUT.items():
        words = spelt_out.sub(short, words)
    words = re.sub(r"\b(bm|sf|shear|m|q) ?\(?([-+])(?:ve\b)?\)?(?!\w)", _signed_limit, words)
    return re.sub(r"\b(?:even keel|level trim)\b", "even keel", words)


def _signed_limit(found: re.Match[str]) -> str:
    """`SF +` is the largest shear. A lone `m` before a sign is a unit, and stays."""
    return found[0] if found[1] == "m" else f"{found[1]} {'max' if found[2] == '+' else 'min'} "


def _without_state(words: str) -> tuple[str, FamilyMember | None]:
    states = [state for state, pattern in _STATES.items() if pattern.search(words)]
    if len(states) != 1:
        return words, None
    return _STATES[states[0]].sub(" ", words), FamilyMember(STATE, states[0])


def _called(name: str, unit_text: str, kind: Kind) -> ColumnHeading | None:
    found = []
    for quantity in kind.quantities:
        if (rank := quantity.ranks.get(name)) is None:
            continue
        unit = fitting(unit_named(unit_text), quantity.units or {}, unit_text)
        # Two words never make one unit of length: `m m` is no millimetre.
        if (unit and not (unit in units.LENGTH and " " in unit_text)) or not unit_text:
            if quantity.axis == "x" and unit_named(name) == "frame":
                unit = unit or "frame"
            found.append(ColumnHeading(quantity, unit, rank=rank))
    return min(found, key=lambda heading: heading.rank, default=None)


def _named(words: str, kind: Kind) -> ColumnHeading | None:
    """A name, and perhaps a unit after it."""
    tokens = _TOKEN.findall(words)
    cuts = range(len(tokens), max(len(tokens) - 5, 0), -1)
    found = (_called("".join(tokens[:cut]), " ".join(tokens[cut:]), kind) for cut in cuts)
    return min(filter(None, found), key=lambda heading: heading.unit is None, default=None)


def _loosely_named(words: str, kind: Kind) -> ColumnHeading | None:
    """In two languages, with a remark in brackets, or known by a unit that only it can have."""
    name, *rest = re.split(r"[(\[,]|[)\]](?= *\w)", words)
    unit = next((part for part in rest if unit_named(part)), "")
    for part in re.split(r"[/\\\n]", name):
        heading = _named(f"{part} {unit}", kind) or (None if unit else _named(part, kind))
        if heading and heading.quantity not in kind.members[:1] * ("\\" in name or "/" in name):
            return replace(heading, rank=heading.rank + 2)
    for name, unique in (("mct", "tm/cm"), ("tpc", "t/cm")):
        if name in kind.by_name and unit_named(unit) == unique:
            return ColumnHeading(kind.by_name[name], unique, rank=4)
    return None


def _of_a_member(words: str, kind: Kind) -> ColumnHeading | None:
    tokens = [t for t in _TOKEN.findall(words.replace("even keel", "trim 0")) if t not in _FILLERS]
    numbers = [token for token in tokens if _NUMBER.fullmatch(token)]
    members = [member for member in kind.members if member.units]
    if len(numbers) != 1 or not members:
        return None
    if unit_named("".join(tokens[1:2])) in units.ANGLE and HEEL not in members:
        return None
    member, rest, follows_member = (
        FamilyMember(None, float(numbers[0].replace(",", "."))),
        [],
        False,
    )
    for token in tokens:
        grown = _with_word(member, token, members, follows_member)
        follows_member = grown is not None or token == numbers[0]
        member = grown or member
        if not follows_member or token in ("hc", "tc"):
            rest.append(token)
    if rest == ["bar"] and "pressure" in kind.by_name:
        rest = []  # Whether it is gauge or absolute is asked.
    if heading := _named(" ".join(rest), kind) if rest else ColumnHeading(None):
        return replace(heading, member=member)
    unit = unit_named(" ".join(rest))
    for quantity in (kind.spread, CORRECTION if CORRECTION in kind.quantities else None):
        if quantity and fitting(unit, quantity.units or {}):
            return ColumnHeading(None if quantity is kind.spread else quantity, unit, member)
    return None


def _with_word(
    member: FamilyMember, word: str, members: list[Quantity], follows_member: bool
) -> FamilyMember | None:
    """The member with what this word adds to it; None if the word is about something else."""
    by_name = {quantity.name: quantity for quantity in members}
    unit, word = unit_named(word), {"hc": "heel", "tc": "trim"}.get(word, word)
    if unit in units.ANGLE and "heel" in by_name:
        return replace(member, quantity=by_name["heel"], unit=unit)
    for name in by_name.keys() & {"temperature", "pressure"}:
        if fitting(unit, by_name[name].units or {}):
            return replace(member, quantity=by_name[name], unit=unit)
        if follows_member and unit in units.LENGTH:
            return None
    for quantity in members:
        if word in quantity.ranks:
            return replace(member, quantity=quantity, unit=unit if unit == "frame" else member.unit)
    for name in by_name.keys() & {"trim", "heel"}:
        if word in DIRECTIONS[name] and member.quantity in (None, by_name[name]):
            return replace(member, quantity=by_name[name], direction=word)
    if follows_member and unit in units.LENGTH and member.quantity is not by_name.get("heel", 0):
        return replace(member, unit=unit)
    return None
