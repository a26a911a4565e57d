"""The answers to the exercises of lesson 00."""

import numpy as np

from lsqbook.teaching.grading import Answer, Number


def first_mean() -> dict[str, Answer]:
    above_52_m = np.array([314, 321, 312, 317])
    v = above_52_m.mean() - above_52_m
    return {
        "x": Number(52 + above_52_m.mean() / 1000, 0.0002),
        "vv": Number(
            v @ v,
            0.05,
            mistakes={
                "This is in square metres. Turn each v into millimetres first.": v @ v / 1e6,
                "You added the sizes of the v. Square them first.": np.abs(v).sum(),
            },
        ),
    }
