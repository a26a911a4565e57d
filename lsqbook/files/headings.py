"""What a table's headings mean, in English or German, with or without units."""

import re
from dataclasses import dataclass

from lsqbook.errors import AdjustmentError, listing

NAMES = ("from", "to", "backsight", "point")  # the columns that hold names of points

# Headings are compared in lower case, without spaces or punctuation. A dot or two stands for an
# umlaut, which comes as ö, as oe, or garbled by a code page.
_ROLES = {
    "from": r"(from|von|start)(point|punkt|station|id|bm)?"
    r"|(point|punkt)(from|von)|station|standpunkt|at",
    "to": r"(to|nach|bis|end|ziel)(point|punkt|station|id|bm)?"
    r"|(point|punkt)(to|nach)|target|foresight|fs",
    "backsight": r"backsight|bs|r.{1,2}ckblick",
    "dh": r"dh|[δ∆]h|deltah|hdiff|(height|elevation|level|elev)diff(erence)?"
    r"|h.{0,2}hen(unterschied|differenz)",
    "length": r"(line)?length|len|dist(ance)?|l.{0,2}nge|strecke|entfernung|distanz|[ls]",
    "sd": r"sd|std|stdev|stddev|sigma|σ|meanerror|standarddeviation"
    r"|standardabweichung|mittlererfehler",
    "kind": r"kind|type|typ|art",
    "value": r"value|val|observed|reading|wert|messwert",
    "unit": r"units?|einheit",
    "set": r"set|round|satz",
    "point": r"(point|punkt)(id|name|nr|nummer)?|id|name",
    "x": r"x",
    "y": r"y",
    "north": r"n|north(ing)?|nord|hochwert",
    "east": r"e|east(ing)?|ost|rechtswert",
    "status": r"status|fix(ed)?|fest",
}
_LAYOUTS = {  # the roles of which one set must be present, and those that may be
    "observations": (["kind from to value"], "backsight sd unit set"),
    "levelling": (["from to dh"], "length sd"),
    "points": (["point x y", "point north east"], "status"),
}
_UNIT = (
    r"(?:mm|cm|dm|km|m|(?:milli|centi|kilo)?met(?:er|re)s?|ft|feet|mi|miles|gon|mgon|cc|deg|arcsec)"
)


@dataclass(frozen=True)
class Heading:
    column: int
    text: str
    unit: str  # "" if none is stated


def _parse(text: str) -> tuple[str, str]:
    """The role of a heading, or "", and its unit."""
    words = text.strip().lstrip("#").casefold()
    if len(words) > 60:
        return "", ""
    split = re.fullmatch(
        r"(.+?)[\s_]*[(\[](?:in )?\s*(.*?)\s*[)\]]\s*", words, re.DOTALL
    ) or re.fullmatch(rf"(.+?)(?:[\s_/,.-]+in)?[\s_/,.-]+({_UNIT})", words, re.DOTALL)
    readings = [(split[1], split[2])] if split else []
    if joined := re.fullmatch(r"(.+?)(mm|km|m)", words):  # lengthKm
        readings.append((joined[1], joined[2]))
    for stem, unit in [(words, ""), *readings]:
        stem = re.sub(r"[\s_.:*-]", "", stem)
        for role, pattern in _ROLES.items():
            if re.fullmatch(pattern, stem) and (unit or stem not in ("l", "s")):
                return role, _short(unit)
    return "", ""


def _short(unit: str) -> str:
    unit = re.sub(r"met(er|re)s?$", "m", unit)
    return unit.replace("milli", "m").replace("centi", "c").replace("kilo", "k")


def recognise(row: list[str]) -> str:
    """The layout of which this is the row of headings, or ""."""
    roles = {_parse(cell)[0] for cell in row[:100]} if len(row) >= 3 else set()
    for layout, (needed, _) in _LAYOUTS.items():
        if any(roles >= set(option.split()) for option in needed):
            return layout
    return ""


def is_row_of_units(row: list[str]) -> bool:
    return all(
        re.fullmatch(rf"[(\[]?(?:{_UNIT}|-)?[)\]]?", cell.strip().casefold()) for cell in row
    )


def interpret(row: list[str], units: list[str], layout: str) -> dict[str, Heading]:
    """The column for each role. Other columns are ignored."""
    needed, optional = _LAYOUTS[layout]
    wanted = " ".join([*needed, optional]).split()
    found: dict[str, list[Heading]] = {}
    for column, text in enumerate(row):
        role, unit = _parse(text)
        if role in wanted:
            below = _short(units[column].strip(" ()[]-").casefold()) if column < len(units) else ""
            found.setdefault(role, []).append(Heading(column, text.strip(), unit or below))
    for role, rivals in found.items():
        # "from" beats "station", and "point" beats "id"; two of equal standing are ambiguous.
        proper = [each for each in rivals if re.match(rf"{role}(?![a-z])", each.text.casefold())]
        if len(proper or rivals) > 1:
            raise AdjustmentError(
                f"The columns {listing(repr(each.text) for each in proper or rivals)} could each "
                f"be the {role!r} column. Remove or rename all but one."
            )
        found[role] = proper or rivals
    return {role: rivals[0] for role, rivals in found.items()}
