"""Networks from the files that people really have. `docs/networks.md` describes the formats.

sources, text, separators, workbooks    a file becomes pages of rows
layouts, blocks, headings, sheets       a page becomes columns, each with its role
    cells, angle_cells, names, units        a column becomes numbers or names
lines, level_book, heights              columns become a levelling network
sights, sets, points, positions         columns become a plane network
gama, gama_xml                          a .gkf file becomes either, or both
options, notes, doubts, foreign         what was stated or assumed, and what else may be meant
"""

from collections.abc import Sequence
from dataclasses import replace

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import gama, gama_xml, layouts, options, sources
from lsqbook.files.notes import Notes
from lsqbook.files.options import Columns, Pairs
from lsqbook.files.sources import Source
from lsqbook.survey.levelling import LevellingNetwork
from lsqbook.survey.network import CombinedNetwork, log
from lsqbook.survey.plane import PlaneNetwork


def read_network(
    source: Source | Sequence[Source],
    *,
    points: Source | Sequence[Source] | None = None,
    fixed: Pairs | None = None,
    free: Pairs | bool = False,
    m0: float | None = None,
    axes: str | None = None,
    sheet: str | None = None,
    columns: Columns | None = None,
    point_columns: Columns | None = None,
    skip: int = 0,
    encoding: str | None = None,
    sd: Pairs | None = None,
) -> LevellingNetwork | PlaneNetwork | CombinedNetwork:
    """Read a levelling network or a plane network. Call `adjust()` on what is returned.

    `source` is the path of a CSV, TSV, spaced text, .xlsx or GNU Gama .gkf file, the bytes of
    one, a pair (name, bytes), a DataFrame or a dictionary of columns; or a list of these. The
    table of `points`, or of known heights, is given in the same way, or is found among them.

    `fixed` holds heights by point, in metres or in the feet of the table, or as "A=335.8ft"; or
    it names points to hold where their table has them.
    `free` asks for a free datum instead: True for all points, the names
    of some, or their heights by name. `m0` is the expected mean error of unit weight, which
    allows the global test. `axes` says where a table's x and y point, "ne" (north, east) by
    default. `sheet` chooses among the sheets of a workbook.

    `columns` states the headings by position, as in "from,to,dh_m,_,length_km", where _ passes
    over a column; `point_columns` does so for the points. `skip` drops rows at the top, and
    `encoding` names a code page. `sd` gives the standard deviations that a table lacks, as in
    {"distance": "3mm+2ppm", "angle": "5arcsec"}.

    The network's `reading` says how it was read, and its `warnings` what had to be assumed.

    >>> lines = {"from": ["A", "B"], "to": ["B", "A"], "dh_m": [1.234, -1.236], "sd_mm": [1, 1]}
    >>> read_network(lines, fixed={"A": 100}).adjust()
    point       h_m  sd_h_mm
    A      100.0000     0.00
    B      101.2350     1.00
    2 observations, redundancy 1, [pvv] = 2.000, m0 = 1.414
    """
    chosen, notes = options.checked(fixed, free, m0, axes, sd), Notes()
    if not isinstance(skip, int) or not 0 <= skip <= 10_000:
        raise AdjustmentError(f"skip must be a number of rows from 0 to 10000, not {skip!r:.40}.")
    how = layouts.Stated(
        options.column_lists(columns, "--columns"),
        options.column_lists(point_columns, "--point-columns"),
        skip,
        str(encoding) if encoding else None,
        sheet,
    )
    log.info("reading")
    files = sources.files_in(source)
    point_files = [] if points is None else sources.files_in(points)
    markup = [
        f.content for f in files if isinstance(f.content, bytes) and gama_xml.is_xml(f.content)
    ]
    network: LevellingNetwork | PlaneNetwork | CombinedNetwork
    if not markup:
        network = layouts.build(layouts.tables_in(files, point_files, how, notes), chosen, notes)
    elif len(files) > 1 or point_files or axes or m0 or chosen.sd:
        raise AdjustmentError(
            "A .gkf file stands alone, and states its own points, axes, sd and expected m0."
        )
    elif sheet or how.columns or how.point_columns or skip:
        raise AdjustmentError("A .gkf file has no sheets, columns or rows to choose from.")
    else:
        network = gama.read(markup[0], files[0].name, how.encoding, chosen, notes)
    return replace(
        network,
        title=network.title or listing(file.name for file in files if file.name),
        warnings=tuple(dict.fromkeys([*notes.warnings, *network.warnings])),
        reading=replace(network.reading, lines=tuple(notes.lines)),
    )


def read_levelling(
    source: Source,
    *,
    fixed: Pairs | None = None,
    free: Pairs | bool = False,
    m0: float | None = None,
) -> LevellingNetwork:
    """`read_network`, for code that needs a levelling network and no other."""
    network = read_network(source, fixed=fixed, free=free, m0=m0)
    if not isinstance(network, LevellingNetwork):
        raise AdjustmentError("This is not a levelling network.")
    return network
