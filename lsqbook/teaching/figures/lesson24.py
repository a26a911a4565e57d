"""The figures of lesson 24."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from lsqbook.numeric.inputs import Array
from lsqbook.reports import networks
from lsqbook.reports.pictures import figure
from lsqbook.reports.style import RED
from lsqbook.survey.levelling import LevellingNetwork


@figure(
    "A diagram of seven benchmarks in a village joined by eleven numbered lines. The Gate "
    "hangs on a single line.",
    size=(6.2, 3.6),
)
def village(ax: Axes, network: LevellingNetwork) -> None:
    """A network with its lines numbered."""
    numbers = [str(i + 1) for i in range(len(network.dh))]
    networks.levelling_map(ax, network, networks.positions(network), on_lines=numbers)
    ax.set_title("A simulated network: line numbers. Not to scale.")


@figure(
    "The non-zero entries of the end equations: a solid band when eliminating row by row, "
    "fewer and scattered in the better order.",
    size=(7.6, 3.7),
    panels=(1, 1),
)
def fill(axes: list[Axes], row_by_row: Array, fewest_first: Array) -> None:
    """Two patterns of end equations."""
    for ax, pattern, name in zip(
        axes, [row_by_row, fewest_first], ["row by row", "fewest neighbours first"], strict=True
    ):
        ax.imshow(pattern, cmap="Blues", vmax=1.25, interpolation="nearest")
        ax.set(
            xlabel="unknown", ylabel="end equation", title=f"{name}: {int(pattern.sum())} entries"
        )


@figure(
    "Two maps of a simulated continent. The mean error rises quickly near the fixed corner "
    "and then slowly; the true errors form broad hills.",
    size=(7.8, 3.4),
    panels=(1, 1),
)
def continent(axes: list[Axes], mean_errors: Array, errors: Array, spacing: float) -> None:
    """Mean errors and true errors of the heights of a square grid, in mm."""
    width, reach = spacing * (len(errors) - 1), np.abs(errors).max()
    looks: list[dict[str, Any]] = [
        {"cmap": "viridis"},
        {"cmap": "PuOr", "vmin": -reach, "vmax": reach},
    ]
    for ax, values, look in zip(axes, [mean_errors, errors], looks, strict=True):
        image = ax.imshow(values, origin="lower", extent=(0, width, 0, width), **look)
        ax.figure.colorbar(image, ax=ax, label="mm", shrink=0.85)
        ax.plot(0, 0, "^", color=RED, ms=9, clip_on=False)
        ax.set(xlabel="east (km)", ylabel="north (km)")
    axes[0].set_title(f"mean errors, up to {mean_errors.max():.1f} mm")
    axes[1].set_title("adjusted − true height")
