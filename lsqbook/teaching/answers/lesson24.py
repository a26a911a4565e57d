"""The answers to the exercises of lesson 24."""

from typing import Any

import numpy as np
import sympy as sp

from lsqbook.datasets import load
from lsqbook.numeric.inputs import Array
from lsqbook.teaching.grading import Answer, Formula, Number


def _design(pairs: list[Any], points: Any) -> Array:
    return np.array(
        [[(end == name) - (start == name) for name in points] for start, end in pairs], float
    )


def colleague() -> dict[str, Answer]:
    A = _design("AB BC CA BD DC DE EA EC".split(), "BCDE")
    dh = np.array([2.4310, -1.1052, -1.3271, 0.8766, -1.9809, -4.2003, 0.8941, 2.2195])
    root = np.array([1.2, 0.9, 1.4, 1.1, 0.8, 1.3, 1.5, 1.0]) ** -0.5
    right, unmended = (
        100 + np.linalg.lstsq(A * root[:, None], each * root)[0][3]
        for each in (dh, np.where(np.arange(8) == 4, -dh, dh))
    )
    return {
        "line": Number(
            5, 0.01, mistakes={"Count the levelled lines only, without the headings.": 6}
        ),
        "H": Number(
            right,
            0.0002,
            mistakes={"The wrong sign is still in.": unmended, "Hold A at 100 m.": right - 100},
        ),
    }


def counting_fill() -> dict[str, Answer]:
    j, unknowns = sp.Symbol("j"), "The square has j² unknowns, not j."
    return {
        "row_by_row": Formula(j**4 / 2, mistakes={unknowns: j**3 / 2}),
        "full": Formula(j**6 / 6, mistakes={unknowns: j**3 / 6}),
    }


def one_more_line() -> dict[str, Answer]:
    # The new loop is the two lines at the Gate, and the old network between Farm and Mill.
    lines = load("template-levelling")[:10]
    A = _design(
        list(zip(lines["from"], lines["to"], strict=True)),
        "Farm Church Bridge School Quarry".split(),
    )
    between = np.linalg.inv(A.T / lines["length_km"].to_numpy() @ A)[0, 0]
    r = 0.4 / (0.4 + 0.9 + between)
    return {
        "r": Number(
            r, 0.003, mistakes={"This belongs to the new line, Gate → Mill.": r * 0.9 / 0.4}
        ),
        "detectable": Number(4.132 * (0.4 / r) ** 0.5, 0.05),
    }
