"""Where a wide picture can be cut, so that a phone shows its panels one below the other."""

import itertools

import numpy as np
from numpy.typing import NDArray
from PIL import Image

_GAP = 3  # pixels of white from top to bottom that part two things
_TICK_PAD = 7  # pixels, at most, between an axis and its numbers
_PANEL = 150  # pixels. Anything narrower is a label, and belongs to the panel on its right.


def inked(image: Image.Image) -> NDArray[np.bool_]:
    """For each column of pixels, whether anything is drawn in it."""
    return np.asarray(image.convert("L")).min(axis=0) < 245


def spans(ink: NDArray[np.bool_]) -> list[list[int]]:
    """The first column and the width of each panel, without the white around it."""
    columns = np.flatnonzero(ink)
    blocks = np.split(columns, np.flatnonzero(np.diff(columns) > _GAP) + 1)
    ends = [block[-1] for block in blocks if len(block) >= _PANEL]
    for block, following in itertools.pairwise(blocks):
        if min(len(block), len(following)) >= _PANEL and following[0] - block[-1] <= _TICK_PAD:
            ends.remove(block[-1])  # the second panel's numbers touch the first panel
    parts = np.split(columns, np.searchsorted(columns, ends[:-1], side="right"))
    return [[int(part[0]) - 1, int(part[-1] - part[0]) + 3] for part in parts if len(part)]
