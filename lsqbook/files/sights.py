"""Plane observations from a table: one to a row, or an angle and a distance side by side."""

from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.files import angle_cells, cells, headings, units
from lsqbook.files.options import Options
from lsqbook.files.sheets import Sheet
from lsqbook.numeric.inputs import Array
from lsqbook.survey.observations import KINDS

_KINDS = {
    "direction": "direction richtung dir",
    "angle": "angle winkel ang",
    "distance": "distance strecke dist",
    "azimuth": "azimuth azimut az bearing",
}
_KIND_OF = {word: kind for kind, words in _KINDS.items() for word in words.split()}
_DITTO = ("", '"', "″", "〃", "''")
_FORMS = {"dms": "° ′ ″", "packed": "packed D.MMSS", "bearing": "quadrant bearings"}
_EXAMPLES = {"mm": "3mm+2ppm", "cc": "10cc", "arcsec": "5arcsec"}


@dataclass(frozen=True)
class Sights:
    """What every plane table is turned into: an entry in each array for each observation."""

    rows: np.ndarray  # in the sheet
    kinds: np.ndarray
    stations: np.ndarray
    backsights: np.ndarray
    targets: np.ndarray
    values: Array  # m, gon or degrees
    sd: Array
    units: np.ndarray  # of the sd: mm, cc or arcsec
    forms: np.ndarray  # as in `Reading`
    bare_sd: np.ndarray  # whether the unit of the sd had to be assumed
    visits: np.ndarray  # counts up whenever the station changes
    sets: np.ndarray  # the set and the face, as far as the table names them

    def take(self, which: np.ndarray) -> "Sights":
        return Sights(*(getattr(self, each.name)[which] for each in fields(self)))


def joined(parts: list[Sights]) -> Sights:
    names = [each.name for each in fields(Sights)]
    return Sights(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


def read(sheet: Sheet, options: Options, usual: str) -> Sights:
    """The observations of a table, row by row. `usual` is the unit of length if none is stated."""
    _doubt_slopes(sheet)
    stations, backsights = _stations(sheet)
    targets = np.array(sheet.use("to").cells, dtype=object)
    visits = np.cumsum(np.append(True, stations[1:] != stations[:-1]))
    sets = _filled_down(sheet.use("set").cells, visits)
    if sheet.has("face"):
        sets = sets + "\t" + _filled_down(sheet.use("face").cells, visits)

    parts, lacking = [], dict[str, str]()
    complaint, face_one = "", np.full(len(stations), np.nan)
    for role, kind, rows in _values(sheet):
        for names, needed in [(stations, "from"), (targets, "to")]:
            if (missing := names[rows] == "").any():
                where = sheet.columns[needed].where(rows[np.argmax(missing)])
                raise AdjustmentError(f"{where} is empty: it needs the name of a point.")
        values, unit, forms = _measured(sheet, role, kind, rows, usual)
        if role == "face1":
            face_one[rows] = values
        elif role == "face2" and kind == "angle":
            values = _in_face_one(sheet, values, face_one[rows], unit)
        sd, bare = _precision(sheet, kind, rows, values, unit, options, usual)
        if np.isnan(sd).any():
            i = int(np.argmax(np.isnan(sd)))
            lacking[kind] = f"--sd {kind}={_EXAMPLES[unit[i]]}"
            complaint = complaint or (
                f"{sheet.place(rows[i])}: the {kind} from {stations[rows[i]]} to "
                f"{targets[rows[i]]} has no standard deviation (sd)."
            )
        back = backsights[rows]
        if sheet.layout == "sights" and kind != "angle":
            back = np.full(len(rows), "", dtype=object)  # it belongs to the angle of this row
        face = "\tII" if role == "face2" else ""
        kinds = np.full(len(rows), kind, dtype=object)
        parts.append(
            Sights(rows, kinds, stations[rows], back, targets[rows], values, sd, unit, forms, bare,
                   visits[rows], sets[rows] + face)
        )  # fmt: skip
    if lacking:
        raise AdjustmentError(
            f"{complaint} Put it into the table, or give it for each kind, as in "
            f"{' '.join(lacking.values())}."
        )
    if not parts:
        raise AdjustmentError(f"There are headings in {sheet.page.name}, but no observations.")
    found = joined(parts)
    is_idle = targets != ""
    is_idle[found.rows] = False
    if (is_angle := found.kinds == "angle").any():  # a backsight promises an angle
        has_none = sheet.use("backsight").filled & (backsights != "")
        has_none[found.rows[is_angle]] = False
        is_idle |= has_none
    idle = np.flatnonzero(is_idle)
    if len(idle):
        more = f", and in {len(idle) - 1} more rows" if len(idle) > 1 else ""
        sheet.notes.warn(f"{sheet.place(idle[0])}: a value is missing in this row{more}.")
    return found.take(np.argsort(found.rows, kind="stable"))


def _in_face_one(sheet: Sheet, angles: Array, face_one: Array, unit: np.ndarray) -> Array:
    """Angles of face II, less the half circle that they have if only face I was set to zero."""
    half = np.where(unit == "cc", 200, 180)
    is_turned = np.abs(np.abs(angles - face_one) - half) < 1
    if is_turned.any():
        sheet.notes.say("Faces", "Angles of face II were reduced by half a circle.")
    return np.where(is_turned, (angles - half) % (2 * half), angles)


def _doubt_slopes(sheet: Sheet) -> None:
    """A zenith angle hints that the distances are not horizontal."""
    words = {each.word for each in headings.parse(list(sheet.others.values()))}
    if "zenith" not in words:
        return
    if not sheet.has("distance") and (sheet.has("sd_angle") or sheet.has("sd_length")):
        raise AdjustmentError(
            f"{sheet.page.name} seems to hold zenith angles and slope distances (SD). Reduce the "
            "distances to the horizontal, and call their column distance_m."
        )
    if sheet.has("distance") and sheet.columns["distance"].meaning != "horizontal":
        sheet.notes.warn(
            "The distances were taken as horizontal; no zenith angle reduces them. If they are "
            "slope distances, the result is wrong: multiply each by the sine of its zenith angle."
        )


def _filled_down(column: list[str], groups: np.ndarray | None = None) -> np.ndarray:
    """An empty cell means the one above it, as long as the group is the same."""
    texts = np.array(column, dtype=object)
    if set(_DITTO).isdisjoint(column) or not any(column):
        return texts
    is_written = np.array([cell not in _DITTO for cell in column])
    texts[~is_written] = ""
    if groups is not None:
        is_written |= np.append(True, groups[1:] != groups[:-1])
    return texts[np.maximum.accumulate(np.where(is_written, np.arange(len(texts)), 0))]


def _stations(sheet: Sheet) -> tuple[np.ndarray, np.ndarray]:
    """The station and the backsight of each row."""
    written, back = list(sheet.use("from").cells), list(sheet.use("backsight").cells)
    kinds = sheet.use("kind").cells
    if sheet.use("backsight").meaning == "from":
        # Under at, from and to, a row without an angle may have its station under either.
        has_angle = np.any([sheet.use(role).filled for role in headings.ANGLES], axis=0)
        for i, kind in enumerate(kinds):
            is_angle = _KIND_OF.get(kind.casefold()) == "angle" if kind else has_angle[i]
            if not is_angle and back[i] and written[i] in ("", back[i]):
                written[i], back[i] = back[i], ""
    stations = _filled_down(written)
    backsights = np.array(back, dtype=object)
    if (stations != np.array(written, dtype=object)).any():
        sheet.notes.say("Stations", "An empty station means the one above it.")
        is_angle = np.array([_KIND_OF.get(kind.casefold(), "angle") == "angle" for kind in kinds])
        visits = np.cumsum([cell not in _DITTO for cell in written])
        backsights = np.where(is_angle, _filled_down(back, visits), backsights)
    return stations, backsights


def _values(sheet: Sheet) -> Iterator[tuple[str, str, np.ndarray]]:
    """Each role that holds values, with their kind and their rows."""
    if sheet.layout == "sights":
        for role in (*headings.ANGLES, "distance"):
            if sheet.has(role):
                yield role, _kind_of_column(sheet, role), np.flatnonzero(sheet.columns[role].filled)
        return
    written = sheet.use("kind").cells
    spelt = {cell: _KIND_OF.get(cell.casefold(), "") for cell in set(written)}
    kinds = np.array(list(map(spelt.__getitem__, written)), dtype=object)
    roles = [role for role in ("value", "dms", "distance") if role in sheet.columns]
    count = np.sum([sheet.columns[role].filled for role in roles], axis=0)
    is_row = (count > 0) | sheet.columns["kind"].filled | sheet.columns["to"].filled
    if (faulty := is_row & (kinds == "")).any():
        i = int(np.argmax(faulty))
        raise AdjustmentError(
            f"{sheet.place(i)}: the kind {written[i]!r} is none of {', '.join(KINDS)}."
        )
    if (faulty := is_row & (count != 1)).any():
        i = int(np.argmax(faulty))
        fault = "is empty" if count[i] == 0 else "is one of two values in this row"
        raise AdjustmentError(f"{sheet.columns[roles[0]].where(i)} {fault}.")
    for role in roles:
        for kind in KINDS:
            if len(rows := np.flatnonzero(sheet.columns[role].filled & (kinds == kind))):
                yield role, kind, rows


def _kind_of_column(sheet: Sheet, role: str) -> str:
    """An angle needs a backsight. Without one, what the circle showed is a direction."""
    if role in ("direction", "azimuth", "distance"):
        return role
    if sheet.has("backsight"):
        return "angle"
    if role in ("angle", "dms"):
        stations = [name for name in sheet.columns["from"].cells if name]
        heading = sheet.columns[role].heading
        if len(set(stations)) == len(sheet.numbers):
            raise AdjustmentError(
                f"The angles in column {heading!r} have no backsight. Add a column for it, so that "
                "the table has at, from and to. If they are azimuths, call them so."
            )
        sheet.notes.warn(f"There is no backsight, so {heading!r} was read as directions.")
    return "direction"


def _measured(
    sheet: Sheet, role: str, kind: str, rows: np.ndarray, usual: str
) -> tuple[Array, np.ndarray, np.ndarray]:
    """The values of one kind, the unit of their corrections, and the form they were written in."""
    column = sheet.use(role).take(rows)
    if role in ("value", "dms") and (column.unit in units.METRES) != (kind == "distance"):
        column = column.without_unit()  # the heading's unit is that of the other kinds
    if kind == "distance":
        values, found = column.quantities(units.METRES, usual, sheet.notes)
        column.doubt_thousands(sheet.notes, may_be_large="km" not in found)
        sheet.use(role, *found)
        return values, np.full(len(rows), "mm", object), np.full(len(rows), "", object)
    angles = angle_cells.read(column)
    if kind != "azimuth" and (is_bearing := angles.forms == "bearing").any():
        i = int(np.argmax(is_bearing))
        raise AdjustmentError(
            f"{column.where(i)}: {column.cells[i]!r} is a bearing. Call it an azimuth."
        )
    for form, in_gon in sorted(set(zip(angles.forms, angles.in_gon.tolist(), strict=True))):
        sheet.use(role, _FORMS.get(form, "gon" if in_gon else "decimal degrees"))
    return angles.values, np.where(angles.in_gon, "cc", "arcsec").astype(object), angles.forms


def _precision(
    sheet: Sheet,
    kind: str,
    rows: np.ndarray,
    values: Array,
    unit: np.ndarray,
    options: Options,
    usual: str,
) -> tuple[Array, np.ndarray]:
    """The sd of each value in its `unit`, or NaN; and whether the table left the unit unsaid."""
    own = "sd_length" if kind == "distance" else "sd_angle"
    role = own if own in sheet.columns else "sd"
    column = sheet.use(role).take(rows)
    factors = units.MILLIMETRES if kind == "distance" else units.SECONDS
    size, ppm = column.plain_numbers(), np.zeros(len(rows))
    stated = column.row_units()
    if size is None:
        size, known = np.full(len(rows), np.nan), dict[str, cells.Precision]()
        for i in np.flatnonzero(column.filled).tolist():
            cell = column.cells[i]
            if cell not in known:
                known[cell] = cells.precision(cell, column.mark, column.where(i))
            size[i], ppm[i] = known[cell].size, known[cell].ppm
            stated[i] = known[cell].unit or stated[i]

    is_missing = np.isnan(size)
    bare = (stated == "") & ~is_missing
    in_feet = kind == "distance" and usual in units.FEET
    stated[bare] = usual if in_feet else unit[bare]
    if in_feet and bare.any():
        sheet.notes.assume_unit(column.heading, usual)
    sheet.use(role, *sorted(set(stated[~is_missing])))
    if given := options.sd.get(kind):
        size[is_missing], ppm[is_missing], stated[is_missing] = given.size, given.ppm, given.unit
        if is_missing.any():
            sheet.notes.say("Weights", f"Each {kind} without an sd has {given} (--sd).")
    for each in set(stated[~np.isnan(size)]):
        if each not in factors or (kind != "distance" and ppm.any()):
            place = sheet.place(rows[np.argmax(stated == each)])
            raise AdjustmentError(f"{place}: the sd of this {kind} cannot be in {each}.")
        size[stated == each] *= factors[each]
    if kind == "distance":
        return size + ppm * np.abs(values) / 1000, bare
    return np.where(unit == "cc", size / units.SECONDS["cc"], size), bare
