"""The tables of quantiles on the page of formulas are right to the last digit that they print."""

import re

import numpy as np
import pytest
from lessons import FORMULAS, cells
from scipy import stats

PAGE = "\n\n".join(cell.source for cell in cells(FORMULAS))


def tables(heading):
    """The tables under a heading, each as rows of text. The first row holds the column heads."""
    section = PAGE.split(f"### {heading}")[1].split("###")[0]
    found = []
    for table in re.findall(r"(?:^\|.*\n?)+", section, re.MULTILINE):
        head, _, *rows = [line.strip("| ").split(" | ") for line in table.splitlines()]
        found.append([head, *rows])
    return found


def entries(heading):
    """Each entry of a table, with the redundancy of its row and the head of its column."""
    ((head, *rows),) = tables(heading)
    assert len(rows) >= 16
    for r, *row in rows:
        for column, printed in zip(head[1:], row, strict=True):
            yield np.inf if r == "∞" else int(r), column, printed


def is_rounded(printed, exact):
    return abs(float(printed) - exact) <= 0.5 * 10.0 ** -len(printed.partition(".")[2])


def test_the_page_has_no_code():
    assert {cell.cell_type for cell in cells(FORMULAS)} == {"markdown"}


def test_the_normal_law():
    functions = [stats.norm.ppf, stats.norm.cdf]
    for (head, row), function in zip(tables("The normal law"), functions, strict=True):
        for at, printed in zip(head[1:], row[1:], strict=True):
            assert is_rounded(printed, function(float(at))), at


def tau(q, r):
    """τ²/r is one square's share in a sum of r, which follows a beta distribution."""
    if r == np.inf:
        return stats.norm.ppf(q)
    return np.sqrt(r * stats.beta.ppf(2 * q - 1, 1 / 2, (r - 1) / 2))


def ellipse_factor(share, r):
    """In the plane, F and χ² have closed forms."""
    if r == np.inf:
        return np.sqrt(-2 * np.log(1 - share))
    return np.sqrt(r * ((1 - share) ** (-2 / r) - 1))


@pytest.mark.parametrize("heading", ["Student's t", "Chi squared"])
def test_quantiles_that_depend_on_one_redundancy(heading):
    laws = {"$t$": stats.t.ppf, r"$\tau$": tau, "$k$": ellipse_factor, r"$\chi^2$": stats.chi2.ppf}
    for r, column, printed in entries(heading):
        symbol, q = column.split(", ")
        if (symbol, r) == (r"$\tau$", 1):  # every τ is then ±1, and nothing can be tested
            assert printed == "–"
        else:
            assert is_rounded(printed, laws[symbol](float(q), r)), (r, column)


@pytest.mark.parametrize("q", [0.95, 0.975])
def test_fishers_ratio(q):
    for j, column, printed in entries(f"F at {q}"):
        i = int(column.removeprefix("$i$ = "))
        assert is_rounded(printed, stats.f.ppf(q, i, j)), (i, j)
