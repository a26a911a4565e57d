"""A levelling network, adjusted by heights or by loop conditions (lessons 20 and 24)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.conditions import ConditionedAdjustment, adjust_conditions
from lsqbook.numeric.inputs import Array
from lsqbook.numeric.sparse import SparseNormals
from lsqbook.survey import loops
from lsqbook.survey.loops import Loop
from lsqbook.survey.network import Coefficients, Network, Solution, log, look_alikes, random_errors

MOST_POINTS = 1_200_000


@dataclass(frozen=True, eq=False, repr=False)
class LevellingNetwork(Network):
    """Levelled lines between named points. `lsqbook.read_network` makes one from a table.

    >>> import lsqbook as lsq
    >>> network = lsq.read_network(lsq.load("baden"), fixed={"S": 100})
    >>> network
    Levelling network of 6 points and 8 lines. Held fixed: S at 100 m.
    >>> [round(loop.misclosure, 1) for loop in network.loops()]
    [-9.5, -17.0, -39.5]
    """

    points: Sequence[str]
    start: np.ndarray
    """For each line, the position in `points` of the point where it starts."""
    end: np.ndarray
    dh: Array
    """End minus start, in metres."""
    weights: Array
    lengths: Array | None
    """In kilometres, if they were given."""
    fixed: Mapping[str, float]
    """The heights that are held, in metres."""
    free: Mapping[str, float] = field(default_factory=dict)
    """If none are: the points whose mean height is held, with their approximate heights."""

    def __repr__(self) -> str:
        size = f"{len(self.points)} points and {len(self.dh)} lines"
        return f"Levelling network of {size}. {self._datum()}"

    def _datum(self) -> str:
        if self.fixed:
            held = (f"{name} at {height:.10g} m" for name, height in self.fixed.items())
            return f"Held fixed: {listing(held)}."
        return f"Free datum: the mean height of {listing(self.free)} is held."

    def loops(self) -> list[Loop]:
        """The shortest set of independent loops. A run between two fixed points counts as one."""
        self._held()
        return loops.shortest_loops(self)

    def loop(
        self, points: Sequence[str] = (), *, lines: Sequence[int] = (), name: str = ""
    ) -> Loop:
        """A loop given by hand: the `points` along it, or its `lines`, counted from 1.

        The way back to the first point is understood, unless both ends are fixed points.
        """
        if len(lines):
            return loops.from_lines(self, [line - 1 for line in lines], name or "by hand")
        return loops.from_points(self, [str(point) for point in points], name)

    def conditions(self, chosen: Sequence[Loop] | None = None) -> tuple[Array, Array]:
        """B and w (in mm) of B v + w = 0, for the shortest loops or for those chosen."""
        chosen = self.loops() if chosen is None else chosen
        B = np.zeros((len(chosen), len(self.dh)))
        for row, loop in zip(B, chosen, strict=True):
            row[list(loop.lines)] = loop.signs
        return B, np.array([loop.misclosure for loop in chosen])

    def adjust_by_loops(self, chosen: Sequence[Loop] | None = None) -> ConditionedAdjustment:
        """Adjust by conditions, in millimetres. It gives the same corrections as `adjust`."""
        needed = len(self.dh) - len(self.points) + len(self._held())
        chosen = self.loops() if chosen is None else chosen
        if len(chosen) < needed or not chosen:
            raise AdjustmentError(
                f"This network has {needed} independent loops, and {len(chosen)} were given. "
                "An adjustment by loops needs them all, and at least one."
            )
        names = [loop.name for loop in chosen]
        return adjust_conditions(
            *self.conditions(chosen), weights=self.weights, names=names, observed=1000 * self.dh
        )

    def _held(self) -> dict[int, float]:
        """The heights to hold while solving, by position. Every point must be tied to one."""
        held = self.fixed or dict([next(iter(self.free.items()))])
        places = {i: held[name] for i, name in enumerate(self.points) if name in held}
        links = sparse.coo_array((self.weights, (self.start, self.end)), [len(self.points)] * 2)
        _, part = connected_components(links, directed=False)
        if len(loose := np.flatnonzero(~np.isin(part, part[list(places)]))):
            raise AdjustmentError(
                f"{listing(self.points[i] for i in loose.tolist())} are tied to no fixed "
                "point: no line "
                f"leads from them to {listing(held)}. Add such a line, or fix the height of one."
            )
        return places

    def _solve(self) -> Solution:
        held, n, p = self._held(), len(self.dh), self.weights
        heights = np.zeros(len(self.points))
        heights[list(held)] = list(held.values())
        unknown = np.ones(len(heights), dtype=bool)
        unknown[list(held)] = False
        # v = H(end) − H(start) − dh: each row of the design matrix holds a +1 and a −1.
        entries = (
            np.repeat([1.0, -1.0], n),
            (np.tile(np.arange(n), 2), np.append(self.end, self.start)),
        )
        whole = sparse.csc_array(entries, (n, len(heights)))
        A = whole[:, np.flatnonzero(unknown)]
        log.info("solving for %d heights", A.shape[1])
        normals = SparseNormals(A.T @ sparse.diags_array(p) @ A) if unknown.any() else None

        def times_Q(values: Array) -> Array:
            product = np.zeros_like(values)
            if normals:
                product[unknown] = normals.solve(values[unknown])
            return product

        # Each pass takes the last one's heights as approximate values, and so removes its rounding.
        root, probes = np.sqrt(p)[:, None], random_errors(n)
        for _ in range(3):
            heights -= times_Q(whole.T @ (p * (whole @ heights - self.dh)))
        for _ in range(2):
            probes -= root * (whole @ times_Q(whole.T @ (root * probes)))
        v = 1000 * (whole @ heights - self.dh)

        log.info("mean errors")
        Q_points, Q_between = np.zeros(len(heights)), np.zeros(n)
        if normals:
            number, both = np.cumsum(unknown) - 1, unknown[self.start] & unknown[self.end]
            rows, columns = (
                np.append(number[unknown], number[at[both]]) for at in (self.start, self.end)
            )
            Q_points[unknown], Q_between[both] = np.split(
                normals.cofactors(rows, columns), [A.shape[1]]
            )
        redundancy = 1 - p * (Q_points[self.start] + Q_points[self.end] - 2 * Q_between)

        share = np.zeros(len(heights))  # of each point in the mean height of a free datum
        if not self.fixed:
            share = np.array([name in self.free for name in self.points]) / len(self.free)
            heights += np.mean(list(self.free.values())) - share @ heights
            with_mean = times_Q(share)
            Q_points += share @ with_mean - 2 * with_mean

        def cofactor_of(terms: Coefficients) -> float:
            f = np.array([terms.get((name, "h"), 0.0) for name in self.points])
            f -= f.sum() * share
            return float(f @ times_Q(f))

        names = np.array(self.points, dtype=object)
        observations: dict[str, Any] = {
            "kind": ["dh"] * n,
            "from": names[self.start].tolist(),
            "backsight": [""] * n,
            "to": names[self.end].tolist(),
            "observed": self.dh,
            "unit": ["mm"] * n,
        }
        return Solution(
            self.points,
            {"h": heights},
            {"h": Q_points},
            observations,
            v,
            p,
            redundancy,
            n - A.shape[1],
            probes,
            cofactor_of,
            self._datum(),
        )


def levelling_network(
    starts: Sequence[str],
    ends: Sequence[str],
    places: Any,
    *,
    fixed: Mapping[str, float],
    free: Mapping[str, float],
    **rest: Any,
) -> LevellingNetwork:
    """A network from the names at both ends of each line. `places` says where each was read."""
    index: dict[str, int] = defaultdict(count().__next__)  # a new name gets the next number
    names = chain.from_iterable(zip(starts, ends, strict=True))
    start, end = np.fromiter(map(index.__getitem__, names), int).reshape(-1, 2).T
    if len(index) > MOST_POINTS:
        raise AdjustmentError(f"There are {len(index)} points; the limit is {MOST_POINTS}.")
    if (start == end).any():
        i = int(np.argmax(start == end))
        raise AdjustmentError(
            f"{places[i]}: the line starts and ends at the same point, {starts[i]}."
        )
    if strangers := [name for name in [*fixed, *free] if name not in index]:
        raise AdjustmentError(
            f"Cannot hold {listing(strangers)}: there is no such point. "
            f"The points are {listing(index)}."
        )
    weights = rest["weights"]
    if weights.max() > 1e12 * weights.min():
        raise AdjustmentError(
            f"{places[int(weights.argmax())]}: this line's weight is over 10¹² times that of "
            f"{places[int(weights.argmin())]}. Check their lengths or mean errors."
        )
    rest["warnings"] += look_alikes(index)
    if not fixed and not free:
        fixed = {starts[0]: 0.0}
        rest["warnings"] += (
            f"No height was fixed, so the first point, {starts[0]}, is held at 0.",
        )
    return LevellingNetwork(list(index), start, end, fixed=fixed, free=free, **rest)
