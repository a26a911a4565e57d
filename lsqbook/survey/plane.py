"""A plane network of directions, angles, distances and azimuths (lesson 23).

A point is the complex number north + i·east, so that the argument of a difference is its azimuth.
Where a file counts angles anticlockwise, east and west are exchanged while we compute.
"""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.inputs import Array
from lsqbook.numeric.orthogonal import Factorisation, Inseparable, factorise
from lsqbook.survey.approximation import approximate
from lsqbook.survey.network import Coefficients, Network, Solution, log, random_errors
from lsqbook.survey.observations import PER_BASE_UNIT, Observation, Observations

MOST_POINTS, MOST_OBSERVATIONS = 500, 5000  # the solver is dense
COMPASS = {"n": (1 + 0j, "north"), "e": (1j, "east"), "s": (-1 + 0j, "south"), "w": (-1j, "west")}


@dataclass(frozen=True, eq=False, repr=False)
class PlaneNetwork(Network):
    """Plane observations between named points. `lsqbook.read_network` makes one.

    >>> import lsqbook as lsq
    >>> lsq.read_network(lsq.load("template-observations"), points=lsq.load("template-points"))
    Plane network of 5 points and 16 observations. Held fixed: A, B and C.
    x points north, y east; angles run clockwise.
    """

    observations: Observations
    coordinates: Mapping[str, tuple[float, float]]
    """The x and y that were given, in metres."""
    fixed: Sequence[str]
    free: Sequence[str]
    """The points that carry whatever part of the datum the fixed ones leave open."""
    axes: str = "ne"
    clockwise: bool = True

    def __post_init__(self) -> None:
        if not isinstance(self.observations, Observations):
            object.__setattr__(self, "observations", Observations.of(self.observations))
        if self.axes not in ("ne", "sw", "es", "wn", "en", "nw", "se", "ws"):
            raise AdjustmentError(
                f"The axes {self.axes!r} are unknown. Give ne for x north and y east, en "
                "for x east, ..."
            )
        if len(self.points) > MOST_POINTS or len(self.observations) > MOST_OBSERVATIONS:
            raise AdjustmentError(
                f"This plane network has {len(self.points)} points and {len(self.observations)} "
                f"observations. The limits are {MOST_POINTS} and {MOST_OBSERVATIONS}."
            )
        if bare := [name for name in self.fixed if name not in self.coordinates]:
            raise AdjustmentError(f"{listing(bare)} cannot be held fixed without coordinates.")

    @property
    def points(self) -> list[str]:
        """The observed points: those with given coordinates first."""
        seen = dict.fromkeys(name for each in self.observations for name in each.points)
        return [name for name in dict.fromkeys([*self.coordinates, *seen]) if name in seen]

    def __repr__(self) -> str:
        size = f"{len(self.points)} points and {len(self.observations)} observations"
        return f"Plane network of {size}. {self._datum()}"

    def _datum(self) -> str:
        held = f"Held fixed: {listing(self.fixed)}. " * bool(self.fixed)
        free = f"Free datum on {listing(self.free)}. " * bool(self.free)
        x, y = (COMPASS[letter][1] for letter in self.axes)
        sense = "clockwise" if self.clockwise else "anticlockwise"
        return f"{held}{free}x points {x}, y {y}; angles run {sense}."

    def _solve(self) -> Solution:
        x_axis, y_axis = (COMPASS[letter][0] for letter in self.axes)
        if not self.clockwise:
            x_axis, y_axis = x_axis.conjugate(), y_axis.conjugate()
        points, n = self.points, len(self.observations)
        given = {name: x * x_axis + y * y_axis for name, (x, y) in self.coordinates.items()}
        first = approximate(
            self.observations, {name: given[name] for name in points if name in given}
        )
        model = _Model(self, (x_axis, y_axis), first)
        root = np.array([(self.m0_prior or 1) / each.sd for each in self.observations])

        for iteration in range(1, 31):
            log.info("iteration %d", iteration)
            A, l = model.linearise()
            datum, drift = model.datum_equations(
                float(np.median(np.abs(A).max(axis=1, initial=0) * root)) or 1.0
            )
            if not model.owners:
                factors = Factorisation(A, np.ones(0), A, np.zeros((0, 0)))
                break
            factors = _factorise(np.vstack([root[:, None] * A, datum]), model.owners, iteration)
            step, _ = factors.solve(-np.append(root * l, drift))
            if model.improve(step) < 1e-4:
                break
        else:
            raise _diverged(model, root)

        # The datum equations are no observations: only the first n rows carry errors.
        basis, errors = factors.Q[:n], random_errors(n)
        Q_root = factors.cofactor_root() @ basis.T if model.owners else basis.T
        rows = {axis: np.zeros((len(points), n)) for axis in "xy"}
        for i, name in enumerate(points):
            if name in model.column:
                rows["x"][i], rows["y"][i] = Q_root[model.column[name] : model.column[name] + 2]

        def cofactor_of(terms: Coefficients) -> float:
            parts = [f * rows[axis][points.index(name)] for (name, axis), f in terms.items()]
            return float(np.sum(np.sum(parts, axis=0) ** 2))

        at = np.array([model.at[name] for name in points])
        return Solution(
            points=points,
            coordinates={"x": (at / x_axis).real, "y": (at / y_axis).real},
            cofactors={
                key: np.sum(rows[key[0]] * rows[key[-1]], axis=1) for key in ("x", "y", "xy")
            },
            observations={
                key: [getattr(each, name) for each in self.observations]
                for key, name in [
                    ("kind", "kind"),
                    ("from", "station"),
                    ("backsight", "backsight"),
                    ("to", "target"),
                    ("observed", "as_given"),
                    ("unit", "unit"),
                ]
            },
            v=model.linearise()[1],
            weights=root**2,
            redundancy=1 - np.sum(basis**2, axis=1),
            dof=n + len(datum) - len(model.owners),
            probes=errors - basis @ (basis.T @ errors),
            cofactor_of=cofactor_of,
            datum=self._datum(),
        )


class _Model:
    """The current approximate values. The unknowns are shifts in mm, and orientations in mrad."""

    def __init__(
        self, network: PlaneNetwork, axes: tuple[complex, complex], first: dict[str, complex]
    ):
        self.network, self.axes, self.first, self.at = network, axes, first, dict(first)
        moving = [name for name in network.points if name not in network.fixed]
        self.column = {name: 2 * i for i, name in enumerate(moving)}
        self.owners = [name for name in moving for _ in "xy"]  # the point behind each unknown
        self.zero: dict[object, float] = {}  # the azimuth of each set's zero direction
        self.zero_column: dict[object, int] = {}
        for each in network.observations:
            if each.kind == "direction" and each.set not in self.zero:
                self.zero[each.set] = cmath.phase(self._ray(each, each.target)) - each.value
                self.zero_column[each.set] = len(self.owners)
                self.owners.append("")

    def _ray(self, each: Observation, target: str) -> complex:
        ray = self.at[target] - self.at[each.station]
        if abs(ray) < 1e-4:
            raise AdjustmentError(
                f"{each.place}: points {each.station} and {target} are at the same place, so the "
                "line between them has no direction. Check their coordinates."
            )
        return ray

    def linearise(self) -> tuple[Array, Array]:
        """A and l = computed − observed, each row in the unit of its observation's corrections."""
        observations = self.network.observations
        A, l = np.zeros((len(observations), len(self.owners))), np.zeros(len(observations))
        for row, each in enumerate(observations):
            computed = 0.0
            for target, sign in [(each.target, 1), (each.backsight, -1)][
                : 1 + bool(each.backsight)
            ]:
                ray = self._ray(each, target)
                # A small shift dz of the target changes the ray by the factor 1 + dz/ray.
                changes = np.array(self.axes) / ray
                is_distance = each.kind == "distance"
                slopes = changes.real * abs(ray) if is_distance else sign * changes.imag
                computed += abs(ray) if is_distance else sign * cmath.phase(ray)
                for name, side in [(target, 1), (each.station, -1)]:
                    if name in self.column:
                        A[row, self.column[name] : self.column[name] + 2] += side * slopes
            if each.kind == "direction":
                computed -= self.zero[each.set]
                A[row, self.zero_column[each.set]] = -1
            gap = computed - each.value
            l[row] = gap if each.kind == "distance" else math.remainder(gap, math.tau)
        scale = np.array([PER_BASE_UNIT[each.unit] for each in observations])
        return A * scale[:, None] / 1000, l * scale

    def datum_equations(self, size: float) -> tuple[Array, Array]:
        """One equation for each way of moving the whole network that nothing notices.

        Each says that the datum points do not move that way, taken together.
        """
        network = self.network
        kinds = {each.kind for each in network.observations}
        held = [name for name in network.fixed if name in self.at]
        carriers = [name for name in network.free if name in self.column]
        centre = (
            self.at[held[0]] if held else np.mean([self.at[name] for name in carriers or self.at])
        )
        motions: dict[str, list[tuple[complex, complex]]]  # each a shift, and a turn or stretch
        motions = {"position": [(1, 0), (1j, 0)]} if not held else {}
        if len(held) < 2:
            motions |= {"orientation": [(0, 1j)]} if "azimuth" not in kinds else {}
            motions |= {"scale": [(0, 1)]} if "distance" not in kinds else {}
        moves = [move for group in motions.values() for move in group]
        rows, moved = np.zeros((len(moves), len(self.owners))), np.zeros(len(self.owners))
        for name in carriers:
            for k, axis in enumerate(self.axes, self.column[name]):
                rows[:, k] = [
                    ((shift + turn * (self.at[name] - centre)) / axis).real for shift, turn in moves
                ]
                moved[k] = 1000 * ((self.at[name] - self.first[name]) / axis).real
        if moves:
            rows = size * linalg.orth(rows.T).T
        if len(rows) < len(moves):
            raise AdjustmentError(
                f"Nothing settles the {listing(motions)} of the network. Fix two points, or "
                "put at least two into a free datum."
            )
        return rows, rows @ moved

    def improve(self, step: Array) -> float:
        """Apply the improvements, and return the largest."""
        for name, k in self.column.items():
            self.at[name] += (step[k] * self.axes[0] + step[k + 1] * self.axes[1]) / 1000
        for key, k in self.zero_column.items():
            self.zero[key] += step[k] / 1000
        return float(np.abs(step).max())


def _factorise(A: Array, owners: list[str], iteration: int) -> Factorisation:
    """Factorise, and put a failure in terms of points."""
    try:
        return factorise(np.pad(A, [(0, max(0, len(owners) - len(A))), (0, 0)]), owners)
    except Inseparable as error:
        names = listing(dict.fromkeys(filter(None, error.names)))
        if iteration > 1:
            raise AdjustmentError(
                f"The adjustment does not converge: {names} ran away. Look there for a blunder, "
                "a mistaken name or unit, or wrong approximate coordinates."
            ) from None
        raise AdjustmentError(
            f"The observations do not determine {names}. A new point needs at least two "
            "observations that cross there at an angle; add some, or fix the point."
        ) from None


def _diverged(model: _Model, root: Array) -> AdjustmentError:
    model.at = dict(model.first)
    worst = model.network.observations[int(np.argmax(np.abs(model.linearise()[1] * root)))]
    return AdjustmentError(
        "The adjustment does not converge. The observation that fits the approximate coordinates "
        f"worst is the {worst.kind} from {worst.station} to {worst.target} ({worst.place}). Check "
        "it, the approximate coordinates, and which way x and y point."
    )
