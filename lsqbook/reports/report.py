"""The report on an adjusted network: in a terminal, in a notebook, as HTML and as CSV."""

import csv
import html
import io
import math
import os
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.storage import write_whole
from lsqbook.survey.levelling import LevellingNetwork
from lsqbook.survey.loops import Loop
from lsqbook.survey.results import MOST_ROWS, NetworkAdjustment
from lsqbook.tables import Table, as_html, fixed, significant

if TYPE_CHECKING:
    from lsqbook.reports.pictures import Picture

MOST_ROWS_IN_HTML = 5000
_STYLE = (
    "body{font:15px/1.45 system-ui,sans-serif;max-width:62em;margin:2em auto;padding:0 1em}"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}td,th{padding:2px 10px}"
    "th{border-bottom:1px solid}tbody tr:nth-child(even){background:#f3f3f3}"
    ".lsq-table{overflow-x:auto;margin:1.5em 0}img{max-width:100%}"
)


@dataclass(frozen=True, repr=False)
class Report:
    """What `report` returns. Print it, show it in a notebook, or save it.

    >>> import lsqbook as lsq
    >>> "–S" in repr(report(lsq.read_network(lsq.load("baden")).adjust()))
    True
    """

    result: NetworkAdjustment

    @property
    def _title(self) -> str:
        return f"Adjustment of {self.result.network.title or 'a network'}"

    @cached_property
    def _loops(self) -> tuple[list[Loop], str]:
        """The loops of the heights, or else the reason why there is no list of them."""
        network = self.result.network
        for part in getattr(network, "parts", [network]):
            if isinstance(part, LevellingNetwork):
                try:
                    return part.loops(), ""
                except AdjustmentError as error:
                    return [], str(error)
        return [], ""

    def _summary(self) -> Table:
        result, tests = self.result, self.result.tests
        unit = f" {result.network.m0_unit}".rstrip() * bool(result.dof)
        verdict = (
            "not possible: no expected accuracy was given (m0)" if result.dof else "not possible"
        )
        if tests.passed is not None and tests.m0_prior:
            low, high = (significant(tests.m0_prior * bound, 3) for bound in tests.bounds)
            verdict = (
                f"{'passed' if tests.passed else 'FAILED'}: m0 should lie between {low} and {high}"
            )
        snooping = "not possible"
        if result.dof and not math.isnan(tests.limit):
            worst = np.nan_to_num(np.abs(tests.standardised)).max()
            snooping = (
                f"{'SUSPECT FOUND' if tests.suspects else 'no suspect'}: the largest standardised "
                f"correction is {worst:.2f}, the limit {tests.limit:.2f}"
            )
        rows = [
            ["observations", str(len(result.v))],
            ["redundancy", str(result.dof)],
            ["m0", significant(result.m0) + unit],
            ["global test", verdict],
            ["data snooping", snooping],
        ]
        twins = [
            f"No test can tell apart {result._names(group)}." for group in tests.inseparable[:8]
        ]
        if (more := len(tests.inseparable) - len(twins)) > 0:
            twins.append(f"There are {more} more such groups.")
        scale = ["Mean errors rest on the expected m0."] * result.network.scale_by_prior
        notes = [*result.warnings, result._solution.datum, *scale, *twins, self._loops[1]]
        return Table(["summary", ""], rows, note="\n".join(filter(None, notes)), labels=2)

    def _worst_first(self, most: int) -> list[int]:
        sizes = np.nan_to_num(np.abs(self.result.tests.standardised)).round(6)
        return np.argsort(-sizes, kind="stable")[:most].tolist()

    def _observations(self, most: int) -> Table:
        columns, count = self.result._observation_columns(), len(self.result.v)
        if set(columns["kind"]) == {"dh"}:
            del columns["kind"]
        del columns["adjusted"]
        decimals = {"observed": 5, "v": 2, "redundancy": 3, "standardised": 2, "detectable": 1}

        def cell(key: str, value: Any) -> str:
            return (
                value
                if key not in decimals
                else "–"
                if math.isnan(value)
                else fixed(value, decimals[key])
            )

        rows = [
            [str(i + 1), *(cell(key, values[i]) for key, values in columns.items())]
            for i in sorted(self._worst_first(most))
        ]
        title = "Observations" + f": the {most} of {count} that fit worst" * (count > most)
        return Table(["no.", *columns], rows, title, labels=1 + list(columns).index("observed"))

    def _loop_columns(self) -> dict[str, Any]:
        loops = self._loops[0]
        return {
            "loop": [loop.name for loop in loops],
            "points": ["–".join(loop.points) for loop in loops],
            "length_km": np.array([loop.length for loop in loops]),
            "misclosure_mm": np.array([loop.misclosure for loop in loops]),
            "for_weight_1": np.array([loop.misclosure / loop.cofactor**0.5 for loop in loops]),
        }

    def _tables(self, most: int) -> list[Table]:
        points = self.result._table(most)
        count = len(self.result._solution.points)
        title = "Points" + f": the first {most} of {count}" * (count > most)
        tables = [self._summary(), replace(points, title=title, note=""), self._observations(most)]
        if loops := self._loops[0]:
            columns = self._loop_columns()
            rows = [
                [
                    name,
                    way if len(way) < 50 else f"{way[:30]} … {way[-15:]}",
                    *("–" if math.isnan(x) else fixed(x, 1) for x in figures),
                ]
                for name, way, *figures in list(zip(*columns.values(), strict=True))[:most]
            ]
            title = "Loops" + f": the first {most} of {len(loops)}" * (len(loops) > most)
            note = (
                "for_weight_1 is the misclosure over the root of the loop's [1/p]: compare with m0."
            )
            tables.append(Table(list(columns), rows, title, note, labels=2))
        return tables

    def _text_plot(self) -> str:
        tests = self.result.tests
        worst = [i for i in self._worst_first(10) if abs(tests.standardised[i]) > 0]
        if not worst:
            return ""
        full = max(abs(tests.standardised[worst[0]]), np.nan_to_num(tests.limit))
        bars = [(self.result._name(i), abs(tests.standardised[i])) for i in worst]
        bars += [("limit", tests.limit)] * (not math.isnan(tests.limit))
        rows = [[name, "#" * round(40 * size / full)] for name, size in bars]
        return repr(Table(["The largest standardised corrections", ""], rows, labels=2))

    @property
    def plot(self) -> "Picture":
        """The network with its mean errors, and the standardised corrections."""
        from lsqbook.reports.networks import overview

        return overview(self.result)

    def __repr__(self) -> str:
        parts = [self._title, *map(repr, self._tables(MOST_ROWS)), self._text_plot()]
        return "\n\n".join(filter(None, parts))

    def _ipython_display_(self) -> None:
        from IPython.display import display

        summary, *tables = self._tables(MOST_ROWS)
        display(replace(summary, title=self._title), self.plot, *tables)

    def _html(self, most: int) -> str:
        image, _ = self.plot._repr_mimebundle_()
        summary, *tables = (table._repr_html_() for table in self._tables(most))
        alt = html.escape(image["text/plain"])
        picture = f'<img src="data:image/png;base64,{image["image/png"]}" alt="{alt}">'
        return "\n".join([f"<h2>{as_html(self._title)}</h2>", summary, picture, *tables])

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write one HTML file that needs nothing else."""
        page = (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            f"<title>{html.escape(self._title)}</title><style>{_STYLE}</style></head>\n"
            f"<body>\n{self._html(MOST_ROWS_IN_HTML)}\n</body></html>\n"
        )
        _write({Path(path): page.encode(errors="replace")}, overwrite)

    def save_tables(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write adjusted-points.csv, adjusted-observations.csv and adjusted-loops.csv, in full."""
        result = self.result
        tables = {
            "points": {"point": result._solution.points} | result._point_columns(),
            "observations": result._observation_columns(),
        } | ({"loops": self._loop_columns()} if self._loops[0] else {})
        _write(
            {
                Path(folder, f"adjusted-{name}.csv"): as_csv(columns)
                for name, columns in tables.items()
            },
            overwrite,
        )


def as_csv(columns: dict[str, Any]) -> bytes:
    """A table for a spreadsheet. Text that would pass for a formula gets a leading apostrophe."""

    def cell(value: Any) -> str:
        if isinstance(value, str):
            return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value
        return "" if math.isnan(value) else f"{round(float(value), 7):z.15g}"

    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows(map(cell, row) for row in zip(*columns.values(), strict=True))
    return text.getvalue().encode("utf-8-sig")  # the mark tells Excel the encoding


def _write(files: dict[Path, bytes], overwrite: bool) -> None:
    if not overwrite and (taken := [path for path in files if os.path.lexists(path)]):
        raise AdjustmentError(
            f"{taken[0]} exists already. Choose another name, or ask to overwrite it."
        )
    for path, content in files.items():
        write_whole(path, content)


def report(result: NetworkAdjustment) -> Report:
    """The full report on the result of `read_network(...).adjust()`.

    >>> import lsqbook as lsq
    >>> print(report(lsq.read_network(lsq.load("baden")).adjust()))  # doctest: +ELLIPSIS
    Adjustment of a network ... m0 3.304 mm/√km ...
    """
    if not isinstance(result, NetworkAdjustment):
        raise AdjustmentError("A report is made from the result of read_network(...).adjust().")
    return Report(result)
