"""The caller's choices, checked. Each may come as Python values, or as text the way it is typed."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import cells, units
from lsqbook.files.cells import Precision
from lsqbook.numeric.inputs import number, numbers
from lsqbook.survey.observations import KINDS

Name: TypeAlias = str | int
Heights: TypeAlias = Mapping[str, float | str] | Mapping[int, float | str]
Pairs: TypeAlias = Heights | Iterable[Name] | str
Columns: TypeAlias = str | Sequence[str]


@dataclass(frozen=True)
class Options:
    """As `read_network` describes them."""

    fixed: dict[str, float] = field(default_factory=dict)  # heights in metres
    bare: list[str] = field(default_factory=list)  # those of them that came with no unit
    held: list[str] = field(default_factory=list)  # points to fix where the file has them
    free: list[str] | bool = False
    free_heights: dict[str, float] = field(default_factory=dict)
    m0: float | None = None
    axes: str | None = None
    sd: dict[str, Precision] = field(default_factory=dict)  # by kind of observation

    def in_unit(self, unit: str) -> "Options":
        """The same, if the heights that came with no unit are in this one."""
        factors = dict.fromkeys(self.bare, units.METRES[unit])
        fixed, free = (
            {name: factors.get(name, 1) * height for name, height in heights.items()}
            for heights in (self.fixed, self.free_heights)
        )
        return replace(self, fixed=fixed, free_heights=free)

    def datum_points(self, observed: Iterable[str]) -> list[str]:
        """The points that the caller has put into a free datum."""
        if self.free is False:
            return []
        names = list(dict.fromkeys(observed))
        if self.free is True:
            return names
        if strangers := sorted(set(self.free) - set(names)):
            raise AdjustmentError(
                f"The free datum names {listing(strangers)}, but there is no such point."
            )
        return self.free


def checked(
    fixed: Pairs | None, free: Pairs | bool, m0: float | None, axes: str | None, sd: Pairs | None
) -> Options:
    heights, bare, held = _heights(_pairs(fixed, "fixed"), "--fix")
    free_heights: dict[str, float] = {}
    datum: list[str] | bool
    if isinstance(free, bool) or free is None:
        datum = bool(free)
    elif hasattr(free, "items") and not _holds_names(free):
        free_heights, unitless, _ = _heights(_pairs(free, "free"), "--free")
        datum, bare = list(free_heights), bare + unitless
    elif not isinstance(free, Iterable):
        raise AdjustmentError(f"free must be True, or names of points, not {free!r:.40}.")
    else:
        datum = [free] if isinstance(free, str) else list(map(str, free))
    if (heights or held) and datum:
        raise AdjustmentError("Choose either fixed heights or a free datum, not both.")
    if m0 is not None:
        m0 = number(m0, "m0")
        if not 1e-6 <= m0 <= 1e6:
            raise AdjustmentError(f"m0 is {m0:g}, but an expected mean error must be positive.")
    if axes is not None and not isinstance(axes, str):
        raise AdjustmentError(f'axes must be two letters, such as "ne" or "en", not {axes!r:.40}.')
    axes = axes.strip().casefold() if axes else None
    return Options(heights, bare, held, datum or False, free_heights, m0, axes, _precisions(sd))


def _holds_names(free: object) -> bool:
    """Whether this is a pandas Series of names, and not one of heights by name."""
    return not isinstance(free, Mapping) and np.asarray(free).dtype.kind != "f"


def _pairs(given: Pairs | None, what: str) -> list[tuple[str, object]]:
    """Names and values from a mapping, or from texts such as "A=1". A lone name has None."""
    if given is None:
        return []
    if hasattr(given, "items"):  # a mapping, or a pandas Series
        return [(str(name), math.nan if x is None else x) for name, x in given.items()]
    if isinstance(given, str):  # a comma between digits is a decimal one, unless a name follows
        given = re.split(r"[;\n]|,(?!\d[^=,;]*(?:[,;\n]|$))", given)
    if not isinstance(given, Iterable):
        raise AdjustmentError(f"{what} must be a dictionary or a list, not {given!r:.40}.")
    pairs: list[tuple[str, object]] = []
    for entry in given:
        if isinstance(entry, list | tuple):
            raise AdjustmentError(f"{what} must be a dictionary, or a list of names.")
        name, sign, value = str(entry).rpartition("=")
        if sign:
            pairs.append((name.strip(), value.strip()))
        elif value.strip():
            pairs.append((value.strip(), None))
    return pairs


def _heights(
    pairs: list[tuple[str, object]], option: str
) -> tuple[dict[str, float], list[str], list[str]]:
    """Heights in metres by name, the names whose height had no unit, and those with no height."""
    heights, bare, others = dict[str, float](), [], []
    for name, value in pairs:
        if value is None:
            others.append(name)
            continue
        unit = ""
        if isinstance(value, str):
            figure, unit = cells.split_unit(value)
            if not name or (unit and unit not in units.METRES):
                raise AdjustmentError(
                    f"{option} {name}={value}: write it as ID=HEIGHT, as in A=102.35 or A=335.8ft."
                )
            height = cells.number(figure, "," if "," in figure else ".", f"{option} {name}={value}")
        elif hasattr(value, "__len__") and getattr(value, "size", 2) != 1:
            raise AdjustmentError(
                f"The height of {name} must be one number, not {value!r:.40}. Coordinates belong "
                "in the table of points (points=), with the status fixed."
            )
        else:
            height = numbers(value, f"The fixed height of {name}").item()  # type: ignore[arg-type]
        height *= units.METRES[unit or "m"]
        if abs(height) > 1e7:
            raise AdjustmentError(f"The fixed height of {name} cannot be {height:g} m.")
        if heights.setdefault(name, height) != height:
            raise AdjustmentError(f"{option} gives {name} two different heights.")
        if height and not unit:
            bare.append(name)
    return heights, bare, others


def _precisions(sd: Pairs | None) -> dict[str, Precision]:
    found: dict[str, Precision] = {}
    for kind, value in _pairs(sd, "sd"):
        kind, where = kind.casefold(), f"--sd {kind}" + ("" if value is None else f"={value}")
        if kind not in (*KINDS, "dh") or value is None:
            raise AdjustmentError(
                f"{where}: write it as distance=3mm+2ppm, angle=5arcsec, direction=10cc, "
                "azimuth=1mgon or dh=2mm."
            )
        precision = cells.precision(str(value), "," if "," in str(value) else ".", where)
        allowed = units.MILLIMETRES if kind in ("distance", "dh") else units.SECONDS
        if precision.unit not in allowed:
            raise AdjustmentError(f"{where} needs one of the units {', '.join(allowed)}.")
        if precision.size < 0 or precision.size + precision.ppm <= 0:
            raise AdjustmentError(f"{where}: a standard deviation must be positive.")
        if precision.ppm and kind != "distance":
            raise AdjustmentError(f"{where}: only a distance can have a part in ppm.")
        if found.setdefault(kind, precision) != precision:
            raise AdjustmentError(f"--sd gives the {kind} two different values.")
    return found


def column_lists(columns: Columns | None, option: str) -> list[list[str]]:
    """The stated headings: one list, or one for each table. "-" leaves a table's own."""
    if columns is None:
        return []
    texts = (
        [columns]
        if isinstance(columns, str) or not isinstance(columns, Iterable)
        else list(columns)
    )
    if not all(isinstance(text, str) for text in texts):
        raise AdjustmentError(f'{option} must be headings, as in "from,to,dh_m,length_km".')
    if not any("," in text for text in texts):
        texts = [",".join(texts[0].split() if len(texts) == 1 else texts)]
    lists = [[name.strip() for name in text.split(",")] for text in texts if text.strip()]
    return [[] if names == ["-"] else names for names in lists]
