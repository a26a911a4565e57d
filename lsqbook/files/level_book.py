"""Levelled lines from a level book: backsight minus foresight, for each set-up."""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import units
from lsqbook.files.lines import Lines
from lsqbook.files.options import Options
from lsqbook.files.sheets import Sheet
from lsqbook.numeric.inputs import Array

_CHANGE_POINT = re.compile(r"(?:cp|tp|wp|c\.p\.|t\.p\.)[ -]?(\d*)", re.IGNORECASE)


@dataclass
class _SetUp:
    """The rows that hold the readings from one position of the level."""

    back: int
    fore: int | None = None
    sights: list[int] = field(default_factory=list)  # the intermediate ones and the foresight


def from_book(sheet: Sheet, options: Options, usual: str) -> Lines:
    """A row for each position of the staff. Each sight forward gives a line from the backsight."""
    bs, between, fs = (_readings(sheet, role, usual) for role in ("bs", "is", "fs"))
    if fs[0] == 0 or between[0] == 0:  # the first row can hold no sight forward
        sheet.notes.warn("A reading of 0 was taken for an empty cell.")
        bs, between, fs = (np.where(each == 0, np.nan, each) for each in (bs, between, fs))
    if _ends_in_sums(bs, fs):
        sheet.notes.warn(f"{sheet.place(-1)} was taken for a line of totals and not used.")
        bs, between, fs = bs[:-1], between[:-1], fs[:-1]
    names, setups = _names(sheet, bs, between, fs), _setups(sheet, bs, between, fs)
    runs = 1 + sum(
        before.fore is None or names[before.fore] != names[after.back]
        for before, after in zip(setups, setups[1:], strict=False)
    )
    sheet.notes.say(
        "Level book",
        f"{len(setups)} set-ups in {runs} {'run' if runs == 1 else 'runs'}. Each foresight or "
        "intermediate sight gives one line, from the point of the backsight.",
    )
    counts = [len(setup.sights) for setup in setups]
    backs = np.repeat([setup.back for setup in setups], counts)
    rows = np.array([row for setup in setups for row in setup.sights])
    metres = _lengths(sheet, setups, bs, fs, usual)
    starts, ends = [names[i] for i in backs], [names[i] for i in rows]
    dh = _rises(sheet, bs[backs], np.where(np.isnan(fs), between, fs)[rows], starts, ends)
    spread = None if metres is None else np.repeat(metres, counts)
    return _weighted(sheet, options, rows, starts, ends, dh, spread)


def from_setups(sheet: Sheet, options: Options, usual: str) -> Lines:
    """A row for each set-up: from, to, and the two readings."""
    starts, ends = sheet.use("from").names(), sheet.use("to").names()
    dh = _rises(sheet, _readings(sheet, "bs", usual), _readings(sheet, "fs", usual), starts, ends)
    if np.isnan(dh).any():
        place = sheet.place(int(np.argmax(np.isnan(dh))))
        raise AdjustmentError(f"{place}: a set-up needs both a backsight and a foresight.")
    metres = None
    if sheet.has("bs_length") and sheet.has("fs_length"):
        metres = sheet.lengths("bs_length", usual) + sheet.lengths("fs_length", usual)
    elif sheet.has("length"):
        metres = sheet.lengths("length", usual)
    return _weighted(sheet, options, np.arange(len(dh)), starts, ends, dh, metres)


def _rises(sheet: Sheet, back: Array, fore: Array, starts: list[str], ends: list[str]) -> Array:
    """Backsight minus foresight. A minus sign is an inverted staff, or only says "subtract"."""
    # On a change point the staff cannot hang for one sight and stand for the next.
    if (back > 0).all() and (fore < 0).all() and not set(starts).isdisjoint(ends):
        sheet.notes.warn(
            "Every foresight is negative. The sign was taken to mean 'subtract', and not an "
            "inverted staff."
        )
        return back + fore
    hanging = [name for name, x in zip(starts + ends, [*back, *fore], strict=True) if x < 0]
    if hanging:
        sheet.notes.warn(
            f"The negative readings at {listing(dict.fromkeys(hanging))} were taken for an "
            "inverted staff, on a point above the line of sight. If it stood upright, drop the "
            "signs."
        )
    return back - fore


def _weighted(
    sheet: Sheet,
    options: Options,
    rows: np.ndarray,
    starts: list[str],
    ends: list[str],
    dh: Array,
    metres: Array | None,
) -> Lines:
    lengths = None if metres is None else metres / 1000
    if lengths is not None and not (sound := (lengths >= 1e-6) & (lengths <= 1e3)).all():
        i = int(np.argmin(sound))
        raise AdjustmentError(
            f"{sheet.place(rows[i])}: the set-up between {starts[i]} and {ends[i]} needs a "
            "positive distance. To give each set-up the same weight, pass over the distances "
            "with _ in --columns."
        )
    if stated := options.sd.get("dh"):
        sheet.notes.say("Weights", f"The sd of a set-up is {stated} (--sd).")
        weights = np.full(len(dh), (stated.size * units.MILLIMETRES[stated.unit]) ** -2)
        return Lines(sheet, rows, starts, ends, dh, weights, "sd", lengths)
    if lengths is None:
        return Lines(sheet, rows, starts, ends, dh, np.ones(len(dh)), "setups")
    return Lines(sheet, rows, starts, ends, dh, 1 / lengths, "length", lengths)


def _readings(sheet: Sheet, role: str, usual: str) -> Array:
    try:
        values = sheet.lengths(role, usual)
    except AdjustmentError as error:
        raise AdjustmentError(
            f"{error} The table was taken for a level book; if it is none, give --columns."
        ) from None
    if (tall := np.abs(values[:-1]) > 30).any():  # the last row may hold sums
        i, column = int(np.argmax(tall)), sheet.columns[role]
        raise AdjustmentError(
            f"{column.where(i)}: {column.cells[i]} would be a reading of {values[i]:g} m, and no "
            f"staff is so long. State the unit in the heading or with --columns, as in {role}_mm."
        )
    return values


def _ends_in_sums(bs: Array, fs: Array) -> bool:
    """Whether the last row holds the sums of the backsights and of the foresights."""
    sums = [np.nansum(bs[:-1]), np.nansum(fs[:-1])]
    return len(bs) > 2 and bool(np.allclose([bs[-1], fs[-1]], sums, rtol=0, atol=1e-6))


def _names(sheet: Sheet, bs: Array, between: Array, fs: Array) -> list[str]:
    """The point of each row. One without a name of its own is called after its row."""
    names = sheet.use("point").cells[: len(bs)]
    has_back, has_fore = ~np.isnan(bs), ~np.isnan(fs)
    arrivals = Counter[str]()
    for i, name in enumerate(names):
        change = _CHANGE_POINT.fullmatch(name)
        is_nameless = not name or (change is not None and not change[1])
        if is_nameless and i > 0 and has_fore[i - 1] and not has_back[i - 1] and not has_fore[i]:
            names[i] = names[i - 1] if has_back[i] else name  # its backsight is on the next row
        elif is_nameless:
            names[i] = f"{name} ({sheet.place(i)})".lstrip()
        elif change and has_fore[i]:
            arrivals[name] += 1
    if twice := [name for name, count in arrivals.items() if count > 1]:
        sheet.notes.warn(
            f"The book reaches {listing(twice)} more than once, and each name was taken for one "
            "point. If the staff stood on different spots, give them different names."
        )
    return names


def _setups(sheet: Sheet, bs: Array, between: Array, fs: Array) -> list[_SetUp]:
    setups: list[_SetUp] = []
    for i, (back, inner, fore) in enumerate((~np.isnan([bs, between, fs])).T):
        if not (back or inner or fore):
            sheet.notes.warn(f"{sheet.place(i)} has no reading, and was not used.")
        if inner and (back or fore):
            raise AdjustmentError(
                f"{sheet.place(i)}: an intermediate sight stands alone in its row, with no "
                "backsight or foresight."
            )
        if inner or fore:  # these belong to the old set-up, and a backsight to the new one
            if not setups or setups[-1].fore is not None:
                raise AdjustmentError(
                    f"{sheet.place(i)}: this sight follows no backsight. A level book has a row "
                    "for each point, and a run begins with a backsight alone. A table with a row "
                    "for each set-up needs the columns from, to, bs and fs. Of three wires, keep "
                    "only the middle one."
                )
            setups[-1].sights.append(i)
            if fore:
                setups[-1].fore = i
        if back:
            setups.append(_SetUp(i))
    for setup in setups:
        if not setup.sights:
            sheet.notes.warn(f"{sheet.place(setup.back)}: no sight follows this backsight.")
    if not (used := [setup for setup in setups if setup.sights]):
        raise AdjustmentError(f"The level book in {sheet.page.name} holds no complete set-up.")
    return used


def _lengths(sheet: Sheet, setups: list[_SetUp], bs: Array, fs: Array, usual: str) -> Array | None:
    """The length of each set-up in metres, if the book gives distances."""
    backs = np.array([setup.back for setup in setups])
    fores = np.array([setup.sights[-1] for setup in setups])
    if sheet.has("bs_length") and sheet.has("fs_length"):
        return sheet.lengths("bs_length", usual)[backs] + sheet.lengths("fs_length", usual)[fores]
    if not sheet.has("length"):
        return None
    given = sheet.lengths("length", usual)
    at_start, at_end = given[backs], given[fores]
    starts_run = np.isnan(fs[backs])  # no foresight shares the row of this backsight
    rising = len(setups) > 1 and (at_end > at_start).all()
    if rising and at_start[0] == 0:
        how, lengths = "a chainage, counted from the start", at_end - at_start
    elif starts_run.all() and (at_start > 0).all() and (at_end > 0).all():
        how, lengths = "the length of each sight", at_start + at_end
    elif (at_start > 0).all() and not (at_end[np.isnan(bs[fores])] > 0).any():
        how, lengths = "the length of the set-up that begins in its row", at_start
    else:
        how, lengths = "the length of the set-up that ends in its row", at_end
    sentence = f"Column {sheet.columns['length'].heading!r} was read as {how}."
    sheet.notes.say("Level book", sentence)
    if lengths is not at_end or (at_start[starts_run] > 0).any():
        sheet.notes.warn(sentence)
    return lengths
