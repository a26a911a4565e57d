"""Approximate coordinates: polar points, intersection, resection and distance intersection.

Points are complex numbers north + i·east, and a bearing is kept as the unit number e^(i·azimuth).
"""

import cmath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from lsqbook.errors import AdjustmentError, listing
from lsqbook.survey.observations import Observation

Known = dict[str, complex]


def approximate(observations: Sequence[Observation], given: Known) -> Known:
    """Coordinates for every observed point, or a message that names those that need some."""
    figure = _Figure(observations)
    known = figure.grow(given, figure.azimuths)
    tried: set[str] = set()
    # What the known points do not reach (a traverse with no backsight, a free network) is built
    # in a system of its own, from any one line, and then fitted onto them.
    for one, other in [*figure.distances, *((at, to) for at, rays in figure.sets for to in rays)]:
        if {one, other} <= known.keys() | tried or (
            figure.distances and (one, other) not in figure.distances
        ):
            continue
        side = figure.distances.get((one, other), 1000.0)
        local = figure.grow({one: 0j, other: complex(side)}, {})
        tried |= local.keys()
        if placed := _fit(local, known, figure):
            known, tried = figure.grow(placed | known, figure.azimuths), set()
    if missing := [name for name in figure.points if name not in known]:
        raise AdjustmentError(
            f"No approximate coordinates could be found for {listing(missing)}: the observations "
            "do not fix them, or allow two positions. Give rough coordinates, or add observations."
        )
    return known


def _fit(local: Known, known: Known, figure: "_Figure") -> Known:
    """Shift, turn and scale a local system onto the known points, where that is settled."""
    common = [name for name in local if name in known]
    if len(common) >= 2:
        one, other = max(
            combinations(common[:20], 2), key=lambda ends: abs(local[ends[0]] - local[ends[1]])
        )
        span = local[other] - local[one]
        turn = (known[other] - known[one]) / span if span else 0
        return {name: known[one] + turn * (z - local[one]) for name, z in local.items() if turn}
    if len(common) < len(known):
        return {}
    # At most one point is known in all, so the rest of the datum is ours to choose.
    turns = (
        bearing * _unit(local[other] - local[one]).conjugate()
        for (one, other), bearing in figure.azimuths.items()
        if one in local and other in local
    )
    turn = next(turns, 0 if figure.azimuths else 1)
    origin, pivot = (known[common[0]], local[common[0]]) if common else (0j, 0j)
    return {name: origin + turn * (z - pivot) for name, z in local.items() if turn}


def _unit(z: complex) -> complex:
    return z / abs(z) if z else 1 + 0j


class _Figure:
    """The observations, sorted by what they offer."""

    def __init__(self, observations: Sequence[Observation]) -> None:
        self.points = list(dict.fromkeys(name for each in observations for name in each.points))
        self.distances: dict[tuple[str, str], float] = {}
        self.azimuths: dict[tuple[str, str], complex] = {}
        bundles: dict[object, tuple[str, Known]] = {}
        for each in observations:
            ends = each.station, each.target
            if each.kind == "distance":
                self.distances[ends] = self.distances[ends[::-1]] = each.value
            elif each.kind == "azimuth":
                self.azimuths[ends] = cmath.rect(1, each.value)
            else:  # an angle is a set of two directions
                key = object() if each.backsight else each.set
                first = {each.backsight: 1 + 0j} if each.backsight else {}
                bundles.setdefault(key, (each.station, first))[1][each.target] = cmath.rect(
                    1, each.value
                )
        # Sets at one station that share a target are turned onto each other.
        self.at_station: dict[str, list[Known]] = defaultdict(list)
        for station, rays in bundles.values():
            for other in [
                other for other in self.at_station[station] if other.keys() & rays.keys()
            ]:
                link = next(name for name in other if name in rays)
                rays = {name: z * rays[link] / other[link] for name, z in other.items()} | rays
                self.at_station[station].remove(other)
            self.at_station[station].append(rays)
        self.sets = [(at, rays) for at, group in self.at_station.items() for rays in group]

    def grow(self, start: Known, azimuths: dict[tuple[str, str], complex]) -> Known:
        """Place point after point, for as long as any can be placed."""
        known, bearings = dict(start), dict(azimuths)
        bearings |= {(other, one): -bearing for (one, other), bearing in azimuths.items()}
        unoriented, before = list(self.sets), None
        while before != (before := (len(known), len(unoriented))):
            unoriented = [each for each in unoriented if not self._orient(*each, known, bearings)]
            rays: dict[str, list[tuple[complex, complex]]] = defaultdict(list)
            circles: dict[str, list[tuple[complex, float]]] = defaultdict(list)
            for (one, other), bearing in bearings.items():
                if one in known and other not in known:
                    rays[other].append((known[one], bearing))
            for (one, other), distance in self.distances.items():
                if one in known and other not in known:
                    circles[other].append((known[one], distance))
            for name in [name for name in self.points if name not in known]:
                fans = [
                    [(known[target], z) for target, z in fan.items() if target in known]
                    for fan in self.at_station[name]
                ]
                if (place := _locate(rays[name], circles[name], fans)) is not None:
                    known[name] = place
        return known

    @staticmethod
    def _orient(
        station: str, rays: Known, known: Known, bearings: dict[tuple[str, str], complex]
    ) -> bool:
        """Turn a set's directions into bearings, if any of them has one."""
        turns = [bearings[station, to] / z for to, z in rays.items() if (station, to) in bearings]
        if not turns and station in known:
            turns = [(known[to] - known[station]) / z for to, z in rays.items() if to in known]
        if turns:
            # The one nearest to all others, so that a single blunder does not spoil the set.
            turn = _unit(min(turns, key=lambda one: sum(abs(_unit(one) - _unit(x)) for x in turns)))
            for to, z in rays.items():
                bearings.setdefault((station, to), turn * z)
                bearings.setdefault((to, station), -turn * z)
        return bool(turns)


def _locate(
    rays: list[tuple[complex, complex]],
    circles: list[tuple[complex, float]],
    fans: list[list[tuple[complex, complex]]],
) -> complex | None:
    """Of all crossings of two loci, the one that fits everything; None if that is in doubt."""
    anchors = (
        [at for at, _ in rays] + [at for at, _ in circles] + [at for fan in fans for at, _ in fan]
    )

    def misfit(z: complex) -> float:  # in metres
        total = sum(abs(z - at - abs(z - at) * bearing) for at, bearing in rays)
        total += sum(abs(abs(z - at) - radius) for at, radius in circles)
        for fan in fans:
            for (one, a), (other, b) in zip(fan, fan[1:], strict=False):
                reach = min(abs(one - z), abs(other - z))
                total += reach * abs(_unit(other - z) / _unit(one - z) - b / a)
        return total

    # From a point that sees two known ones under a given angle, they span an arc of a circle.
    arcs = [
        (centre := (other * a**2 - one * b**2) / (a**2 - b**2), abs(one - centre))
        for fan in fans
        for (one, a), (other, b) in islice(combinations(fan, 2), 6)
        if abs(a**2 - b**2) > 1e-4
    ]
    pairs = [
        pair
        for pair in (
            [z for z in crossing if min(abs(z - at) for at in anchors) > 1e-3]
            for crossing in _crossings(rays[:6], circles[:6] + arcs[:6])
        )
        if pair
    ]
    if not pairs:
        return None
    best = min((z for pair in pairs for z in pair), key=misfit)
    reach = min(abs(best - at) for at in anchors)
    twin = next(pair for pair in pairs if best in pair)
    in_doubt = any(
        abs(z - best) > 0.02 * reach and misfit(z) < 3 * misfit(best) + 1e-4 * reach for z in twin
    )
    return None if in_doubt else best


def _crossings(
    rays: list[tuple[complex, complex]], circles: list[tuple[complex, float]]
) -> Iterator[list[complex]]:
    for (one, a), (other, b) in combinations(rays, 2):
        if abs((a / b).imag) > 1e-4:
            yield [one + a * ((other - one) / b).imag / (a / b).imag]
    for at, bearing in rays:  # a polar point, where the circle is about the ray's own station
        for centre, radius in circles:
            offset = (centre - at) / bearing
            half = max(radius**2 - offset.imag**2, 0) ** 0.5
            yield [at + bearing * t for t in (offset.real - half, offset.real + half) if t > 0]
    for (one, r), (other, s) in combinations(circles, 2):
        if (gap := abs(other - one)) > 1e-6 * r:
            along = (r**2 - s**2 + gap**2) / (2 * gap)
            across = max(r**2 - along**2, 0) ** 0.5
            yield [one + _unit(other - one) * complex(along, side * across) for side in (1, -1)]
