"""What a table's headings mean, in English or German, with or without units.

A heading is first reduced to a *word*. The words of a row decide its *layout*, and the layout
gives each word its *role*: "backsight" is a point beside an angle, but a reading in a level book.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import units

MOST_COLUMNS = 100

# Headings are compared in lower case, without spaces or punctuation. A dot or two stands for an
# umlaut, which comes as ö, as oe, or garbled by a code page.
_POINT = r"(point|punkt|station|stn|pt|id|bm)?"
_BACK = r"(bs|back(sight)?|r.{1,2}ck(blick)?)"
_FORE = r"(fs|fore(sight)?|vor(blick)?)"
_FAR = r"(dist(ance)?|length|weite)"
_SD = r"(sd|std|stdev|stddev|sigma|σ)"
_WORDS = {
    "from": rf"(from|von|start){_POINT}|(point|punkt)(from|von)",
    "station": rf"station|stn|sta|standpunkt|(at|occupied){_POINT}",
    "to": rf"(to|nach|bis|end|ziel|target){_POINT}|(point|punkt)(to|nach)",
    "point": r"(point|punkt|pt|station)(id|name|nr|no|nummer|number)?|id|name|benchmark|bm",
    "back": r"back(ward)?|return|r.{1,2}ck",
    "backsight": rf"{_BACK}({_POINT}|reading)",
    "foresight": rf"{_FORE}({_POINT}|reading)",
    "intermediate": r"is|ifs|int(er(mediate)?)?(sight)?|(zwischen|seit(en)?)blick",
    "bs_length": rf"{_BACK}{_FAR}|{_FAR}{_BACK}",
    "fs_length": rf"{_FORE}{_FAR}|{_FAR}{_FORE}",
    "dh": r"dh|[δ∆]h|deltah|hdiff|(observed)?(height|elevation|level|elev)diff(erence)?"
    r"|h.{0,2}hen(unterschied|differenz)",
    "rise": r"rise|steigen|steigt",
    "fall": r"fall|fallen|f.{1,2}llt",
    "forward": r"(dh|[δ∆]h)?(forward|fwd|hin(weg)?|first)(dh|run)?|(dh|[δ∆]h)(1|fore|out)",
    "second": r"(dh|[δ∆]h)(2|back(ward)?|bwd|return|r.{1,2}ck|second)|second(run)?|r.{1,2}ckweg"
    r"|(back(ward)?|return)(dh|run)",
    "length": r"(line)?length|len|dist(ance)?|l.{0,2}nge|strecke|entfernung|distanz|[ls]",
    "horizontal": r"hd|h(or(iz(ontal)?)?)?dist(ance)?|horizontal(strecke|distanz)",
    "setups": r"(n|no|number)?(of)?setups|(n|no|number)(of)?stations|aufstellungen",
    "weight": r"weight|gewicht|p",
    "sd_height": rf"{_SD}(h|z|dh|height)",
    "sd": rf"{_SD}|meanerror|standarddeviation|standardabweichung|mittlererfehler",
    "sd_length": rf"{_SD}({_FAR}|strecke|hd|s|d)|({_FAR}|hd){_SD}",
    "sd_angle": rf"{_SD}(ang(le)?|dir(ection)?|az(imuth)?|bearing|hz|winkel|richtung)"
    rf"|(angle|direction|azimuth|bearing|hz){_SD}",
    "sd_x": rf"{_SD}x|[sm]x",
    "sd_y": rf"{_SD}y|[sm]y",
    "sd_north": rf"{_SD}n(orth(ing)?)?",
    "sd_east": rf"{_SD}e(ast(ing)?)?",
    "kind": r"kind|type|typ|art",
    "value": r"value|val|observed|wert|messwert",
    "reading": r"reading",
    "angle": r"(h|hor|horiz|horizontal|observed)?angle(right)?|(brechungs|horizontal)?winkel",
    "direction": r"(horizontal)?(direction|richtung)|dir|hz|circle(reading)?",
    "azimuth": r"azimuth?|az|bearing|richtungswinkel",
    "face1": r"(face|lage)(1|i|left)|fl",
    "face2": r"(face|lage)(2|ii|right)|fr",
    "zenith": r"(zenith?|vertical)(angle|winkel|distanz)?|v|va|za|vz",
    "unit": rf"{_SD}?units?|einheit",
    "set": r"(set|round|satz)(no|nr)?",
    "face": r"face|(fernrohr)?lage",
    "x": r"x",
    "y": r"y",
    "north": r"n|north(ing)?|nord|hochwert",
    "east": r"e|east(ing)?|ost|rechtswert",
    "height": r"(known)?(height|elevation)|h|z|elev|(reduced)?level|rl|h.{0,2}he",
    "remark": r"remarks?|description",
    "status": r"status|fix(ed)?|fest",
}
_NEEDS_A_UNIT = ("l", "s")
_TRIPLE = [r"d|deg|degrees?|grad|°|º", r"m|min|minutes?|minuten|'|′", r"s|arcsec|sekunden"]


def _roles(same: str, **other: str) -> dict[str, str]:
    """Roles by word: the `same` words are their own roles."""
    return {word: word for word in same.split()} | other


_PLANE = _roles(
    "from to backsight sd sd_length sd_angle unit set face dms",
    station="from",
    foresight="to",
    length="distance",
    horizontal="distance",
)
ROLES = {
    "observations": _PLANE | _roles("kind value", reading="value"),
    "sights": _PLANE | _roles("angle direction azimuth face1 face2", reading="direction"),
    "levelling": _roles(
        "from to dh rise fall forward second length setups weight sd unit",
        station="from",
        foresight="to",
        back="second",
        sd_height="sd",
    ),
    "set-ups": _roles(
        "from to length bs_length fs_length unit", backsight="bs", back="bs", foresight="fs"
    ),
    "level book": _roles(
        "point length bs_length fs_length height unit",
        station="point",
        remark="point",  # where no other column names the points
        backsight="bs",
        back="bs",
        intermediate="is",
        foresight="fs",
        forward="fs",
    ),
    "points": _roles(
        "point x y north east height status sd sd_x sd_y sd_north sd_east sd_height unit",
        station="point",
    ),
}
_NEEDS = [  # the first that fits is the layout; of roles joined by | one is enough
    ("observations", "kind from to value|dms"),
    ("levelling", "from to dh|forward"),
    ("sights", "from to angle|direction|azimuth|face1|dms"),
    ("set-ups", "from to bs fs"),
    ("level book", "point bs fs"),
    ("levelling", "from to rise fall"),
    ("sights", "from to distance"),
    ("points", "point x y"),
    ("points", "point north east"),
    ("points", "point height"),
]
NAMES = ("from", "to", "backsight", "point")  # the roles that hold names of points
TEXTS = (*NAMES, "kind", "unit", "set", "face", "status")  # all others hold figures
ANGLES = ("angle", "direction", "azimuth", "face1", "face2", "dms")


@dataclass(frozen=True)
class Heading:
    column: int
    text: str
    word: str  # "" if it is not understood
    unit: str  # "" if none is stated
    width: int = 1  # 3 for degrees, minutes and seconds side by side


@lru_cache(maxsize=4096)
def _parse(text: str) -> tuple[str, str]:
    """The word of a heading, or "", and its unit."""
    words = text.translate(units.NARROW).strip().lstrip("#").casefold()
    if len(words) > 60 or not re.search(r"[^\d\s.,+-]", words):
        return "", ""
    if words == "km":
        return "length", "km"
    if words in ("+s", "-s"):  # the plus and minus sights of American books
        return "backsight" if words == "+s" else "foresight", ""
    readings = [(words, "")]
    for form in (
        r"(.+?)[\s_]*[(\[](?:in )?\s*(.*?)\s*[)\]]\s*",  # length (km)
        rf"(.+?)(?:[\s_/,.-]+in)?[\s_/,.-]+({units.SPELT})",  # length_km, length in km
        r"(.+?)(mm|km|m)",  # lengthKm
    ):
        if split := re.fullmatch(form, words, re.DOTALL):
            readings.append((split[1], split[2]))
    for stem, unit in readings:
        stem = re.sub(r"[\s_.:*+-]", "", stem)
        if stem == "s" and units.short(unit) in ("arcsec", "cc", "mgon"):
            return "sd_angle", units.short(unit)
        for word, pattern in _WORDS.items():
            if re.fullmatch(pattern, stem) and (unit or stem not in _NEEDS_A_UNIT):
                return word, units.short(unit) if unit.strip("+-−") else ""  # as in "BS (+)"
    return "", ""


def parse(row: Sequence[str], below: Sequence[str] = ()) -> list[Heading]:
    """The headings of a row. `below` is the row of units under it, if there is one."""
    row = row[:MOST_COLUMNS]
    stated = [units.short(cell.strip(" ()[]-")) for cell in below] + [""] * len(row)
    endings = [
        unit or units.short(re.split(r"[\s_(\[]", text.strip(" )]."))[-1])
        for text, unit in zip(row, stated, strict=False)
    ] + [""] * 2
    found, column = [], 0
    while column < len(row):
        text = row[column].strip()
        word, unit = _parse(text)
        heading = Heading(column, text, word, unit or stated[column])
        degrees, minutes, seconds = map(re.fullmatch, _TRIPLE, endings[column : column + 3])
        if minutes and seconds and (degrees or word in ANGLES):
            word = word or _parse(text[:-1])[0]  # angle_d
            word = word if word in (*ANGLES, "value") else "dms"
            text = ", ".join(filter(None, map(str.strip, row[column : column + 3])))
            heading = Heading(column, text, word, "deg", width=3)
        found.append(heading)
        column += heading.width
    words = [heading.word for heading in found]
    if words.count("backsight") == words.count("foresight") == 2:  # a point and a reading each
        ends = {"backsight": "from", "foresight": "to"}
        for i, each in enumerate(found):
            if each.word in ends and re.search(rf"{_POINT[:-1]}$", each.text.casefold()):
                found[i] = replace(each, word=ends[each.word])
    return found


def layout_of(row: Sequence[str], below: Sequence[str] = ()) -> str:
    """The layout of which this is the row of headings, or ""."""
    words = {heading.word for heading in parse(row, below)}
    for layout, needs in _NEEDS:
        roles = {ROLES[layout].get(word) for word in words}
        if all(roles & set(need.split("|")) for need in needs.split()):
            return layout
    return ""


def is_row_of_units(row: Sequence[str]) -> bool:
    unit = rf"[(\[]?(?:{units.SPELT}|[ds-])?[)\]]?"
    return all(re.fullmatch(unit, cell.strip().casefold()) for cell in row)


def assign(found: list[Heading], layout: str, has_angles: bool = False) -> dict[str, Heading]:
    """The column for each role. `has_angles` tells that a column of kinds names some angle."""
    roles = dict(ROLES[layout])
    words = {heading.word for heading in found}
    if layout == "sights":
        has_angles = bool(words & {"angle", "dms", "face1"})
    if has_angles and {"station", "from"} <= words and "backsight" not in words:
        roles["from"] = "backsight"  # at, from, to
    if layout == "level book" and words & {"point", "station"}:
        del roles["remark"]
    if layout == "observations" and "value" in {roles.get(word) for word in words}:
        del roles["length"], roles["horizontal"]

    rivals: dict[str, list[Heading]] = {}
    for heading in found:
        if heading.word in roles:
            rivals.setdefault(roles[heading.word], []).append(heading)
    if len(rivals.get("unit", [])) > 1:  # each belongs to the column on its left
        for heading in rivals.pop("unit"):
            rivals[f"unit of {_role_before(heading, rivals)}"] = [heading]
    several = len(rivals.get("sd", [])) > 1
    if layout == "sights" or (layout == "observations" and several):
        for heading in rivals.pop("sd", []):
            rivals.setdefault(_role_of_sd(heading, rivals), []).append(heading)
    elif layout == "points" and several:
        for heading in rivals.pop("sd"):
            rivals.setdefault(f"sd_{_role_before(heading, rivals)}", []).append(heading)
    for role in ("height", "setups", "weight", "face", "sd_height"):
        if len(rivals.get(role, [])) > 1 and len(rivals) > 2:
            del rivals[role]  # the table does without, and these columns are named as unread
    return {role: _best(role, each) for role, each in rivals.items()}


def _role_before(heading: Heading, rivals: dict[str, list[Heading]]) -> str:
    for role, others in rivals.items():
        if any(other.column + other.width == heading.column for other in others):
            return role
    return ""


def _role_of_sd(heading: Heading, rivals: dict[str, list[Heading]]) -> str:
    """Whether a plain `sd` is that of the distances or of the angles: by unit, or else by place."""
    if heading.unit:
        return "sd_length" if heading.unit in units.METRES else "sd_angle"
    if "kind" in rivals:
        return "sd"
    if "distance" not in rivals or _role_before(heading, rivals) in ANGLES:
        return "sd_angle"
    return "sd_length"


def _best(role: str, rivals: list[Heading]) -> Heading:
    """Of "from" and "station" the first wins, as "point" beats "id". Equals are ambiguous."""
    for preferred in (
        [each for each in rivals if each.word == "horizontal"],
        [each for each in rivals if re.match(rf"{role}(?![a-z])", each.text.casefold())],
        [each for each in rivals if each.word == role],
    ):
        rivals = preferred or rivals
    if len(rivals) > 1:
        raise AdjustmentError(
            f"The columns {listing(repr(each.text) for each in rivals)} could each be the "
            f"{role!r} column. Remove or rename all but one, or choose with --columns."
        )
    return rivals[0]


def stated(names: Sequence[str], option: str) -> str:
    """The layout of the headings that the user gave with `option`. All must be understood."""
    found = [each for each in parse(names) if each.text not in ("_", "")]
    if strange := [repr(each.text) for each in found if not each.word]:
        raise AdjustmentError(
            f"{option}: {listing(strange)} is no heading that lsqbook knows. Write _ for a column "
            f"to pass over. Examples:\n{EXAMPLES}"
        )
    if not layout_of(names):
        raise AdjustmentError(f"{option} {','.join(names)} lacks a column. Examples:\n{EXAMPLES}")
    return layout_of(names)


def proposal(row: Sequence[str]) -> str:
    """A value for --columns that keeps what was understood of a row, or "" if that is little."""
    found = parse(row)
    if sum(bool(each.word) for each in found) < 2 or any("," in each.text for each in found):
        return ""
    return ",".join(each.text if each.word else "_" for each in found)


def lack(row: Sequence[str]) -> str:
    """What to add to a table that has values but too few columns of points, or ""."""
    found = parse(row)
    words = {each.word for each in found}
    others = [each for each in found if each.word in ("", "from", "to", "station", "point")]
    if len(others) > 1 or words & {"backsight", "foresight"}:
        return ""
    if "angle" in words:
        return "An angle needs three points: add columns, so that there are at, from and to."
    if words & {"dh", "forward", "azimuth", "direction"}:
        return "A line needs two columns, from and to. Split a name such as A-B into these."
    return ""


def renamed(found: list[Heading], old: Sequence[str]) -> list[Heading]:
    """Stated headings, called by the names that they have in the file."""
    texts = [cell.strip() for cell in old] + [""] * MOST_COLUMNS
    return [replace(each, text=texts[each.column] or each.text) for each in found]


EXAMPLES = """\
    levelled lines       from,to,dh_m,length_km
    a level book         point,bs_m,is_m,fs_m,distance_m
    sets of directions   station,target,direction_gon,distance_m
    a traverse           at,from,to,angle_dms,distance_m
    points               point,north_m,east_m,status  or  point,height_m"""
