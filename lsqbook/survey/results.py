"""An adjusted network: its points, its observations, and what the tests have to say."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING, Any

import numpy as np
import orjson

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.blunders import Tests
from lsqbook.numeric.inputs import Array, numbers
from lsqbook.numeric.results import FunctionResult, Result
from lsqbook.tables import Table, fixed, significant

if TYPE_CHECKING:
    import pandas as pd

    from lsqbook.survey.network import Network, Solution

MOST_ROWS = 60  # of a table on screen; files get them all


@dataclass(frozen=True, eq=False, repr=False)
class NetworkAdjustment(Result):
    """The result of `read_network(...).adjust()`. Corrections and mean errors are in mm, cc or ″.

    >>> import lsqbook as lsq
    >>> result = lsq.read_network(lsq.load("baden"), fixed={"S": 100}).adjust()
    >>> result.points.loc["C"].round(4).to_dict()
    {'h_m': 86.8776, 'sd_h_mm': 17.1085}
    """

    network: "Network"
    tests: Tests
    _solution: "Solution"

    @property
    def _scale(self) -> float:
        """The mean error of unit weight on which the points' mean errors rest."""
        prior = self.network.m0_prior
        return prior if prior and (self.network.scale_by_prior or not self.dof) else self.m0

    def _point_columns(self) -> dict[str, Array]:
        found = self._solution
        columns = {f"{axis}_m": values for axis, values in found.coordinates.items()}
        for axis in found.coordinates:
            Q = np.maximum(found.cofactors[axis], 0)
            columns[f"sd_{axis}_mm"] = np.where(Q == 0, 0, self._scale * np.sqrt(Q))
        if "xy" in found.cofactors:
            # The eigenvalues of a point's 2 × 2 block of Q give the axes of its ellipse.
            xx, yy, xy = (found.cofactors[key] for key in ("x", "y", "xy"))
            gap = np.hypot(xx - yy, 2 * xy)
            for name, twice in [("a", xx + yy + gap), ("b", xx + yy - gap)]:
                half_axis = self._scale * np.sqrt(np.maximum(twice, 0) / 2)
                columns[f"ellipse_{name}_mm"] = np.where(xx + yy == 0, 0, half_axis)
            columns["ellipse_deg"] = np.degrees(np.arctan2(2 * xy, xx - yy) / 2).round(8) % 180
        return columns

    def _observation_columns(self) -> dict[str, Any]:
        columns: dict[str, Any] = dict(self._solution.observations)
        if not any(columns["backsight"]):
            del columns["backsight"]
        unit = columns.pop("unit")
        return columns | {
            "v": self.v,
            "unit": unit,
            "redundancy": self.redundancy_numbers,
            "standardised": self.tests.standardised,
            "detectable": self.tests.smallest_detectable,
        }

    @property
    def points(self) -> "pd.DataFrame":
        """Heights or coordinates with mean errors, indexed by the points' names.

        `ellipse_deg` is the direction of the long axis, counted from x towards y.
        """
        import pandas as pd

        return pd.DataFrame(self._point_columns(), pd.Index(self._solution.points, name="point"))

    @property
    def observations(self) -> "pd.DataFrame":
        """A row for each observation, in the order of the input. `unit` is that of v."""
        import pandas as pd

        return pd.DataFrame(self._observation_columns())

    def function(self, f: Mapping[Any, float]) -> FunctionResult:
        """A linear function of the results. Its value and its mean error are in millimetres.

        `f` gives the coefficients by point, as in {"B": 1, "A": -1} for a height difference.
        In a plane network the keys are pairs such as ("B", "x").
        """
        found = self._solution
        if not isinstance(f, Mapping):
            raise AdjustmentError('f must give a coefficient by point, as in {"B": 1, "A": -1}.')
        index = {name: i for i, name in enumerate(found.points)}
        terms, value = {}, 0.0
        for key, coefficient in f.items():
            name, axis = map(str, key) if isinstance(key, tuple) else (str(key), "h")
            if (
                name not in index
                or axis not in found.coordinates
                or np.isnan(found.coordinates[axis][index[name]])
            ):
                raise AdjustmentError(f"f names {key!r}, but the network has no {axis} of {name}.")
            terms[name, axis] = numbers(coefficient, f"f[{key!r}]").item()
            value += 1000 * terms[name, axis] * float(found.coordinates[axis][index[name]])
        cofactor = max(found.cofactor_of(terms), 0.0)
        return FunctionResult(
            value, 1 / cofactor if cofactor else math.inf, self._scale * cofactor**0.5
        )

    def _name(self, i: int) -> str:
        seen = self._solution.observations
        kind = "" if seen["kind"][i] == "dh" else seen["kind"][i] + " "
        if seen["backsight"][i]:
            rays = f"from {seen['backsight'][i]} to {seen['to'][i]}"
            return f"angle at {seen['from'][i]} {rays} (no. {i + 1})"
        return f"{kind}{seen['from'][i]} → {seen['to'][i]} (no. {i + 1})"

    def _names(self, indices: tuple[int, ...], most: int = 6) -> str:
        more = [f"{len(indices) - most} more"] * (len(indices) > most)
        return listing([*map(self._name, indices[:most]), *more])

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Everything that the user should know before trusting the result."""
        tests, notes = self.tests, []
        if tests.suspects:
            notes.append(self._about_suspects())
        if tests.passed is False and tests.m0_prior:
            worse = self.m0 > tests.m0_prior
            notes.append(
                f"The global test fails: m0 is {significant(self.m0 / tests.m0_prior, 3)} times "
                "what was expected. "
                + (
                    "Look for a blunder, or for mean errors stated too small."
                    if worse
                    else "The stated mean errors seem too large."
                )
            )
        if not self.dof:
            rest = " Mean errors rest on the stated ones." if tests.m0_prior else ""
            notes.append(f"No redundancy: nothing is checked, and m0 is undetermined.{rest}")
        elif tests.unchecked:
            notes.append(
                f"Nothing checks {self._names(tests.unchecked)}: a blunder there would not show."
            )
        if self.dof == 1 and tests.m0_prior is None:
            notes.append("With a redundancy of 1 and no expected accuracy, no test is possible.")
        return (*notes, *self.network.warnings)

    def _about_suspects(self) -> str:
        tests, seen = self.tests, self._solution.observations
        first, error = tests.suspects[0], tests.estimated_errors
        name = "standardised correction" if tests.m0_prior else "τ ="
        statistic = f"{name} {abs(tests.standardised[first]):.3f}, limit {tests.limit:.3f}"
        if len(tests.suspects) == 1:
            side = "large" if error[first] > 0 else "small"
            text = (
                f"Likely blunder: {self._name(first)} seems {significant(abs(error[first]), 3)} "
                f"{seen['unit'][first]} too {side} ({statistic})."
            )
        else:
            text = (
                f"Likely blunder in one of {self._names(tests.suspects)} ({statistic}). "
                "No test can tell these apart."
            )
        # A reversed sign makes a height difference wrong by twice its value.
        reversed_ones = tuple(
            i
            for i in tests.suspects
            if seen["kind"][i] == "dh"
            and abs(error[i] - 2000 * seen["observed"][i]) < 0.05 * abs(error[i])
        )
        if reversed_ones:
            text += f" A reversed sign of {self._names(reversed_ones)} would explain it."
        return text + " Nothing was removed: check the field book, mend it and adjust again."

    def to_json(self) -> str:
        """What `lsqbook adjust --json` prints. Whatever is undetermined is null."""

        def records(columns: dict[str, Any]) -> list[dict[str, Any]]:
            lists = [x.tolist() if isinstance(x, np.ndarray) else x for x in columns.values()]
            return list(map(dict, map(zip, repeat(tuple(columns)), zip(*lists, strict=True))))

        tests = self.tests
        points = records(self._point_columns())
        return orjson.dumps(
            {
                "dof": self.dof,
                "m0": self.m0,
                "m0_prior": tests.m0_prior,
                "pvv": self.pvv,
                "datum": self._solution.datum,
                "warnings": self.warnings,
                "global_test_passed": tests.passed,
                "limit": tests.limit,
                "suspects": tests.suspects,
                "unchecked": tests.unchecked,
                "inseparable": tests.inseparable,
                "points": dict(zip(self._solution.points, points, strict=True)),
                "observations": records(self._observation_columns()),
            },
            option=orjson.OPT_SERIALIZE_NUMPY,
        ).decode()

    def _table(self, most: int | None = MOST_ROWS) -> Table:
        columns = self._point_columns()
        count = len(self._solution.points)
        rows = [
            [name, *(_cell(key, values[i]) for key, values in columns.items())]
            for i, name in enumerate(self._solution.points[:most])
        ]
        unit = f" {self.network.m0_unit}".rstrip() if self.dof else ""
        cut = f"The first {len(rows)} of {count} points. " * (len(rows) < count)
        note = "\n".join([cut + self._summary() + unit, *self.warnings])
        return Table(["point", *columns], rows, note=note)


def _cell(column: str, value: float) -> str:
    decimals = 4 if column.endswith("_m") else 1 if column.endswith("_deg") else 2
    return "–" if math.isnan(value) else fixed(value, decimals)
