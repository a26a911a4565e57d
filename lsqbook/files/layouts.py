"""From tables to networks: the levelling table, and the two tables of a plane network."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import cells
from lsqbook.files.sheets import Sheet
from lsqbook.numeric.inputs import Array
from lsqbook.survey.angles import read_angle
from lsqbook.survey.levelling import levelling_network
from lsqbook.survey.network import Network, look_alikes
from lsqbook.survey.observations import KINDS, Observation
from lsqbook.survey.plane import PlaneNetwork

_GERMAN_KINDS = dict(zip(["richtung", "winkel", "strecke", "azimut"], KINDS, strict=True))
_VALUE_UNITS = {"m": "mm", "gon": "cc", "g": "cc", "deg": "arcsec", "°": "arcsec", "dms": "arcsec"}
_SD_UNITS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000},
    "cc": {"cc": 1, "mgon": 10, "gon": 10_000, "arcsec": 1 / 0.324, "″": 1 / 0.324, '"': 1 / 0.324},
    "arcsec": {"arcsec": 1, "″": 1, '"': 1, "deg": 3600, "cc": 0.324, "mgon": 3.24},
}
_STATUS = {
    "fixed": "fixed fix fest known yes ja true 1 x xy",
    "datum": "datum free frei",
    "new": "new neu adj adjust no nein false 0",
}


@dataclass(frozen=True)
class Options:
    """The caller's choices, as `read_network` describes them."""

    fixed: dict[str, float]
    free: list[str] | bool
    m0: float | None
    axes: str | None

    def datum_points(self, observed: Iterable[str]) -> list[str]:
        """The points that the caller has put into a free datum."""
        names = list(dict.fromkeys(observed))
        if isinstance(self.free, bool):
            return names if self.free else []
        if strangers := sorted(set(self.free) - set(names)):
            raise AdjustmentError(
                f"The free datum names {listing(strangers)}, but there is no such point."
            )
        return self.free


def build(sheets: Sequence[Sheet], options: Options) -> Network:
    """The one network that these tables describe."""
    tables = [sheet for sheet in sheets if sheet.layout != "points"]
    points = [sheet for sheet in sheets if sheet.layout == "points"]
    if not tables:
        raise AdjustmentError(
            "This is a table of points. Give the observations, and this as --points."
        )
    if len(tables) > 1:
        names = listing(sheet.name or "the table of points" for sheet in tables)
        raise AdjustmentError(f"There are observations in {names}. Choose one with --sheet.")
    if tables[0].layout == "levelling":
        if options.axes or any(not sheet.name for sheet in points):
            raise AdjustmentError("A levelling table takes no points or axes. Use --fix ID=HEIGHT.")
        return _levelling(tables[0], options)
    if options.fixed:
        raise AdjustmentError("--fix is for heights. Mark fixed points in the table of points.")
    return _plane(tables[0], points[-1] if points else None, options)


def _required(sheet: Sheet, role: str, usual: str, mark: str, low: float, high: float) -> Array:
    values = cells.quantities(sheet, role, usual, mark)
    if not (sound := (low <= values) & (values <= high)).all():
        i = int(np.argmin(sound))
        where, cell = (
            f"{sheet.places[i]}, column {sheet.headings[role].text}",
            sheet.columns[role][i],
        )
        line = f"{sheet.columns['from'][i]} → {sheet.columns['to'][i]}"
        what = {"dh": "height difference", "length": "length", "sd": "standard deviation"}[role]
        if not cell:
            raise AdjustmentError(f"{where} is empty: the line {line} needs a {what}.")
        raise AdjustmentError(
            f"{where}: the {what} of {line} is {cell}, but must be "
            f"{'positive, ' * (low > 0)}between {low:g} and {high:g} {usual}."
        )
    return values


def _levelling(sheet: Sheet, options: Options) -> Network:
    starts, ends, mark = (
        cells.names(sheet, "from"),
        cells.names(sheet, "to"),
        cells.decimal_mark(sheet),
    )
    dh = _required(sheet, "dh", "m", mark, -1e5, 1e5)
    lengths: Array | None
    if any(sheet.columns.get("sd", [])):
        weights, unit = _required(sheet, "sd", "mm", mark, 1e-6, 1e6) ** -2, ""
        lengths = (
            cells.quantities(sheet, "length", "km", mark) if "length" in sheet.columns else None
        )
        if lengths is not None and not ((lengths >= 1e-6) & (lengths <= 1e6)).all():
            lengths = None  # they only serve to choose the loops
    elif "length" in sheet.columns:
        lengths = _required(sheet, "length", "km", mark, 1e-6, 1e6)
        weights, unit = 1 / lengths, "mm/√km"
    else:
        raise AdjustmentError("The weights need a column length_km or sd_mm, and there is none.")
    return levelling_network(
        starts,
        ends,
        sheet.places,
        fixed=options.fixed,
        free=dict.fromkeys(options.datum_points(starts + ends) if options.free else [], 0.0),
        dh=dh,
        weights=weights,
        lengths=lengths,
        m0_prior=options.m0 or (None if unit else 1.0),
        m0_unit=unit,
        warnings=tuple(sheet.warnings),
    )


def _plane(sheet: Sheet, table: Sheet | None, options: Options) -> Network:
    if options.m0:
        raise AdjustmentError("A plane table states its own standard deviations; it takes no m0.")
    observations = _observations(sheet)
    observed = dict.fromkeys(name for each in observations for name in each.points)
    coordinates, status, axes = (
        _points(table, options.axes) if table else ({}, {}, options.axes or "ne")
    )
    fixed = [name for name in observed if status.get(name) == "fixed" and not options.free]
    free = options.datum_points(observed) or [
        name for name in observed if status.get(name) == "datum"
    ]
    warnings = [
        *sheet.warnings,
        *(table.warnings if table else []),
        *look_alikes({*observed, *status}),
    ]
    if idle := [name for name in status if name not in observed and status[name] != "fixed"]:
        warnings.append(f"No observation involves {listing(idle)}.")
    if not fixed and not free:
        given = [name for name in observed if name in coordinates]
        free = given if len(given) > 1 else list(observed)
        warnings.append("No point is fixed, so the network was adjusted as a free one.")
    return PlaneNetwork(
        observations, coordinates, fixed, free, axes, m0_prior=1.0, warnings=tuple(warnings)
    )


def _observations(sheet: Sheet) -> list[Observation]:
    mark, found = cells.decimal_mark(sheet), list[Observation]()
    stations, targets = cells.names(sheet, "from"), cells.names(sheet, "to")
    run = 0  # without a column of sets, the directions from one station in a row form a set
    for i, (station, target) in enumerate(zip(stations, targets, strict=True)):
        row = dict.fromkeys(["backsight", "sd", "unit", "set"], "")
        row |= {role: column[i] for role, column in sheet.columns.items()}
        place, kind = sheet.places[i], row["kind"].casefold()
        if (kind := _GERMAN_KINDS.get(kind, kind)) not in KINDS:
            raise AdjustmentError(
                f"{place}: the kind {row['kind']!r} is none of {', '.join(KINDS)}."
            )
        stated = row["unit"].casefold() or sheet.headings["value"].unit
        value, unit = _value(
            row["value"], stated, kind, mark, f"{place}, column {sheet.headings['value'].text}"
        )
        if not row["sd"]:
            raise AdjustmentError(
                f"{place}: the {kind} from {station} to {target} has no standard deviation (sd)."
            )
        figure, sd_unit = cells.split_unit(row["sd"])
        sd_unit = sd_unit or sheet.headings["sd"].unit or unit
        if sd_unit not in _SD_UNITS[unit]:
            raise AdjustmentError(f"{place}: the sd of a {kind} cannot be in {sd_unit}.")
        sd = cells.number(figure, mark, f"{place}, column sd") * _SD_UNITS[unit][sd_unit]
        run += i > 0 and station != stations[i - 1]
        key = (station, row["set"] or run)
        found.append(
            Observation(kind, station, target, value, sd, unit, place, row["backsight"], key)
        )
    return found


def _value(cell: str, stated: str, kind: str, mark: str, where: str) -> tuple[float, str]:
    """An observed value, and the unit of its corrections."""
    if kind != "distance" and re.search(r"\d\s*[-:°º ]\s*\d", cell):
        if _VALUE_UNITS.get(stated or "deg") != "arcsec":
            raise AdjustmentError(f"{where}: {cell!r} is in degrees, but its unit is {stated}.")
        try:
            return read_angle(cell), "arcsec"
        except AdjustmentError as error:
            raise AdjustmentError(f"{where}: {error}") from None
    figure, own = cells.split_unit(cell)
    value = cells.number(figure, mark, where)
    unit = own or stated or ("m" if kind == "distance" else "")
    if kind == "distance" and unit in cells.METRES:
        return value * cells.METRES[unit], "mm"
    if kind == "distance" or _VALUE_UNITS.get(unit, "mm") == "mm" or unit == "dms":
        raise AdjustmentError(
            f"{where}: the {kind} {cell!r} needs a unit: m for a distance, gon or deg for an "
            "angle. Write degrees, minutes and seconds as 57-32-28.4."
        )
    return value, _VALUE_UNITS[unit]


def _points(
    table: Sheet, axes: str | None
) -> tuple[dict[str, tuple[float, float]], dict[str, str], str]:
    """The coordinates and the status of each point, and the directions of x and y."""
    roles = ["x", "y"]
    if not {"x", "y"} <= table.columns.keys():
        if axes not in (None, "ne", "en"):
            raise AdjustmentError(
                f"The points are given by north and east, so axes cannot be {axes}."
            )
        roles = ["east", "north"] if axes == "en" else ["north", "east"]
    mark = cells.decimal_mark(table)
    xs, ys = (cells.quantities(table, role, "m", mark).tolist() for role in roles)
    coordinates, status = dict[str, tuple[float, float]](), dict[str, str]()
    for i, (name, x, y) in enumerate(zip(cells.names(table, "point"), xs, ys, strict=True)):
        word = table.columns["status"][i].casefold() if "status" in table.columns else ""
        state = next(
            (key for key, words in _STATUS.items() if (word or "new") in words.split()), ""
        )
        if not state:
            raise AdjustmentError(
                f"{table.places[i]}: the status {word!r} is not fixed, new or datum."
            )
        if not (np.isnan([x, y]).all() or (np.abs([x, y]) < 1e9).all()):
            raise AdjustmentError(
                f"{table.places[i]}: {name} needs two sound coordinates, or none."
            )
        if status.setdefault(name, state) != state or (
            not np.isnan(x) and coordinates.setdefault(name, (x, y)) != (x, y)
        ):
            raise AdjustmentError(
                f"{table.places[i]}: point {name} is listed twice, with different "
                "coordinates or status."
            )
    return coordinates, status, axes or "ne"
