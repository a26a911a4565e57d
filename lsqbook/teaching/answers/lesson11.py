"""The answers to the exercises of lesson 11."""

import numpy as np
import sympy as sp

from lsqbook.datasets import load
from lsqbook.teaching.answers import (
    DIVIDED_BY_N,
    MILLIMETRES,
    NO_WEIGHTS,
    SIGN_OF_L,
)
from lsqbook.teaching.grading import Answer, Formula, Number


def logarithms() -> dict[str, Answer]:
    stations, B = load("barometers"), sp.Symbol("B")
    h, logs = stations["h_m"], np.log10(stations["B_mm"])
    return {
        "weight": Formula(
            B**2,
            mistakes={"This is the reciprocal weight.": B**-2, "Weights go with 1/m², not 1/m.": B},
        ),
        "Y": Number(
            -1 / np.polyfit(h, logs, 1, w=stations["B_mm"])[0],
            1,
            mistakes={
                NO_WEIGHTS: -1 / np.polyfit(h, logs, 1)[0],
                "This belongs to natural logarithms. Y is for the base 10.": -1
                / np.polyfit(h, logs, 1, w=stations["B_mm"])[0]
                / np.log(10),
            },
        ),
    }


def distance_equation() -> dict[str, Answer]:
    Dx, Dy, s = sp.symbols("Dx Dy s")
    s0 = sp.sqrt(Dx**2 + Dy**2)
    observed = "Nearly the same in practice, but derivatives are taken at the approximate point."
    return {
        "a": Formula(Dx / s0, mistakes={observed: Dx / s}),
        "b": Formula(Dy / s0, mistakes={observed: Dy / s}),
        "l": Formula(s0 - s, mistakes={SIGN_OF_L: s - s0}),
    }


def four_distances() -> dict[str, Answer]:
    known = np.array([[0, 0], [900, 50], [850, 700], [100, 650]])
    observed = np.array([503.561, 543.082, 600.369, 477.343])
    path = [np.array([400.0, 300.0])]
    for _ in range(5):
        s = np.linalg.norm(path[-1] - known, axis=1)
        path.append(path[-1] + np.linalg.lstsq((path[-1] - known) / s[:, None], observed - s)[0])
    vv = np.sum((s - observed) ** 2)
    return {
        "xy": Number(path[-1], 0.001, mistakes={"This is the first step. Iterate.": path[1]}),
        "m": Number(
            (vv / 2) ** 0.5,
            0.0005,
            mistakes={DIVIDED_BY_N: (vv / 4) ** 0.5, MILLIMETRES: 1000 * (vv / 2) ** 0.5},
        ),
    }
