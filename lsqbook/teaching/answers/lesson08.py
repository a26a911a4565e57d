"""The answers to the exercises of lesson 08."""

import numpy as np
import sympy as sp

from lsqbook.datasets import load
from lsqbook.teaching.answers import (
    DIVIDED_BY_N,
    VARIANCE,
)
from lsqbook.teaching.grading import Answer, Formula, Number


def parabola() -> dict[str, Answer]:
    stations = load("barometers")
    line, curve = (
        np.polyfit(stations["h_m"], stations["B_mm"], k, full=True)[1][0] for k in (1, 2)
    )
    return {
        "gain": Number(
            line - curve,
            0.003,
            mistakes={"This is the new [vv]. By how much has it fallen?": curve},
        ),
        "m": Number(
            (curve / 6) ** 0.5,
            0.005,
            mistakes={
                DIVIDED_BY_N: (curve / 9) ** 0.5,
                "There are three unknowns now, so the redundancy is 6.": (curve / 7) ** 0.5,
                VARIANCE: curve / 6,
            },
        ),
    }


def shared_error() -> dict[str, Answer]:
    n, m, c = sp.symbols("n m c")
    return {
        "ee": Formula(
            n * (m**2 + c**2), mistakes={"The mixed term 2cε averages zero.": n * (m + c) ** 2}
        ),
        "vv": Formula(
            (n - 1) * m**2,
            mistakes={
                "The theorem is for independent errors. Does c change any v?": (n - 1)
                * (m**2 + c**2)
            },
        ),
    }


def counting() -> dict[str, Answer]:
    fixed_height = "The fixed height is not an unknown."
    return {
        "m0": Number(
            (13.5 / 6) ** 0.5,
            0.01,
            mistakes={
                DIVIDED_BY_N: (13.5 / 14) ** 0.5,
                fixed_height: (13.5 / 5) ** 0.5,
                VARIANCE: 13.5 / 6,
            },
        ),
        "r": Number(
            6 / 14,
            0.005,
            mistakes={fixed_height: 5 / 14, "This is the share that is hidden.": 8 / 14},
        ),
    }
