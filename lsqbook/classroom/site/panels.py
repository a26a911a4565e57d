"""Where a wide picture can be cut, so that a phone shows its panels one below the other."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

_GAP = 3  # pixels of white from top to bottom that part two things
_PANEL = 150  # pixels. Anything narrower is a label, and belongs to the panel on its right.


def inked(image: Image.Image) -> NDArray[np.bool_]:
    """For each column of pixels, whether anything is drawn in it."""
    return np.asarray(image.convert("L")).min(axis=0) < 245


def edges(ink: NDArray[np.bool_]) -> list[int]:
    """The picture's left edge, a column of white after each panel but the last, its right edge."""
    columns = np.flatnonzero(ink)
    blocks = np.split(columns, np.flatnonzero(np.diff(columns) > _GAP) + 1)
    ends = [int(block[-1]) + 2 for block in blocks if len(block) >= _PANEL]
    return [0, *ends[:-1], len(ink)]
