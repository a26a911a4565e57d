"""Networks from the files that people really have. `docs/networks.md` describes the formats."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from lsqbook.errors import AdjustmentError
from lsqbook.files import gama, layouts, sheets
from lsqbook.files.layouts import Options
from lsqbook.numeric.inputs import numbers
from lsqbook.survey.network import log


def read_network(
    source: Any,
    *,
    points: Any = None,
    fixed: Mapping[Any, float] | None = None,
    free: Iterable[Any] | bool = False,
    m0: float | None = None,
    axes: str | None = None,
    sheet: str | None = None,
) -> Any:
    """Read a levelling network or a plane network. Call `adjust()` on what is returned.

    `source` is the path of a CSV, TSV, spaced text, .xlsx or GNU Gama .gkf file, the bytes of
    one, or a DataFrame (or dictionary of columns). A plane table needs a table of `points`,
    given in the same way or as another sheet of the workbook.

    `fixed` holds heights, in metres by point. `free` asks for a free datum instead: True for all
    points, or the names of some. `m0` is the expected mean error of unit weight, which allows
    the global test. `axes` says where a table's x and y point, "ne" (north, east) by default.
    `sheet` chooses among several sheets of a workbook.

    >>> lines = {"from": ["A", "B"], "to": ["B", "A"], "dh_m": [1.234, -1.236], "sd_mm": [1, 1]}
    >>> read_network(lines, fixed={"A": 100}).adjust()
    point       h_m  sd_h_mm
    A      100.0000     0.00
    B      101.2350     1.00
    2 observations, redundancy 1, [pvv] = 2.000, m0 = 1.414
    """
    heights = {
        str(name): numbers(x, f"The fixed height of {name}").item()
        for name, x in (fixed or {}).items()
    }
    if far := [name for name, height in heights.items() if abs(height) > 1e7]:
        raise AdjustmentError(f"The fixed height of {far[0]} cannot be {heights[far[0]]:g} m.")
    if heights and free is not False:
        raise AdjustmentError("Choose either fixed heights or a free datum, not both.")
    if m0 is not None and not 1e-6 <= numbers(m0, "m0") <= 1e6:
        raise AdjustmentError(f"m0 is {m0}, but an expected mean error must be positive.")
    chosen = (
        free
        if isinstance(free, bool)
        else [free]
        if isinstance(free, str)
        else list(map(str, free))
    )
    options = Options(heights, chosen, None if m0 is None else float(m0), axes)

    log.info("reading")
    content, name = _content(source)
    if isinstance(content, bytes) and gama.is_xml(content):
        if points is not None or axes or sheet or m0:
            raise AdjustmentError("A .gkf file states its own points, axes and expected m0.")
        network = gama.read(content, options)
    else:
        tables = sheets.read(content, "", sheet)
        if points is not None:
            tables += sheets.read(_content(points)[0], "the table of points, ", None)
        network = layouts.build(tables, options)
    return replace(network, title=network.title or name)


def _content(source: Any) -> tuple[Any, str]:
    """The bytes of a file with its name, or else a table as it is."""
    if isinstance(source, bytearray | memoryview):
        source = bytes(source)
    if isinstance(source, bytes):
        sheets.require_size(len(source), sheets.MOST_BYTES, "The file")
    if not isinstance(source, str | os.PathLike):
        return source, ""
    path = Path(source)
    try:
        sheets.require_size(path.stat().st_size, sheets.MOST_BYTES, str(path))
        with path.open("rb") as file:
            return _content(file.read(sheets.MOST_BYTES + 1))[0], path.name
    except OSError as error:
        raise AdjustmentError(f"Cannot read {path}: {error.strerror}.") from None
