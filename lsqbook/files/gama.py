"""GNU Gama's input format (.gkf), for heights and the plane."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import doubts, gama_xml, heights, names, positions, text
from lsqbook.files.gama_xml import Element
from lsqbook.files.notes import Notes
from lsqbook.files.options import Options
from lsqbook.survey import plane
from lsqbook.survey.angles import degrees_in
from lsqbook.survey.levelling import LevellingNetwork, levelling_network
from lsqbook.survey.network import CombinedNetwork
from lsqbook.survey.observations import KINDS, Observation, Observations
from lsqbook.survey.plane import PlaneNetwork
from lsqbook.survey.reading import Reading

# The attributes that we read, and those of Gama's that have no bearing on our results.
_SIGHT = "from val stdev from_dh to_dh extern"
_ATTRIBUTES = {
    "gama-local": "version",
    "network": "axes-xy angles epoch",
    "parameters": "sigma-apr sigma-act conf-pr tol-abs algorithm cov-band language encoding "
    "angular angles update-constrained-coordinates",
    "points-observations": "direction-stdev angle-stdev azimuth-stdev distance-stdev "
    "zenith-angle-stdev",
    "point": "id x y z fix adj",
    "obs": "from orientation from_dh",
    "direction": f"{_SIGHT} to",
    "distance": f"{_SIGHT} to",
    "azimuth": f"{_SIGHT} to",
    "angle": f"{_SIGHT} bs fs bs_dh fs_dh",
    "dh": "from to val stdev dist extern",
}
_KNOWN = {tag: set(words.split()) for tag, words in _ATTRIBUTES.items()}


@dataclass
class _Point:
    values: dict[str, float] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)  # by "x" or "z": fixed, new or datum


def read(
    content: bytes, name: str, encoding: str | None, options: Options, notes: Notes
) -> LevellingNetwork | PlaneNetwork | CombinedNetwork:
    """The network of a .gkf file."""
    markup, found = gama_xml.decoded(content, encoding)
    plane.require_size(sum(markup.count(f"<{kind} ") for kind in KINDS))
    elements = gama_xml.parse(markup)
    notes.say("File", f"{name or 'the file'}: GNU Gama's XML, {found}.")
    notes.say(
        "Units",
        "Lengths are in m, with stdev in mm. Angles are in gon, with stdev in cc, or if written "
        "as 57-32-28 in degrees, with stdev in seconds.",
    )
    _doubt_attributes(elements, notes)
    if options.held:
        raise AdjustmentError(f"--fix {options.held[0]}: write it as ID=HEIGHT, such as A=102.35.")
    networks = [each for each in elements if each.tag == "network"]
    if len(networks) > 1:
        raise AdjustmentError(f"{networks[1].place}: a file may hold only one <network>.")
    sigma, scale_by_prior, confidence = _parameters(elements, notes)
    points = _points(elements)
    if found == text.GUESSED:
        names.doubt_code_page(name or "the file", set(points), notes)

    parts = list[LevellingNetwork | PlaneNetwork]()
    if sights := [each for each in elements if each.tag in KINDS]:
        parts.append(_plane(sights, networks[0], points, sigma, options, notes))
    if lines := [each for each in elements if each.tag == "dh"]:
        parts.append(_levelling(lines, points, sigma, options, notes))
    elif options.fixed or options.free_heights:
        raise AdjustmentError("--fix is for heights, and this file has no height differences.")
    if not parts:
        raise AdjustmentError("The file holds no observations.")
    network: LevellingNetwork | PlaneNetwork | CombinedNetwork = parts[0]
    if len(parts) > 1:
        warnings = tuple(note for part in parts for note in part.warnings)
        network = CombinedNetwork(tuple(parts), warnings=warnings, reading=parts[0].reading)
    descriptions = ["".join(each.text) for each in elements if each.tag == "description"]
    return replace(
        network,
        title="".join(descriptions[-1:]).strip().partition("\n")[0],
        m0_prior=sigma,
        scale_by_prior=scale_by_prior,
        confidence=confidence,
    )


def _doubt_attributes(elements: list[Element], notes: Notes) -> None:
    first: dict[tuple[str, str], str] = {}
    for element in elements:
        for name in sorted(element.attributes.keys() - _KNOWN.get(element.tag, set())):
            if " " not in name:  # one of another namespace, such as xsi:schemaLocation
                first.setdefault((element.tag, name), element.place)
    for (tag, name), place in first.items():
        notes.warn(f"{place}: the attribute {name!r} of <{tag}> is unknown, and was not read.")


def _one_of(element: Element, name: str, words: list[str]) -> str:
    """An attribute that is one of some words, and the first of them by default."""
    word = element.get(name, words[0])
    if word not in words:
        raise AdjustmentError(f"{element.place}: {word!r} must be {' or '.join(words)}.")
    return word


def _parameters(elements: list[Element], notes: Notes) -> tuple[float, bool, float]:
    """σ₀, whether it scales the results, and the confidence. Several <parameters> add up."""
    sigma, act, confidence = 10.0, "aposteriori", 0.95
    for each in (each for each in elements if each.tag == "parameters"):
        if each.get("sigma-apr"):
            sigma = each.number("sigma-apr", 1e-6)
        if each.get("sigma-act"):
            act = _one_of(each, "sigma-act", ["aposteriori", "apriori"])
        if each.get("conf-pr"):
            confidence = each.number("conf-pr")
            if not 0 < confidence < 1:
                raise AdjustmentError(f"{each.place}: conf-pr must lie between 0 and 1.")
    notes.say("Parameters", f"sigma-apr {sigma:g}, sigma-act {act}, conf-pr {confidence:g}.")
    if confidence != 0.95:
        notes.warn(
            f"The global test is made at {100 * confidence:g} %, as conf-pr asks. Data snooping "
            "keeps its own risk."
        )
    return sigma, act == "apriori", confidence


def _points(elements: list[Element]) -> dict[str, _Point]:
    """Within one <point>, fix wins over adj. A later <point> wins over an earlier one."""
    points: dict[str, _Point] = {}
    for element in (each for each in elements if each.tag == "point"):
        name, fix, adj = element.need("id"), element.get("fix"), element.get("adj")
        point = points.setdefault(name, _Point())
        for axis in (axis for axis in "xyz" if element.get(axis)):
            value = element.number(axis)
            if point.values.setdefault(axis, value) != value:
                raise AdjustmentError(
                    f"{element.place}: point {name} is listed twice, with different coordinates."
                )
        if not all(re.fullmatch("(xy)?z?", each.lower()) for each in (fix, adj)):
            raise AdjustmentError(f"{element.place}: fix and adj of {name} must be xy, z or xyz.")
        if ("x" in point.values) != ("y" in point.values):
            raise AdjustmentError(f"{element.place}: point {name} needs both x and y, or neither.")
        for axis in "xz":
            if axis in fix.lower():
                point.roles[axis] = "fixed"
            elif axis.upper() in adj:
                point.roles[axis] = "datum"
            elif axis in adj:
                point.roles[axis] = "new"
    return points


def _roles(
    points: dict[str, _Point], seen: dict[str, str], axis: str, options: Options, notes: Notes
) -> tuple[list[str], list[str]]:
    """The fixed points and the datum points. `seen` has the place where each is first observed."""
    roles = {name: point.roles[axis] for name, point in points.items() if axis in point.roles}
    which, what = ("z", "height") if axis == "z" else ("xy", "position")
    for name, place in seen.items():
        if name not in roles and name not in options.fixed:
            raise AdjustmentError(
                f'{place}: point {name} needs a <point> with fix="{which}" or adj="{which}".'
            )
    if idle := [name for name in roles if name not in seen]:
        notes.warn(f"No observation involves the {what} of {listing(idle)}.")
    if options.free:
        return [], options.datum_points(name for name in points if name in seen)
    fixed = [name for name in roles if roles[name] == "fixed" and name in seen]
    datum = [name for name in roles if roles[name] == "datum" and name in seen]
    return fixed, datum


def _plane(
    sights: list[Element],
    top: Element,
    points: dict[str, _Point],
    sigma: float,
    options: Options,
    notes: Notes,
) -> PlaneNetwork:
    rows = [_observation(each) for each in sights]
    seen = {name: row.place for row in reversed(rows) for name in row.points}
    fixed, datum = _roles(points, seen, "x", options, notes)
    given = {name: (p.values["x"], p.values["y"]) for name, p in points.items() if "x" in p.values}
    clockwise = _one_of(top, "angles", ["left-handed", "right-handed"]) == "left-handed"
    axes = top.get("axes-xy", "ne")
    network = PlaneNetwork(
        Observations.of(rows), given, fixed, datum, axes, clockwise, m0_prior=sigma
    )
    if sets := {row.set for row in rows if row.kind == "direction"}:
        notes.say("Sets", f"{len(sets)} sets of directions, one for each <obs>.")
    positions.say_axes_and_datum(network, notes)
    forms = ["dms" if row.unit == "arcsec" else "" for row in rows]
    cause = doubts.Causes([doubts.swapped_axes(network, False, 'axes-xy="{}"')])
    return replace(network, reading=Reading(forms=forms, cause=cause))


def _levelling(
    lines: list[Element], points: dict[str, _Point], sigma: float, options: Options, notes: Notes
) -> LevellingNetwork:
    starts, ends = [line.need("from") for line in lines], [line.need("to") for line in lines]
    seen = {line.need(key): line.place for line in reversed(lines) for key in ("from", "to")}
    fixed, datum = _roles(points, seen, "z", options, notes)
    given = {name: point.values["z"] for name, point in points.items() if "z" in point.values}
    given |= options.free_heights
    if bare := [name for name in fixed if name not in given and name not in options.fixed]:
        raise AdjustmentError(f"{listing(bare)} cannot be held fixed without a height z.")
    weights = []
    for line, start, end in zip(lines, starts, ends, strict=True):
        if line.get("stdev"):
            weights.append((sigma / line.number("stdev", 1e-6)) ** 2)
        elif line.get("dist"):
            weights.append(1 / line.number("dist", 1e-6))
        else:
            raise AdjustmentError(
                f"{line.place}: the line {start} → {end} has neither stdev nor dist."
            )
    lengths = np.array([line.number("dist", 0, line.get("dist", "0")) for line in lines])
    known = {name: given[name] for name in datum if name in given}
    if known and len(known) < len(datum) and not fixed:
        lacking = listing(name for name in datum if name not in known)
        raise AdjustmentError(f"The datum points {lacking} need a height z.")
    network = levelling_network(
        starts,
        ends,
        [line.place for line in lines],
        fixed={name: given[name] for name in fixed if name in given} | options.fixed,
        free=known or dict.fromkeys(datum, 0.0),
        dh=np.array([line.number("val") for line in lines]),
        weights=np.array(weights),
        lengths=lengths if (lengths >= 1e-6).all() else None,
        m0_prior=sigma,
        warnings=(),
    )
    heights.say_datum(network, notes)
    return network


def _observation(element: Element) -> Observation:
    kind, written = element.tag, element.need("val")
    station, target = element.need("from"), element.need("fs" if kind == "angle" else "to")
    if kind == "distance":
        value, unit = element.number("val"), "mm"
    elif re.search(r"\d-\d", written):
        try:
            value, unit = degrees_in(written, sixty=True), "arcsec"
        except AdjustmentError as error:
            raise AdjustmentError(f"{element.place}: {error}") from None
    else:
        value, unit = element.number("val"), "cc"
    sd = element.number("stdev") if element.get("stdev") else _default_sd(element, value)
    if sd is None:
        raise AdjustmentError(
            f"{element.place}: the {kind} from {station} to {target} has no stdev, "
            f"and <points-observations> gives no {kind}-stdev."
        )
    backsight = element.need("bs") if kind == "angle" else ""
    own_set = (id(element.parent), station)
    return Observation(kind, station, target, value, sd, unit, element.place, backsight, own_set)


def _default_sd(element: Element, value: float) -> float | None:
    """What <points-observations> gives for this kind. For a distance it is a + b·Dᶜ, D in km."""
    assert element.parent and element.parent.parent  # an observation can stand nowhere else
    defaults, name = element.parent.parent, f"{element.tag}-stdev"
    terms = [defaults.number(name, 0, word) for word in defaults.get(name).split()]
    if not terms:
        return None
    if element.tag != "distance" or len(terms) == 1:
        return terms[0]
    a, b = terms[:2]
    c = terms[2] if len(terms) > 2 else 1
    return a + b * (abs(value) / 1000) ** min(c, 10)
