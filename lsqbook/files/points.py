"""Tables of points: their coordinates or heights, their status, and their mean errors."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.files import units
from lsqbook.files.sheets import Sheet

_STATUS = {
    "fixed": "fixed fix fest known control held yes ja true 1 x xy z xyz",
    "datum": "datum free frei",
    "new": "new neu adj adjust unknown approx approximate no nein false 0",
}
_STATES = {word: state for state, words in _STATUS.items() for word in words.split()}


@dataclass
class Points:
    """By name. `values` and `sd` hold an entry for each axis, in metres and in millimetres."""

    values: dict[str, tuple[float, ...]] = field(default_factory=dict)
    sd: dict[str, tuple[float, ...]] = field(default_factory=dict)
    status: dict[str, str] = field(default_factory=dict)  # "" where the table has no such column

    def having(self, status: str) -> list[str]:
        return [name for name, state in self.status.items() if state == status]

    def add(self, sheet: Sheet, axes: Sequence[str], usual: str) -> None:
        """Read one more table. `axes` are the roles of the columns that are wanted."""
        names = sheet.use("point").names()
        values = np.column_stack([sheet.lengths(role, usual) for role in axes])
        is_given = np.isfinite(values).sum(axis=1) > 0
        if (faulty := is_given & ~(np.abs(values) < 1e9).all(axis=1)).any():
            i = int(np.argmax(faulty))
            what = "two sound coordinates" if len(axes) == 2 else "a sound height"
            raise AdjustmentError(f"{sheet.place(i)}: {names[i]} needs {what}, or none.")
        errors = _mean_errors(sheet, axes, usual)
        rows = zip(names, _states(sheet), is_given, values.tolist(), errors.tolist(), strict=True)
        for i, (name, state, given, value, sd) in enumerate(rows):
            differs = self.status.setdefault(name, state) != state
            if given:
                differs |= self.values.setdefault(name, tuple(value)) != tuple(value)
            if given and any(sd):
                differs |= self.sd.setdefault(name, tuple(sd)) != tuple(sd)
            if differs:
                raise AdjustmentError(
                    f"{sheet.place(i)}: point {name} is listed twice, with different "
                    "coordinates or status."
                )


def is_status(cell: str) -> bool:
    return cell.strip().casefold() in _STATES


def _states(sheet: Sheet) -> list[str]:
    if not sheet.has("status"):
        return [""] * len(sheet.numbers)
    words = [cell.casefold() or "new" for cell in sheet.use("status").cells]
    for i, word in enumerate(words):
        if word not in _STATES:
            raise AdjustmentError(
                f"{sheet.place(i)}: the status {word!r} is not fixed, new or datum."
            )
    return [_STATES[word] for word in words]


def _mean_errors(sheet: Sheet, axes: Sequence[str], usual: str) -> np.ndarray:
    """In millimetres, for each point and axis. Where there is none, it is 0."""
    found = []
    for axis in axes:
        role = f"sd_{axis}" if sheet.has(f"sd_{axis}") else "sd"
        sd = np.nan_to_num(sheet.lengths(role, usual if usual in units.FEET else "mm", "mm"))
        if (faulty := (sd != 0) & ~((sd >= 1e-6) & (sd <= 1e7))).any():
            where = sheet.columns[role].where(int(np.argmax(faulty)))
            raise AdjustmentError(f"{where}: a standard deviation must be positive, or empty.")
        found.append(sd)
    return np.column_stack(found)
