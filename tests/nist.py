"""Read a file of NIST's Statistical Reference Datasets."""

import re
from dataclasses import dataclass

import numpy as np
import sympy as sp


@dataclass
class Case:
    name: str
    observed: np.ndarray
    certified: np.ndarray
    deviations: np.ndarray
    design: np.ndarray = None  # of a linear case
    model: sp.Expr = None  # the rest, of a nonlinear one
    data: dict = None
    starts: list = None


def read(path):
    text = path.read_text()
    first, last = map(int, re.search(r"Data\s+\(lines\s+(\d+) to\s+(\d+)", text).groups())
    y, *xs = np.loadtxt(text.splitlines()[first - 1 : last]).T
    if "Linear Least" in text:
        rows = np.array(re.findall(r"^\s+B(\d+)\s+(\S+)\s+(\S+)\s*$", text, re.M), float)
        columns = [xs[0] ** k for k in rows[:, 0]] if len(xs) == 1 else [np.ones(len(y)), *xs]
        return Case(path.stem, y, rows[:, 1], rows[:, 2], design=np.column_stack(columns))
    rows = np.array(re.findall(r"^\s+b\d+ =\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)", text, re.M), float)
    log, formula = re.search(r"^\s+(log\[)?y\]?\s+= (.*?)\+\s+e\s*$", text, re.M | re.S).groups()
    formula = " ".join(formula.translate(str.maketrans("[]", "()")).split())
    data = dict(zip(sp.symbols("x," if len(xs) == 1 else "x1 x2"), xs, strict=True))
    starts = [dict(zip(sp.symbols(f"b1:{len(rows) + 1}"), s, strict=True)) for s in rows.T[:2]]
    model = sp.sympify(formula.replace("arctan", "atan"))
    observed = np.log(y) if log else y
    return Case(path.stem, observed, rows[:, 2], rows[:, 3], None, model, data, starts)


def digits(found, certified):
    """The correct digits of the worst entry; against a certified zero, the decimals."""
    error = np.abs(found - certified) / np.where(certified, np.abs(certified), 1)
    return float(np.clip(-np.log10(max(error.max(), 1e-15)), 0, 15))
