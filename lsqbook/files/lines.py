"""Levelled lines, from a table that has a row for each line or for each set-up."""

from dataclasses import dataclass

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.files import units
from lsqbook.files.options import Options
from lsqbook.files.sheets import Sheet
from lsqbook.numeric.inputs import Array

_WHAT = {
    "dh": "height difference",
    "forward": "height difference",
    "rise": "rise or a fall",
    "length": "length",
    "sd": "standard deviation",
    "setups": "number of set-ups",
    "weight": "weight",
}


@dataclass(frozen=True)
class Lines:
    """What every form of levelling is turned into."""

    sheet: Sheet
    rows: np.ndarray  # for each line, its row in the sheet
    starts: list[str]
    ends: list[str]
    dh: Array  # m
    weights: Array
    weighting: str  # "sd", "length", "setups", "weight" or "equal"
    lengths: Array | None = None  # km


def from_table(sheet: Sheet, options: Options, usual: str) -> Lines:
    """A row for each line, which may hold two runs. `usual` is the unit where none is stated."""
    starts, ends = sheet.use("from").names(), sheet.use("to").names()
    # Beside both runs, a column dh is their mean, and is read in their place.
    first = next(role for role in ("dh", "forward", "rise") if role in sheet.columns)
    dh = _rise_or_fall(sheet, usual) if first == "rise" else sheet.lengths(first, usual)
    dh = _within(sheet, first, dh, "m", -1e5, 1e5)
    weights, weighting, lengths = _weights(sheet, options, usual)
    rows = np.arange(len(dh))
    if not sheet.has("second") or (first == "dh" and sheet.has("forward")):
        return Lines(sheet, rows, starts, ends, dh, weights, weighting, lengths)

    second = _signed(sheet, dh, sheet.lengths("second", usual))
    runs_back = _runs_back(sheet, first, dh, second)
    both = np.column_stack([dh, second]).ravel()
    kept = np.flatnonzero(~np.isnan(both))
    rows, is_second = kept // 2, kept % 2 == 1
    at, to = np.array(starts, dtype=object)[rows], np.array(ends, dtype=object)[rows]
    if runs_back:
        at, to = np.where(is_second, to, at), np.where(is_second, at, to)
    lengths = None if lengths is None else lengths[rows]
    return Lines(
        sheet, rows, at.tolist(), to.tolist(), both[kept], weights[rows], weighting, lengths
    )


def _rise_or_fall(sheet: Sheet, usual: str) -> Array:
    """A fall counts downwards, whether it is written with a minus sign or not."""
    rise, fall = sheet.lengths("rise", usual), np.abs(sheet.lengths("fall", usual))
    return np.where(np.isnan(rise), -fall, rise - np.nan_to_num(fall))


def _signed(sheet: Sheet, first: Array, second: Array) -> Array:
    """The second run, with the signs of the first if it was written without any."""
    agrees = np.abs(np.abs(first) - second) < 0.1 * second
    if (second < 0).any() or min(np.sum(agrees & (first > 0)), np.sum(agrees & (first < 0))) < 2:
        return second  # a single contrary sign is a blunder, and is left to the tests
    heading = sheet.columns["second"].heading
    sheet.notes.warn(f"Column {heading!r} has no signs, and was given those of the first run.")
    return np.copysign(second, first)


def _runs_back(sheet: Sheet, role: str, first: Array, second: Array) -> bool:
    """Whether the second run is written the way it was walked, with the opposite sign."""
    names = f"{sheet.columns[role].heading!r} and {sheet.columns['second'].heading!r}"
    opposite, alike = np.nanmedian(np.abs(first + second)), np.nanmedian(np.abs(first - second))
    if min(opposite, alike) > 0.1 + 0.001 * np.median(np.abs(first)):
        raise AdjustmentError(
            f"The columns {names} do not agree as two runs of one line. If they are readings of "
            "the staff, call them bs and fs, in the file or with --columns."
        )
    if opposite <= alike:
        sheet.notes.say("Runs", f"{names} are two observations, there and back.")
    else:
        sheet.notes.say("Runs", f"{names} are two observations, both counted from 'from' to 'to'.")
    return bool(opposite <= alike)


def _weights(sheet: Sheet, options: Options, usual: str) -> tuple[Array, str, Array | None]:
    count = len(sheet.numbers)
    if sheet.has("sd") or "dh" in options.sd:
        sd = sheet.lengths("sd", usual if usual in units.FEET else "mm", "mm")
        if stated := options.sd.get("dh"):
            sheet.notes.say("Weights", f"Where a line has no sd, it is {stated} (--sd).")
            sd[np.isnan(sd)] = stated.size * units.MILLIMETRES[stated.unit]
        lengths = sheet.lengths("length", "km", "km")  # they only serve to choose the loops
        is_sound = bool(((lengths >= 1e-6) & (lengths <= 1e6)).all())
        return _within(sheet, "sd", sd, "mm", 1e-6, 1e6) ** -2, "sd", lengths if is_sound else None
    if sheet.has("length"):
        lengths = _within(sheet, "length", sheet.lengths("length", "km", "km"), "km", 1e-6, 1e6)
        if sheet.page.columns and (typical := np.median(lengths)) > 50:
            sheet.notes.warn(
                f"The lines were read as some {typical:.0f} km long. If those are metres, m0 is "
                "32 times too small: write length_m in --columns."
            )
        return 1 / lengths, "length", lengths
    for role in ("setups", "weight"):
        if sheet.has(role):
            values = _within(sheet, role, sheet.use(role).figures(())[0], "", 1e-6, 1e6)
            return (1 / values if role == "setups" else values), role, None
    return np.ones(count), "equal", None


def _within(sheet: Sheet, role: str, values: Array, unit: str, low: float, high: float) -> Array:
    """The values of a column, none of which may be missing or out of range."""
    sound = (low <= values) & (values <= high)
    if sound.all():
        return values
    i, column = int(np.argmin(sound)), sheet.use(role)
    line = f"{sheet.columns['from'].cells[i]} → {sheet.columns['to'].cells[i]}"
    if not column.cells[i]:
        raise AdjustmentError(f"{column.where(i)} is empty: the line {line} needs a {_WHAT[role]}.")
    rule = f"between {low:g} and {high:g} {unit}".rstrip()
    raise AdjustmentError(
        f"{column.where(i)}: the {_WHAT[role]} of {line} is {column.cells[i]}, but must be "
        + (f"positive, {rule}." if low > 0 else f"{rule}.")
        + (" Is the order in --columns that of the file?" if sheet.page.columns else "")
    )
