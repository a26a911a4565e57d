"""GNU Gama's input format (.gkf), for heights and the plane."""

import re
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import cells, sheets
from lsqbook.files.layouts import Options
from lsqbook.survey.angles import read_angle
from lsqbook.survey.levelling import levelling_network
from lsqbook.survey.network import CombinedNetwork, Network
from lsqbook.survey.observations import KINDS, Observation
from lsqbook.survey.plane import PlaneNetwork

_CHILDREN = {
    "": {"gama-local"},
    "gama-local": {"network"},
    "network": {"description", "parameters", "points-observations"},
    "points-observations": {"point", "obs", "height-differences"},
    "obs": {*KINDS, "dh"},
    "height-differences": {"dh"},
}


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    place: str
    parent: "_Element | None"
    text: list[str] = field(default_factory=list)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, "").strip() or default

    def need(self, name: str) -> str:
        inherited = self.parent.get("from") if name == "from" and self.parent else ""
        if not (value := self.get(name, inherited)):
            raise AdjustmentError(f"{self.place}: <{self.tag}> has no {name}.")
        return value

    def number(self, name: str, low: float = -1e9, text: str | None = None) -> float:
        where = f"{self.place}, {name} of <{self.tag}>"
        value = cells.number((text or self.need(name)).replace("−", "-"), ".", where)
        if not low <= value <= 1e9:
            ends = f" from {self.need('from')} to {self.get('to')}" if self.get("to") else ""
            raise AdjustmentError(
                f"{where}{ends} cannot be {value:g}{'; it must be positive' * (low > 0)}."
            )
        return value


def is_xml(content: bytes) -> bool:
    """Whether a file begins with markup. A table may begin with a point called <b>."""
    start = content[:2000].translate(None, b"\x00\xef\xbb\xbf\xfe\xff").lstrip()
    return bool(re.match(rb"<(\?xml|!|(\w+:)?gama-)", start))


def _parse(content: bytes) -> list[_Element]:
    """All elements in order. Expat is used directly, because it alone tells the line numbers."""
    sheets.require_size(len(content), sheets.MOST_MARKUP, "The file")
    parser = expat.ParserCreate(namespace_separator=" ")
    found, open_ones = list[_Element](), list[_Element]()

    def begin(name: str, attributes: dict[str, str]) -> None:
        parent = open_ones[-1] if open_ones else None
        element = _Element(name.split()[-1], attributes, f"line {parser.CurrentLineNumber}", parent)
        if element.tag not in _CHILDREN.get(parent.tag if parent else "", ()):
            raise AdjustmentError(
                f"{element.place}: <{element.tag}> is not supported here. lsqbook reads Gama's "
                "height differences, directions, angles, horizontal distances and azimuths only."
            )
        found.append(element)
        open_ones.append(element)

    def refuse_entity(name: str, *_: Any) -> None:
        raise AdjustmentError(
            f"line {parser.CurrentLineNumber}: XML entities such as {name} are not expanded."
        )

    parser.StartElementHandler = begin
    parser.EndElementHandler = lambda _: open_ones.pop()
    parser.CharacterDataHandler = lambda text: open_ones[-1].text.append(text)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    declared = re.match(
        rb"\s*<\?xml[^>]*encoding\s*=\s*[\"'](?!utf)([\w-]+)", content, re.IGNORECASE
    )
    try:
        text = content.decode(declared[1].decode()) if declared else sheets.decode(content)[0]
        text = text.lstrip("\ufeff")
        if stray := re.search(
            r"&(?!#|amp;|lt;|gt;|quot;|apos;)([\w.-]+);",
            re.sub(r"<!--.*?(-->|\Z)", "", text, flags=re.DOTALL),
        ):
            raise AdjustmentError(f"XML entities such as {stray[1]} are not expanded.")
        parser.Parse(
            re.sub(r"^\s*<\?xml[^>]*>", lambda head: "\n" * head[0].count("\n"), text), True
        )
    except (expat.ExpatError, LookupError, UnicodeError) as error:
        raise AdjustmentError(f"The XML is faulty: {error}.") from None
    return found


@dataclass
class _Point:
    values: dict[str, float] = field(default_factory=dict)
    fix: str = ""
    adj: str = ""

    def role(self, axis: str) -> str:
        if axis in self.fix.lower():
            return "fixed"
        return "datum" if axis.upper() in self.adj else "new" if axis in self.adj else ""


def read(content: bytes, options: Options) -> Network:
    """The network of a .gkf file."""
    elements = _parse(content)
    once = {}
    for element in elements:
        if element.tag in ("network", "parameters", "description"):
            if element.tag in once and element.tag == "network":
                raise AdjustmentError(f"{element.place}: a file may hold only one <network>.")
            once[element.tag] = element
    nothing = _Element("", {}, "", None)
    top, parameters = once.get("network", nothing), once.get("parameters", nothing)
    sigma = parameters.number("sigma-apr", 1e-6, parameters.get("sigma-apr", "10"))
    act, sense = parameters.get("sigma-act", "aposteriori"), top.get("angles", "left-handed")
    for element, word, allowed in [
        (parameters, act, ["aposteriori", "apriori"]),
        (top, sense, ["left-handed", "right-handed"]),
    ]:
        if word not in allowed:
            raise AdjustmentError(f"{element.place}: {word!r} must be {' or '.join(allowed)}.")
    title = "".join(once.get("description", nothing).text).strip().partition("\n")[0]
    common: dict[str, Any] = {"title": title, "m0_prior": sigma, "scale_by_prior": act == "apriori"}

    points, parts = _points(elements), list[Network]()
    if plane := [_observation(each) for each in elements if each.tag in KINDS]:
        seen = {name: each.place for each in reversed(plane) for name in each.points}
        fixed, datum, warnings = _roles(points, seen, "x", options)
        given = {
            name: (p.values["x"], p.values["y"]) for name, p in points.items() if "x" in p.values
        }
        axes = top.get("axes-xy", "ne")
        parts.append(
            PlaneNetwork(
                plane,
                given,
                fixed,
                datum,
                axes,
                sense == "left-handed",
                warnings=warnings,
                **common,
            )
        )
    if lines := [each for each in elements if each.tag == "dh"]:
        parts.append(_levelling(lines, points, options, common))
    elif options.fixed:
        raise AdjustmentError("--fix is for heights, and this file has no height differences.")
    if not parts:
        raise AdjustmentError("The file holds no observations.")
    notes = tuple(note for part in parts for note in part.warnings)
    return parts[0] if len(parts) == 1 else CombinedNetwork(tuple(parts), warnings=notes, **common)


def _points(elements: list[_Element]) -> dict[str, _Point]:
    points: dict[str, _Point] = {}
    for element in (each for each in elements if each.tag == "point"):
        point = points.setdefault(name := element.need("id"), _Point())
        for axis in (axis for axis in "xyz" if element.get(axis)):
            if point.values.setdefault(axis, element.number(axis)) != element.number(axis):
                raise AdjustmentError(
                    f"{element.place}: point {name} is listed twice, with different coordinates."
                )
        point.fix, point.adj = point.fix + element.get("fix"), point.adj + element.get("adj")
        if not all(re.fullmatch("(xy)?z?", element.get(key).lower()) for key in ("fix", "adj")):
            raise AdjustmentError(f"{element.place}: fix and adj of {name} must be xy, z or xyz.")
        if ("x" in point.values) != ("y" in point.values):
            raise AdjustmentError(f"{element.place}: point {name} needs both x and y, or neither.")
    return points


def _roles(
    points: dict[str, _Point], seen: dict[str, str], axis: str, options: Options
) -> tuple[list[str], list[str], tuple[str, ...]]:
    """The fixed points, the datum points, and a warning about new points that nothing observes."""
    roles = {name: point.role(axis) for name, point in points.items()}
    for name, place in seen.items():
        if not roles.get(name) and name not in options.fixed:
            which = "z" if axis == "z" else "xy"
            raise AdjustmentError(
                f'{place}: point {name} needs a <point> with fix="{which}" or adj="{which}".'
            )
    idle = [name for name, role in roles.items() if role in ("new", "datum") and name not in seen]
    warnings = (
        f"No observation involves the {'height' if axis == 'z' else 'position'} of "
        f"{listing(idle)}.",
    ) * bool(idle)
    if options.free:
        return [], options.datum_points(name for name in points if name in seen), warnings
    fixed, datum = (
        [name for name in roles if roles[name] == role and name in seen]
        for role in ("fixed", "datum")
    )
    return fixed, datum, warnings


def _levelling(
    lines: list[_Element], points: dict[str, _Point], options: Options, common: dict[str, Any]
) -> Network:
    starts, ends = ([line.need(key) for line in lines] for key in ("from", "to"))
    seen = {line.need(key): line.place for line in reversed(lines) for key in ("from", "to")}
    fixed, datum, warnings = _roles(points, seen, "z", options)
    heights = {name: point.values["z"] for name, point in points.items() if "z" in point.values}
    if bare := [name for name in fixed if name not in heights and name not in options.fixed]:
        raise AdjustmentError(f"{listing(bare)} cannot be held fixed without a height z.")
    weights = []
    for line, start, end in zip(lines, starts, ends, strict=True):
        if line.get("stdev"):
            weights.append((common["m0_prior"] / line.number("stdev", 1e-6)) ** 2)
        elif line.get("dist"):
            weights.append(1 / line.number("dist", 1e-6))
        else:
            raise AdjustmentError(
                f"{line.place}: the line {start} → {end} has neither stdev nor dist."
            )
    lengths = np.array([line.number("dist", 0, line.get("dist", "0")) for line in lines])
    known = {name: heights[name] for name in datum if name in heights}
    if known and len(known) < len(datum) and not fixed:
        raise AdjustmentError(
            f"The datum points {listing(name for name in datum if name not in known)} "
            "need a height z."
        )
    return levelling_network(
        starts,
        ends,
        [line.place for line in lines],
        fixed={name: heights[name] for name in fixed if name in heights} | options.fixed,
        free=known or dict.fromkeys(datum, 0.0),
        dh=np.array([line.number("val") for line in lines]),
        weights=np.array(weights),
        lengths=lengths if (lengths >= 1e-6).all() else None,
        warnings=warnings,
        **common,
    )


def _observation(element: _Element) -> Observation:
    assert element.parent and element.parent.parent  # _CHILDREN allows no other place
    kind, text, defaults = element.tag, element.need("val"), element.parent.parent
    station, target = element.need("from"), element.need("fs" if kind == "angle" else "to")
    if kind != "distance" and re.search(r"\d-\d", text):
        try:
            value, unit = read_angle(text), "arcsec"
        except AdjustmentError as error:
            raise AdjustmentError(f"{element.place}: {error}") from None
    else:
        value, unit = element.number("val"), "mm" if kind == "distance" else "cc"
    if element.get("stdev"):
        sd = element.number("stdev")
    elif words := defaults.get(f"{kind}-stdev").split():
        a, b, c = [
            *(defaults.number(f"{kind}-stdev", 0, word) for word in words),
            *[0, 1][len(words) - 1 :],
        ][:3]
        sd = a + b * (abs(value) / 1000) ** min(c, 10) if kind == "distance" else a
    else:
        raise AdjustmentError(
            f"{element.place}: the {kind} from {station} to {target} has no stdev, "
            f"and <points-observations> gives no {kind}-stdev."
        )
    backsight = element.need("bs") if kind == "angle" else ""
    return Observation(
        kind,
        station,
        target,
        value,
        sd,
        unit,
        element.place,
        backsight,
        (id(element.parent), station),
    )
