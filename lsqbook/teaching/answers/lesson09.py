"""The answers to the exercises of lesson 09."""

import numpy as np
import sympy as sp

from lsqbook.datasets import load
from lsqbook.teaching.answers import (
    DIVIDED_BY_N,
    VARIANCE,
)
from lsqbook.teaching.grading import Answer, Formula, Number


def kandel() -> dict[str, Answer]:
    brackets = load("kandel").set_index("row").to_numpy()
    N, Q = brackets[:6, :6], np.linalg.inv(brackets[:6, :6])
    vv = np.linalg.det(brackets) / np.linalg.det(N)
    m0 = (vv / 10) ** 0.5
    diagonal = "A diagonal entry of N is not a weight. Use the last pivot, or the inverse of N."
    answers: dict[str, Answer] = {
        "m0": Number(m0, 0.02, mistakes={DIVIDED_BY_N: (vv / 16) ** 0.5, VARIANCE: vv / 10})
    }
    for k in (5, 0):
        mistakes = {
            diagonal: m0 / N[k, k] ** 0.5,
            "Take the root of the weight coefficient.": m0 * Q[k, k],
        }
        answers[f"M{k + 1}"] = Number(m0 * Q[k, k] ** 0.5, 0.02, mistakes=mistakes)
    return answers


def intercept() -> dict[str, Answer]:
    n, mean, S = sp.symbols("n b_mean S")
    Q = sp.Matrix([[n, n * mean], [n * mean, S + n * mean**2]]).inv()
    mistakes = {"This would hold if the slope were known.": 1 / n, "This is [ββ].": 1 / S}
    return {"Qxx": Formula(Q[0, 0], mistakes=mistakes)}


def meter_constant() -> dict[str, Answer]:
    known = "This would hold if the distances were known. Invert the whole of N."
    answers: dict[str, Answer] = {}
    for name, k in [("three", 3), ("four", 4)]:
        cofactor = 6 / ((k - 1) * (k - 2))  # for all distances between k marks
        mistakes = {known: (2 / (k * (k - 1))) ** 0.5} | ({VARIANCE: cofactor} if k == 3 else {})
        answers[name] = Number(cofactor**0.5, 0.01, mistakes=mistakes)
    return answers
