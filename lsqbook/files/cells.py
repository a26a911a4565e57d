"""Numbers and names, from cells as people type them."""

import re
from collections.abc import Mapping

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.files.sheets import Sheet
from lsqbook.numeric.inputs import Array

METRES = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1.0, "km": 1000.0}

_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_PLAIN = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)  # 1,234: decimals or thousands?


def split_unit(cell: str) -> tuple[str, str]:
    """The figure and the unit of a cell such as "19.5 km"."""
    cell = re.sub(r"^([-+]) +", r"\1", cell.translate(_SIGNS).strip())
    unit = re.search(r"(?<=[\d. ])([A-Za-z]{1,6}|[°″\"])$", cell)
    return (cell[: unit.start()].rstrip(), unit[0].casefold()) if unit else (cell, "")


def decimal_mark(sheet: Sheet) -> str:
    """The table's decimal mark, or "" if it uses both. Cells that leave no doubt decide."""
    numeric = [sheet.columns.get(role, []) for role in "dh length sd value x y north east".split()]
    if not any("," in "".join(column) for column in numeric):
        return "."
    sure, doubtful = set[str](), set[str]()
    for cell in {cell for column in numeric for cell in column}:
        figure, _ = split_unit(cell)
        marks = [mark for mark in figure if mark in ".,"]
        if marks and marks.count(marks[-1]) == 1:
            (doubtful if _EITHER.fullmatch(figure) else sure).add(marks[-1])
    return "".join(sure or doubtful) if len(sure or doubtful) == 1 else ""


def number(figure: str, mark: str, where: str) -> float:
    """One number. `where` begins the message if it is none."""
    text = figure
    if _EITHER.fullmatch(text):
        if not mark or mark not in text:
            raise AdjustmentError(
                f"{where}: {figure!r} is ambiguous, since the table uses both commas and points. "
                "Use one decimal mark throughout, and no separators for thousands."
            )
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    if not _PLAIN.fullmatch(text := text.replace(",", ".")) or not np.isfinite(float(text)):
        raise AdjustmentError(
            f"{where}: {figure[:40]!r} is not a number." if figure else f"{where} is empty."
        )
    return float(text)


def quantities(
    sheet: Sheet, role: str, usual: str, mark: str, units: Mapping[str, float] = METRES
) -> Array:
    """A column in its `usual` unit, whichever its heading or its cells state. Empty is NaN."""
    heading, cells = sheet.headings[role], sheet.columns[role]
    if heading.unit and heading.unit not in units:
        raise AdjustmentError(
            f"Column {heading.text!r}: the unit must be one of {', '.join(units)}."
        )
    values, unstated = None, not heading.unit
    if mark and re.fullmatch(rf"[-+0-9eE{mark}\n]*", joined := "\n".join(cells)):
        try:  # the quick way, for a clean column
            values = np.array(joined.replace(",", ".").split("\n"), dtype=float)
            values *= units[heading.unit or usual] / units[usual]
        except ValueError:
            values = None
    if values is None or len(values) != len(cells) or not np.isfinite(values).all():
        values, stated = np.full(len(cells), np.nan), set()
        for i, cell in enumerate(cells):
            if cell:
                figure, unit = split_unit(cell)
                figure, unit = (
                    (figure, unit)
                    if unit in units
                    else (cell.translate(_SIGNS) if unit else figure, "")
                )
                where = f"{sheet.places[i]}, column {heading.text}"
                factor = units[unit or heading.unit or usual] / units[usual]
                values[i] = number(figure, mark, where) * factor
                stated.add(unit)
        unstated = unstated and "" in stated
    if unstated:
        sheet.warnings.append(f"Column {heading.text!r} states no unit, and was read as {usual}.")
    return values


def names(sheet: Sheet, role: str) -> list[str]:
    """A column of names, none of which may be missing."""
    cells = sheet.columns[role]
    if "" in cells:
        where = f"{sheet.places[cells.index('')]}, column {sheet.headings[role].text}"
        raise AdjustmentError(f"{where} is empty: it needs the name of a point.")
    if not "".join(cells).isprintable():
        return [
            " ".join("".join(c if c.isprintable() else " " for c in cell).split()) or "?"
            for cell in cells
        ]
    return cells
