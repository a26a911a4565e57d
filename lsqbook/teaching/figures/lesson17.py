"""The figures of lesson 17."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes

from lsqbook.numeric.inputs import Array
from lsqbook.teaching.figures import marks
from lsqbook.teaching.pictures import figure
from lsqbook.teaching.style import GREY, INK, RED

Corners = Mapping[str, tuple[float, float]]


def _net(ax: Axes, corners: Corners, texts: Sequence[str]) -> None:
    at = np.array(list(corners.values()))
    marks.segments(ax, [(at[i], at[i - 1]) for i in range(4)], colors=GREY, linewidths=1.1)
    marks.segments(ax, [at[[0, 2]], at[[1, 3]]], colors=[INK, RED], linewidths=[3, 2])
    for i, name in enumerate(corners):
        marks.label(ax, name, at[i], [(0, -4), (5, 0), (0, 4), (-5, 0)][i], fontsize=11)
        for k, neighbour in enumerate([at[i - 1], at[(i + 1) % 4]]):
            marks.angle(
                ax, at[i], neighbour, at[i - 2], texts[2 * i + k], [0.13, 0.62][i % 2] + 0.04 * k
            )
    ax.margins(0.05, 0.15)
    marks.sketch(ax)


@figure(
    "A long rhombus. Its short diagonal AB is the base, its long diagonal CD is wanted, and "
    "eight angles are numbered.",
    size=(7.6, 2.7),
)
def base_net(ax: Axes, corners: Corners) -> None:
    """The base net, with its angles numbered."""
    _net(ax, corners, [str(k + 1) for k in range(8)])


@figure(
    "Against the multiplier t, the sum of squares is a smooth bowl and the sum of sizes "
    "has sharp corners.",
    size=(7.6, 2.9),
)
def corner(ax: Axes, t: Array, sizes: Array, squares: Array) -> None:
    """[|F|] and [FF] against the multiplier of the condition."""
    ax.plot(t, sizes, color=RED, label="sum of sizes, [|F|]")
    ax.plot(t, squares, "--", color=GREY, label="sum of squares, [FF]")
    ax.plot(t[sizes.argmin()], sizes.min(), "o", color=RED)
    ax.set(ylim=(0, None), xlabel="multiplier t", ylabel="sum")
    ax.legend(loc="upper center")


@figure("The base net, with the number of measurements written into each angle.", size=(7.6, 2.9))
def plan(ax: Axes, corners: Corners, p: Array, reciprocal_weight: float) -> None:
    """A plan of observations, and the 1/P of log CD that it gives."""
    _net(ax, corners, [f"{each:.0f}" for each in p])
    ax.set_title(f"measurements of each angle; 1/P of log CD = {reciprocal_weight:.3g}")
