"""The answers to the exercises of lesson 19."""

import numpy as np
import sympy as sp

from lsqbook.teaching.answers import (
    SIGN_OF_V,
    VARIANCE,
)
from lsqbook.teaching.grading import Answer, Formula, Number


def who_is_right() -> dict[str, Answer]:
    z, m = np.arange(1, 5), np.array([0.28, 0.62, 0.71, 0.91])
    v = np.polyval([-0.021, 0.083, 0.216], z) - m / z
    sums = np.array([np.sum(z**k * v) for k in range(3)])
    should = "That is what they should be. What are they with his coefficients?"
    return {"sums": Number(sums, 0.001, mistakes={SIGN_OF_V: -sums, should: np.zeros(3)})}


def best_sight() -> dict[str, Answer]:
    c, delta = sp.symbols("c delta")
    return {
        "z": Formula(
            c / delta, mistakes={"This makes one set-up best, not the kilometre.": sp.Integer(0)}
        )
    }


def two_routes() -> dict[str, Answer]:
    variances = np.array([50 * 0.25**2, 40 * 0.30**2])
    ratio = variances[1] / variances[0]
    return {
        "M": Number(
            variances**0.5,
            0.01,
            mistakes={"One set-up covers two sights.": (2 * variances) ** 0.5, VARIANCE: variances},
        ),
        "p": Number(
            ratio,
            0.01,
            mistakes={
                "This is the rule 1/s.": 2,
                "Weights go with 1/M², not 1/M.": ratio**0.5,
                "Turn it over.": 1 / ratio,
            },
        ),
    }
