"""The answers to the exercises of lesson 23."""

import numpy as np
import sympy as sp
from scipy.optimize import least_squares

from lsqbook.datasets import load
from lsqbook.numeric.inputs import Array
from lsqbook.teaching.grading import Answer, Formula, Number


def ellipse() -> dict[str, Answer]:
    squares, directions = np.linalg.eigh([[13, -4], [-4, 7]])
    b, a = 2 * np.sqrt(squares)
    theta = np.degrees(np.arctan(directions[1, 1] / directions[0, 1])) % 180
    dropped = "This is the mean error of a coordinate. The mixed term turns the axes."
    return {
        "a": Number(a, 0.03, mistakes={dropped: 2 * 13**0.5, "Multiply by m₀.": a / 2}),
        "b": Number(b, 0.03, mistakes={dropped: 2 * 7**0.5, "Multiply by m₀.": b / 2}),
        "theta": Number(
            theta,
            0.3,
            mistakes={
                "This is the short axis.": theta - 90,
                "Mind the sign of the mixed term.": 180 - theta,
                "Add 180°.": theta - 180,
            },
        ),
    }


def round_ellipse() -> dict[str, Answer]:
    m_s, m_t = sp.symbols("m_s m_t")
    return {
        "s": Formula(
            m_s / m_t, mistakes={"Across the line the mean error is s·mₜ. Solve for s.": m_t / m_s}
        )
    }


def _m0(held: dict[str, complex]) -> float:
    """m0 of the simulated network with these points held, by a general-purpose minimiser."""
    rows = load("template-observations").fillna("").to_dict("records")
    rough = {"B": 5150 + 2900j, "C": 4200 + 2550j, "P": 4820 + 2431j, "Q": 4610 + 2906j}
    moving = [name for name in rough if name not in held]

    def standardised(shifts: Array) -> Array:
        at = held | {
            name: rough[name] + complex(*shifts[2 * k : 2 * k + 2]) for k, name in enumerate(moving)
        }
        gaps = []
        for row in rows:
            ray = at[row["to"]] - at[row["from"]]
            back = at[row["backsight"]] - at[row["from"]] if row["backsight"] else 1
            turn = (np.angle(ray / back, deg=True) / 0.9 - row["value"] + 200) % 400 - 200
            gaps.append(1000 * (abs(ray) - row["value"]) if row["unit"] == "m" else 10_000 * turn)
        v = np.array(gaps)
        for one_set in (v[:3], v[3:6], v[6:10]):
            one_set -= one_set.mean()
        return v / [row["sd"] for row in rows]

    found = least_squares(standardised, np.zeros(2 * len(moving)), jac="3-point")
    return float(np.sqrt(2 * found.cost / (16 - 3 - 2 * len(moving))))


def moved_point() -> dict[str, Answer]:
    known = {"A": 5000 + 2000j, "B": 5150 + 2900j, "C": 4200 + 2550j}
    return {
        "fixed": Number(
            _m0(known | {"C": known["C"] + 0.06}),
            0.02,
            mistakes={"This is with the original C.": _m0(known)},
        ),
        "free": Number(_m0({"A": known["A"]}), 0.01),
    }
