"""The answers to the exercises of lesson 04."""

import numpy as np
import sympy as sp

from lsqbook.teaching.answers import (
    METRES,
    NO_WEIGHTS,
    VARIANCE,
)
from lsqbook.teaching.grading import Answer, Formula, Number


def three_instruments() -> dict[str, Answer]:
    L, m = np.array([815.432, 815.441, 815.427]), np.array([2.0, 6.0, 3.0])
    x, M = np.average(L, weights=m**-2), np.sum(m**-2) ** -0.5
    unsquared = "You weighted by 1/m. Weights go with 1/m²."
    from_v = 1000 * np.sqrt(np.average((x - L) ** 2, weights=m**-2) / 2)
    return {
        "x": Number(
            x, 0.00025, mistakes={NO_WEIGHTS: L.mean(), unsquared: np.average(L, weights=1 / m)}
        ),
        "M": Number(
            M,
            0.02,
            mistakes={
                unsquared: np.sum(1 / m) ** -0.5,
                METRES: M / 1000,
                VARIANCE: M**2,
                "This comes from the corrections. Use the stated mean errors alone.": from_v,
            },
        ),
    }


def weight_of_difference() -> dict[str, Answer]:
    p, q = sp.symbols("p q")
    reciprocal = "This is the reciprocal of the weight, 1/P."
    return {
        "difference": Formula(
            p * q / (p + q),
            mistakes={
                reciprocal: 1 / p + 1 / q,
                "Weights add in a mean. In a difference, their reciprocals do.": p + q,
                "Errors add in a difference too; nothing is subtracted.": p * q / (q - p),
            },
        ),
        "triple": Formula(
            p / 9,
            mistakes={
                reciprocal: 9 / p,
                "The mean error triples, and the weight goes with its square.": p / 3,
                "Multiplying makes the error larger, so the weight must fall.": 9 * p,
            },
        ),
    }


def horizon() -> dict[str, Answer]:
    shares = np.array([4, 2, 2, 1]) / 9
    v = -6 * shares
    pvv = np.array([2, 4, 4, 8]) @ v**2
    return {
        "v": Number(
            v,
            0.04,
            mistakes={
                "The sum is too large, so the corrections must be negative.": -v,
                NO_WEIGHTS: np.full(4, -1.5),
                "The best angle got the most. Share by 1/p, not by p.": v[::-1],
            },
        ),
        "m0": Number(
            pvv**0.5,
            0.05,
            mistakes={
                VARIANCE: pvv,
                "Only one observation is redundant here, not three.": (pvv / 3) ** 0.5,
            },
        ),
    }
