"""What levelling networks and plane networks have in common."""

import logging
import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lsqbook.errors import listing
from lsqbook.numeric.blunders import examine
from lsqbook.numeric.inputs import Array
from lsqbook.survey.description import Description
from lsqbook.survey.results import NetworkAdjustment

log = logging.getLogger("lsqbook")

Coefficients = Mapping[tuple[str, str], float]  # by point and axis: "h", "x" or "y"


@dataclass(frozen=True, eq=False)
class Solution:
    """The bare least-squares solution of a network, before it is tested."""

    points: Sequence[str]
    coordinates: dict[str, Array]  # metres, by axis
    cofactors: dict[str, Array]  # by axis, and "xy"; times m0², they are in mm²
    observations: dict[str, Sequence[Any]]  # from, to, backsight, kind, observed, unit
    v: Array
    weights: Array
    redundancy: Array
    dof: int
    probes: Array  # see `numeric.blunders.examine`
    cofactor_of: Callable[[Coefficients], float]
    datum: str


def look_alikes(points: Collection[str]) -> tuple[str, ...]:
    """A warning, if some names may be one name typed in two ways."""
    if len(set(map(str.casefold, points))) == len(points):
        return ()
    counts = Counter(map(str.casefold, points))
    alike = sorted(name for name in points if counts[name.casefold()] > 1)
    return (f"{listing(alike)} differ only in letter case, and count as different points.",)


def random_errors(count: int) -> Array:
    """Three seeded sets of errors of weight 1, for the probes."""
    return np.random.default_rng(1895).normal(size=(count, 3))


@dataclass(frozen=True, eq=False, kw_only=True)
class Network(Description, ABC):
    """Observations between named points, ready to be adjusted."""

    @abstractmethod
    def _solve(self) -> Solution: ...

    def adjust(self) -> NetworkAdjustment:
        """Adjust the network and test its observations. Nothing is ever left out."""
        found = self._solve()
        log.info("testing the observations")
        # An observation that nothing checks gets no correction, whatever errors there are.
        checked = (np.linalg.norm(found.probes, axis=1) > 1e-6) & (found.redundancy > 1e-10)
        redundancy = np.where(checked, np.minimum(found.redundancy, 1), 0)
        v = np.where(np.abs(found.v) > 1e-7, found.v, 0) if found.dof else np.zeros(len(found.v))
        return NetworkAdjustment(
            v=v,
            pvv=float(found.weights @ v**2),
            dof=found.dof,
            redundancy_numbers=redundancy,
            network=self,
            tests=examine(v, found.weights, redundancy, found.dof, found.probes, self.m0_prior),
            _solution=found,
        )


@dataclass(frozen=True, eq=False)
class CombinedNetwork(Network):
    """Heights and a plane network from one file. They share nothing but m0."""

    parts: tuple[Network, ...]

    def _solve(self) -> Solution:
        found = [part._solve() for part in self.parts]
        points = list(dict.fromkeys(name for each in found for name in each.points))

        def spread(which: str) -> dict[str, Array]:
            table = {}
            for each in found:
                for axis, values in getattr(each, which).items():
                    known = dict(zip(each.points, values, strict=True))
                    table[axis] = np.array([known.get(name, math.nan) for name in points])
            return table

        def cofactor_of(f: Coefficients) -> float:
            return sum(
                each.cofactor_of({key: x for key, x in f.items() if key[1] in each.coordinates})
                for each in found
            )

        return Solution(
            points=points,
            coordinates=spread("coordinates"),
            cofactors=spread("cofactors"),
            observations={
                key: [entry for each in found for entry in each.observations[key]]
                for key in found[0].observations
            },
            v=np.concatenate([each.v for each in found]),
            weights=np.concatenate([each.weights for each in found]),
            redundancy=np.concatenate([each.redundancy for each in found]),
            dof=sum(each.dof for each in found),
            probes=np.vstack([each.probes for each in found]),
            cofactor_of=cofactor_of,
            datum=" ".join(each.datum for each in found),
        )
