"""The answers to the exercises of lesson 22."""

import numpy as np
import sympy as sp

from lsqbook.datasets import load
from lsqbook.teaching.grading import Answer, Formula, Number


def one_observation() -> dict[str, Answer]:
    return {
        "standardised": Number(
            4.2,
            0.02,
            mistakes={
                "Divide by the mean error of the correction, not of the observation.": 2.1,
                "It is the root of r.": 8.4,
            },
        ),
        "blunder": Number(
            -25.2,
            0.1,
            mistakes={
                "A positive correction means that the observation is too small.": 25.2,
                "The correction shows only the share r of the blunder.": -6.3,
            },
        ),
        "detectable": Number(
            24.78, 0.1, mistakes={"This one is caught only half the time. Use 4.13.": 3.29 * 6}
        ),
    }


def bad_reading() -> dict[str, Answer]:
    n, sigma, delta = sp.symbols("n sigma delta")
    return {
        "r": Formula(1 - 1 / n, mistakes={"This is the share that goes into the mean.": 1 / n}),
        "detectable": Formula(
            delta * sigma * sp.sqrt(n / (n - 1)),
            mistakes={"It is the root of r.": delta * sigma * n / (n - 1)},
        ),
    }


def detective() -> dict[str, Answer]:
    # What the other lines predict for the spoilt one.
    lines, spoilt = load("template-levelling"), 7**5 % 13 % 6
    points = sorted({*lines["from"], *lines["to"]})
    A = np.transpose([1.0 * (lines["to"] == name) - (lines["from"] == name) for name in points])
    L = 1000 * lines["dh_m"].to_numpy() + 12 * (np.arange(11) == spoilt)
    root = lines["length_km"].to_numpy() ** -0.5
    without, whole = (
        np.linalg.lstsq(A * k[:, None], L * k)[0] for k in (root * (np.arange(11) != spoilt), root)
    )
    return {
        "line": Number(spoilt + 1, 0.01, mistakes={"Count the lines from 1.": spoilt}),
        "blunder": Number(
            (L - A @ without)[spoilt],
            0.1,
            mistakes={
                "The correction shows only the share r of the blunder.": (L - A @ whole)[spoilt]
            },
        ),
    }
