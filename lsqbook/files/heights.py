"""A levelling network from its tables: the lines, their weights, and the heights that are held."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import doubts, level_book, lines, names, units
from lsqbook.files.lines import Lines
from lsqbook.files.notes import Notes
from lsqbook.files.options import Options
from lsqbook.files.points import Points
from lsqbook.files.sheets import Places, Sheet
from lsqbook.survey.levelling import LevellingNetwork, levelling_network
from lsqbook.survey.reading import Reading

_READERS = {
    "levelling": lines.from_table,
    "level book": level_book.from_book,
    "set-ups": level_book.from_setups,
}
LAYOUTS = tuple(_READERS)
_WEIGHTINGS = {  # the rule, and the unit of m0
    "sd": ("1/sd², so that m0 should be near 1", ""),
    "length": ("1/length in km", "mm/√km"),
    "setups": ("1/number of set-ups", "mm/√set-up"),
    "weight": ("as the table gives them", "mm"),
    "equal": ("equal for all lines", "mm"),
}


def network(
    tables: Sequence[Sheet], known: Sequence[Sheet], options: Options, unit: str, notes: Notes
) -> LevellingNetwork:
    """`known` are the tables of heights, and `unit` is that of a column which states none."""
    if options.axes or set(options.sd) - {"dh"}:
        raise AdjustmentError("A levelling table takes no axes, and of --sd only dh=.")
    if unit in units.FEET and options.bare:
        name, options = options.bare[0], options.in_unit(unit)
        notes.warn(
            f"The height of {listing(options.bare)} has no unit, and was read as {unit}, like the "
            f"lines. To state it, write {unit} or m after the figure, as in --fix {name}=50{unit}."
        )
    parts = [_READERS[sheet.layout](sheet, options, unit) for sheet in tables]
    rule, m0_unit = _WEIGHTINGS[_weighting(parts, notes)]
    notes.say("Weights", f"They are {rule}.")
    starts, ends, places = list[str](), list[str](), Places()
    for part in parts:
        starts += part.starts
        ends += part.ends
        places.add(part.sheet.page.place, np.asarray(part.sheet.numbers)[part.rows].tolist())
    lengths = [part.lengths for part in parts if part.lengths is not None]

    table = Points()
    for sheet in known:
        table.add(sheet, ["height"], unit)
    observed = dict.fromkeys(starts + ends) if known or options.free or options.held else {}
    fixed = _fixed(table, list(observed), options, notes)
    free = _free(table, list(observed), options, notes) if not fixed else {}
    if not fixed and not free:
        fixed = _first_level(parts[0], unit, notes)
    fixed_sd = {name: table.sd[name][0] for name in fixed.keys() & table.sd.keys()}
    found = levelling_network(
        starts,
        ends,
        places,
        fixed=fixed,
        fixed_sd={name: sd for name, sd in fixed_sd.items() if name not in options.fixed},
        free=free,
        dh=np.concatenate([part.dh for part in parts]),
        weights=np.concatenate([part.weights for part in parts]),
        lengths=np.concatenate(lengths) if len(lengths) == len(parts) else None,
        m0_prior=options.m0 or (None if m0_unit else 1.0),
        m0_unit=m0_unit,
        warnings=(),
        reading=Reading(length_unit=unit),
    )
    names.doubt_spellings(found.points, notes)
    say_datum(found, notes)
    rivals = doubts.about_heights(found, tables, notes)
    return replace(found, reading=Reading(length_unit=unit, cause=doubts.Causes(rivals)))


def say_datum(found: LevellingNetwork, notes: Notes) -> None:
    show = found.reading.length
    if found.fixed:
        held = listing(f"{name} at {show(height)}" for name, height in found.fixed.items())
        notes.say("Datum", f"Known heights: {held}.")
    else:
        notes.say("Datum", f"Free, on the mean height of {listing(found.free)}.")


def _weighting(parts: Sequence[Lines], notes: Notes) -> str:
    first = parts[0]
    for part in parts:
        if part.weighting != first.weighting:
            raise AdjustmentError(
                f"The weights of {first.sheet.page.name} are {_WEIGHTINGS[first.weighting][0]}, "
                f"but those of {part.sheet.page.name} are {_WEIGHTINGS[part.weighting][0]}. "
                "Give all tables the same column for their weights."
            )
    if first.weighting == "equal":
        notes.warn(
            "There is no column length_km, setups or sd_mm, so all lines were given equal weights."
        )
    return first.weighting


def _fixed(table: Points, observed: list[str], options: Options, notes: Notes) -> dict[str, float]:
    """The heights to hold: those of the table, and those of the caller, which win."""
    if bare := [name for name in options.held if name not in table.values]:
        raise AdjustmentError(f"--fix {bare[0]}: write it as ID=HEIGHT, such as A=102.35.")
    if options.free:
        if held := table.having("fixed"):
            notes.warn(f"{listing(held)} are not held fixed, since a free datum was asked for.")
        return {}
    chosen = table.having("fixed")
    if bare := [name for name in chosen if name not in table.values and name not in options.fixed]:
        raise AdjustmentError(f"{listing(bare)} cannot be held fixed without a height.")
    unmarked = [name for name in table.having("") if name in table.values]
    # A table that has every point, and no mean errors, holds rough values or former results.
    is_complete = set(observed) <= set(unmarked) and not table.sd
    if unmarked and (options.fixed or options.held or is_complete):
        if idle := [name for name in unmarked if name not in [*options.held, *options.fixed]]:
            notes.warn(
                f"The heights of {listing(idle)} were not used, since their table has no column "
                "'status'. Mark the known ones as fixed there, or name them with --fix."
            )
    elif unmarked:
        verb = "counts" if len(unmarked) == 1 else "count"
        notes.warn(f"The table of heights has no status, so {listing(unmarked)} {verb} as known.")
        chosen += unmarked
    seen = set(observed)
    if idle := [name for name in chosen if name not in seen]:
        notes.warn(f"No line reaches the known {listing(idle)}. Is a name mistyped?")
    held = [name for name in chosen if name in seen and name in table.values] + options.held
    fixed = {name: table.values[name][0] for name in held}
    if twice := [name for name in fixed if options.fixed.get(name, fixed[name]) != fixed[name]]:
        notes.warn(f"For {listing(twice)}, --fix replaces the height in the table.")
    return fixed | options.fixed


def _free(table: Points, observed: list[str], options: Options, notes: Notes) -> dict[str, float]:
    """The points of a free datum, with the heights whose mean is held."""
    seen = set(observed)
    datum = options.datum_points(observed) or [n for n in table.having("datum") if n in seen]
    heights = {name: value[0] for name, value in table.values.items()} | options.free_heights
    lacking = [name for name in datum if name not in heights]
    if not lacking:
        return {name: heights[name] for name in datum}
    if len(lacking) < len(datum):
        notes.warn(f"There is no height for {listing(lacking)}, so the datum's mean height is 0.")
    return dict.fromkeys(datum, 0.0)


def _first_level(part: Lines, unit: str, notes: Notes) -> dict[str, float]:
    """The level with which a level book begins, if it has one."""
    sheet = part.sheet
    if not sheet.has("height") or not sheet.columns["height"].cells[0]:
        return {}
    column = sheet.use("height", unit).take(np.array([0]))
    if sheet.columns["point"].cells[0] != part.starts[0]:
        return {}
    height = float(column.quantities(units.METRES, unit, notes)[0][0])
    notes.warn(
        f"Of the column {column.heading!r} only the first level was read, and {part.starts[0]} is "
        "held at it. If the book closes on another known point, give both with --fix."
    )
    return {part.starts[0]: height}
