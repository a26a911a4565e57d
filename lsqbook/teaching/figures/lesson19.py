"""The figures of lesson 19."""

from typing import Any

from matplotlib.axes import Axes

from lsqbook.numeric.inputs import Array
from lsqbook.teaching.figures import marks
from lsqbook.teaching.pictures import figure
from lsqbook.teaching.style import BLUE, GREY, ORANGE, PURPLE, RED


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
    "Left: the kilometre error against the sight, with the official limits. Right: against "
    "the number of set-ups.",
    panels=(1.3, 1),
)
def kilometre_error(axes: list[Axes], z: Array, M: Array, set_ups: Array) -> None:
    """The kilometre error M for each sight z."""
    left, right = axes
    best = int(M.argmin())
    for ax, along in zip(axes, [z, set_ups], strict=True):
        ax.plot(along, M, color=RED)
        ax.plot(along[best], M[best], "o", color=RED)
        ax.axhline(4.45, color=GREY, ls="--", lw=1)
        ax.axhline(7.41, color=GREY, ls=":", lw=1)
        ax.set_ylim(0, 8.3)
    marks.label(left, "limit as a rule", (200, 4.45), (-1, 2))
    marks.label(left, "utmost limit", (200, 7.41), (-1, 2))
    left.set(xlim=(0, 200), xlabel="sight (m)", ylabel="kilometre error (mm/√km)")
    left.set_title(f"best: {M[best]:.2f} at {z[best]} m; at 200 m: {M[-1]:.2f}")
    right.set(xlim=(0, 50), xlabel="set-ups per kilometre")
