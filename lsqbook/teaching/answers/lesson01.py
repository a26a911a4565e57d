"""The answers to the exercises of lesson 01."""

import numpy as np
import sympy as sp

from lsqbook.datasets import load
from lsqbook.teaching.answers import (
    METRES,
    VARIANCE,
)
from lsqbook.teaching.grading import Answer, Formula, Number, Word


def two_halves() -> dict[str, Answer]:
    w = load("triangle-misclosures")["w_arcsec"].to_numpy()
    answers: dict[str, Answer] = {}
    for name, half in [("first", w[:11]), ("second", w[11:])]:
        mistakes = {
            "This is the average error t. The mean error uses squares.": np.abs(half).mean(),
            "True errors need no n − 1: divide by n.": np.linalg.norm(half) / 10**0.5,
        }
        if name == "second":  # the first mean error is too near 1 to be told from its square
            mistakes[VARIANCE] = half @ half / 11
        answers[name] = Number(np.linalg.norm(half) / 11**0.5, 0.006, mistakes=mistakes)
    return answers


def most_uneven() -> dict[str, Answer]:
    N = sp.Symbol("N")
    mistakes = {
        "This is t/m. Turn it over.": 1 / sp.sqrt(N),
        "This is m²/t². Take the root.": N,
        "In m the divisor N stands under the root too.": sp.Integer(1),
    }
    return {"ratio": Formula(sp.sqrt(N), mistakes=mistakes)}


def distance_meter() -> dict[str, Answer]:
    errors = -np.array([3.1, 4.6, 2.4, 3.9, 5.2, 2.8, 3.5, 4.1])
    m = np.linalg.norm(errors) / 8**0.5
    from_mean = "You measured from the mean of the readings. Here the true value is known."
    return {
        "errors": Number(
            errors,
            0.01,
            mistakes={
                "The signs are reversed: ε is true minus observed.": -errors,
                METRES: errors / 1000,
                from_mean: errors - errors.mean(),
            },
        ),
        "m": Number(m, 0.03, mistakes={METRES: m / 1000, VARIANCE: m**2, from_mean: errors.std()}),
        "kind": Word(
            "regular",
            mistakes={
                "Irregular errors are as often plus as minus. Are these?": "irregular",
                "A gross error strikes one reading. Does one stand out here?": "gross",
            },
        ),
    }
