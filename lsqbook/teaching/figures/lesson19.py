"""The figures of lesson 19."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from lsqbook.numeric.inputs import Array
from lsqbook.reports import marks
from lsqbook.reports.pictures import figure
from lsqbook.reports.style import BLUE, GREY, ORANGE, PURPLE, RED


@figure(
    "Mean error of one set-up against the sight for three observers. Seibt's stays below 1 "
    "mm, far under the others."
)
def three_observers(ax: Axes, hagen: Any, jordan: Any, sights: Array, m: Array) -> None:
    """The tables of Hagen and Jordan, and Seibt's four values."""
    ax.plot(hagen["sight_m"], hagen["observed_mm"], "s", color=PURPLE, label="Hagen, observed")
    ax.plot(
        hagen["sight_m"],
        hagen["adjusted_mm"],
        "--",
        color=PURPLE,
        lw=1.2,
        label="Hagen, as adjusted by Seibt",
    )
    ax.plot(
        jordan["sight_m"],
        jordan["with_bubble_mm"],
        "^-",
        color=ORANGE,
        lw=1.2,
        label="Jordan, with the bubble",
    )
    ax.plot(sights, m, "o-", color=BLUE, lw=1.2, label="Seibt")
    ax.set(xlim=(0, 235), ylim=(0, 12), xlabel="sight (m)", ylabel="mean error of one set-up (mm)")
    ax.legend()


@figure(
    "Three error laws agree among Seibt's four values. Beyond 200 m the straight line rises "
    "on, while the parabola turns down."
)
def laws(
    ax: Axes, sights: Array, m: Array, uncertainty: Array, z: Array, curves: Mapping[str, Array]
) -> None:
    """Named curves over the sights z, and the mean errors that they were fitted to."""
    ax.axvspan(sights.min(), sights.max(), color=GREY, alpha=0.1, lw=0)
    looks = cycle([(ORANGE, "--"), (PURPLE, "-."), (RED, "-")])
    for (name, curve), (colour, dashes) in zip(curves.items(), looks, strict=False):
        ax.plot(z, curve, dashes, color=colour, label=name)
    ax.errorbar(sights, m, uncertainty, fmt="o", color=BLUE, capsize=3, label="Seibt's values")
    ax.set(xlim=(0, z.max()), xlabel="sight (m)", ylabel="mean error of one set-up (mm)")
    ax.set_title(
        f"at {z[-1]:.0f} m: " + ", ".join(f"{each[-1]:.1f}" for each in curves.values()) + " mm"
    )
    ax.legend(loc="upper left")


@figure("The kilometre error against the sight. The best sight is marked, and twice that sight.")
def kilometre_error(ax: Axes, z: Array, M: Array) -> None:
    """The kilometre error M for each sight z."""
    best = int(M.argmin())
    double = int(np.abs(z - 2 * z[best]).argmin())
    ax.plot(z, M, color=RED)
    ax.plot(z[best], M[best], "o", color=RED)
    ax.plot(z[double], M[double], "o", color=RED, mfc="white")
    top = 2.0 * np.ceil(M[-1] / 1.7)
    for limit, name in [(4.45, "limit as a rule"), (7.41, "utmost limit")]:
        if limit < top:
            ax.axhline(limit, color=GREY, ls="--", lw=1)
            marks.label(ax, name, (100, limit), (0, 2))
    ax.set(xlim=(0, 200), ylim=(0, top), xlabel="sight (m)", ylabel="kilometre error (mm/√km)")
    ax.set_title(
        f"best: {M[best]:.2f} at {z[best]} m; at {z[double]} m it is "
        f"{100 * (M[double] / M[best] - 1):.0f} % more; at 200 m, {M[-1]:.2f}"
    )
