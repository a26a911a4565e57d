"""A column of angles, in whichever way they are written."""

import re
from dataclasses import dataclass

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.files import cells, units
from lsqbook.files.cells import Column
from lsqbook.numeric.inputs import Array
from lsqbook.survey.angles import BEARING, azimuth_of, degrees_in

_IN_PARTS = re.compile(r"\d\s*[-:°º d]\s*\d")
_GON_IN_PARTS = re.compile(r"\d\s*[gᵍ]\s*\d")
_ALL_IN_PARTS = re.compile(r"(?:\d{1,3}[-:][0-5]?\d[-:][0-5]?\d(?:[.,]\d+)?\n)+", re.ASCII)


@dataclass(frozen=True)
class Angles:
    values: Array  # in degrees or gon
    in_gon: np.ndarray
    forms: np.ndarray  # "dms", "packed", "bearing", or "" for a plain number


def read(column: Column) -> Angles:
    """The angles of a column that has no empty cell."""
    stated, count = column.row_units(), len(column.cells)
    forms = np.full(count, "", dtype=object)
    joined = "\n".join(column.cells) + "\n"
    values = column.plain_numbers()
    if values is None and _ALL_IN_PARTS.fullmatch(joined) and joined.count("\n") == count:
        parts = np.array(re.split(r"[-:\n]", joined[:-1].replace(",", ".")), float)
        values, forms[:] = parts.reshape(-1, 3) @ [3600, 60, 1] / 3600, "dms"
    elif values is None:
        values = np.empty(count)
        for i, cell in enumerate(column.cells):
            values[i], stated[i], forms[i] = _one(cell, stated[i], column.mark, column.where(i))

    for unit, form in sorted(set(zip(stated, forms, strict=True))):
        rows = (stated == unit) & (forms == form)
        i = int(np.argmax(rows))
        if form and unit not in ("", "deg", "dms"):
            raise AdjustmentError(
                f"{column.where(i)}: {column.cells[i]!r} is in degrees, but its unit is {unit}."
            )
        if not form and unit not in units.ANGLES:
            raise AdjustmentError(
                f"{column.where(i)}: the angle {column.cells[i]!r} needs a unit: gon, deg, or dms "
                "if 57.3228 means 57° 32′ 28″. Put it into the heading, as in angle_gon, here or "
                "with --columns. Degrees, minutes and seconds may also be written as 57-32-28.4."
            )
        if not form and unit == "dms":
            values[rows], forms[rows] = unpacked(values[rows]), "packed"
    if np.isnan(values).any():
        i = int(np.argmax(np.isnan(values)))
        raise AdjustmentError(
            f"{column.where(i)}: {column.cells[i]!r} cannot be packed degrees, minutes and seconds "
            "(dms), since these end at 60. Is the unit deg or gon?"
        )
    return Angles(values, stated == "gon", forms)


def unpacked(packed: Array) -> Array:
    """The degrees of D.MMSS, or NaN where the minutes or seconds are too many."""
    # Counting in whole millionths of a second keeps 57.32 from turning into 57° 31′ 99.99″.
    millionths = np.rint(np.minimum(np.abs(packed), 1e5) * 1e10)
    degrees, rest = np.divmod(millionths, 1e10)
    minutes, rest = np.divmod(rest, 1e8)
    seconds = rest / 1e6
    total = np.copysign(degrees + minutes / 60 + seconds / 3600, packed)
    return np.where((minutes < 60) & (seconds <= 60), total, np.nan)


def _one(cell: str, stated: str, mark: str, where: str) -> tuple[float, str, str]:
    """The value, the unit and the form of one cell."""
    cell = cell.translate(units.NARROW)
    bearing = BEARING.fullmatch(cell)
    text = bearing[2] if bearing else cell
    if not (bearing or _IN_PARTS.search(text) or _GON_IN_PARTS.search(text)):
        figure, own = cells.split_unit(cell)
        if own and own not in units.ANGLES:
            raise AdjustmentError(f"{where}: {cell[:40]!r} is no angle in gon or degrees.")
        return cells.number(figure, mark, where), own or stated, ""
    try:
        if _GON_IN_PARTS.search(text) and not bearing:
            return degrees_in(text) / 0.9, "gon", ""
        if bearing and stated in ("deg", "dms") and re.fullmatch(r"\d+([.,]\d+)?", text):
            degrees = float(text.replace(",", "."))
            degrees = unpacked(np.array(degrees)).item() if stated == "dms" else degrees
        else:
            degrees = degrees_in(text, sixty=True)
        if bearing:
            return azimuth_of(bearing[1], degrees, bearing[3]), stated, "bearing"
        return degrees, stated, "dms"
    except AdjustmentError as error:
        raise AdjustmentError(f"{where}: {error}") from None
