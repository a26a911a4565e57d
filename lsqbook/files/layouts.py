"""Which page holds what, and the one network that all of them describe."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import (
    blocks,
    foreign,
    headings,
    heights,
    points,
    positions,
    sheets,
    sources,
    units,
)
from lsqbook.files.cells import split_unit
from lsqbook.files.notes import Notes
from lsqbook.files.options import Options
from lsqbook.files.sheets import Sheet
from lsqbook.files.sources import File, Page
from lsqbook.survey.levelling import LevellingNetwork
from lsqbook.survey.plane import PlaneNetwork


@dataclass(frozen=True)
class Stated:
    """What the user has said about the layout."""

    columns: list[list[str]]
    point_columns: list[list[str]]
    skip: int
    encoding: str | None
    sheet: str | None


def tables_in(files: list[File], point_files: list[File], how: Stated, notes: Notes) -> list[Sheet]:
    """Every table that is to be read. A page that is left out gets a warning."""
    pages = [page for file in files for page in sources.pages_of(file, how.encoding, how.skip)]
    point_pages = [page for file in point_files for page in sources.pages_of(file, how.encoding, 0)]
    for page in pages:
        if how.skip and page.layout() != "points":
            page.skip = how.skip
        if len(files) > 1:
            number = [id(file) for file in files].index(id(page.file)) + 1
            page.prefix = f"{page.file.name or f'table {number}'}, "
    for page in point_pages:
        page.prefix = "the table of points, "
    layouts = {page: page.layout() for page in pages + point_pages}
    for page, layout in layouts.items():
        if not layout:
            foreign.refuse_if_known(page.text, page.file.name or "This")
    if how.skip:
        notes.say("Skipped", f"Everything down to row {how.skip} (--skip).")

    wanted = _wanted_sheets(pages, how.sheet)
    chosen = [p for p in pages if not wanted or not p.sheet or p.sheet in wanted]
    chosen = [page for page in chosen if not page.sheet or layouts[page] or page.has_figures()]
    if how.point_columns and not point_pages:
        spare = [page for page in pages if page not in chosen[:1] and page.has_figures()]
        point_pages = [page for page in spare if layouts[page] in ("", "points")][-1:]
        if not point_pages:
            raise AdjustmentError("--point-columns needs a table of points: give --points.")
        pages, chosen = ([p for p in each if p not in point_pages] for each in (pages, chosen))
    _state(chosen, how.columns, layouts, "--columns")
    _state(
        [p for p in point_pages if p.has_figures()], how.point_columns, layouts, "--point-columns"
    )

    found = []
    for page in pages + point_pages:
        is_points = layouts[page] == "points"
        if page in point_pages and layouts[page] and not is_points and not page.sheet:
            raise AdjustmentError(f"--points: {page.name} holds observations, and not points.")
        if is_points or (layouts[page] and page in chosen):
            found += sheets.read(page, notes)
        elif not page.sheet or not any(layouts[p] for p in layouts if p.file is page.file):
            if not page.sheet or page.has_figures():
                raise not_understood(page, is_points=page in point_pages)
        elif page.sheet in wanted:
            raise not_understood(page, is_points=False)
        elif page.has_figures():
            notes.warn(f"{page.name} was not read. See --sheet and --columns.")
    if not found:
        raise not_understood(max(pages, key=lambda page: len(page.head())), is_points=False)
    if not wanted:
        _require_a_choice(found)
    return found


def _wanted_sheets(pages: list[Page], sheet: str | None) -> list[str]:
    if not sheet:
        return []
    names = [page.sheet for page in pages if page.sheet]
    if not names:
        raise AdjustmentError(f"Sheet {sheet!r} was asked for, but this is not an .xlsx workbook.")
    wanted = [sheet] if sheet in names else [name.strip() for name in str(sheet).split(",")]
    if missing := [name for name in wanted if name not in names]:
        raise AdjustmentError(f"No sheet is called {missing[0]!r}: there are {listing(names)}.")
    return wanted


def _state(
    pages: list[Page], lists: list[list[str]], layouts: dict[Page, str], option: str
) -> None:
    """Hand the stated headings to their pages.

    Several lists go to the pages in order. A single one goes to the pages whose own headings are
    not understood, or else to the first page and those headed like it.
    """
    if not lists or not pages:
        return
    if len(lists) > len(pages):
        raise AdjustmentError(f"{option} is given {len(lists)} times, for {len(pages)} tables.")
    pairs = list(zip(pages, lists, strict=False))
    if len(lists) == 1:
        unknown = [page for page in pages if not layouts[page]]
        first = (unknown or [page for page in pages if layouts[page] != "points"] or pages)[0]
        top = [row for _, row in first.head()[:1]]
        pairs = [
            (page, lists[0])
            for page in pages
            if [row for _, row in page.head()[:1]] == top or (page in unknown and not page.sheet)
        ]
    for page, names in pairs:
        if names:
            page.columns, layouts[page] = names, headings.stated(names, option)


def not_understood(page: Page, *, is_points: bool) -> AdjustmentError:
    """Show the first rows of a table, and a command to adapt."""
    if not page.head():
        return AdjustmentError(f"No row of headings was found: {page.name} is empty.")
    if not is_points and (lack := headings.lack(page.head()[0][1])):
        return AdjustmentError(f"A column is missing in {page.name}. {blocks.shown(page)}\n{lack}")
    name = shlex.quote(page.file.name or "FILE")
    columns = _likely_columns(page.head()[:6][-1][1], is_points)
    command = f"lsqbook adjust {name} --columns {columns}"
    if is_points:
        command = f"lsqbook adjust ... --points {name} --point-columns {columns}"
    elif page.sheet:
        command += f" --sheet {shlex.quote(page.sheet)}"
    if understood := headings.proposal(page.head()[0][1]):
        command += f"\nOf the first row, this much was understood: {understood}"
    return AdjustmentError(
        f"No row of headings that lsqbook understands was found in {page.name}. "
        f"{blocks.shown(page)}\n"
        "Say what each column holds, in order, with _ for one to pass over. Adapt this:\n"
        f"    {command}\n"
        f"--skip N drops rows at the top. The columns might be those of:\n{headings.EXAMPLES}"
    )


def _likely_columns(row: list[str], is_points: bool) -> str:
    """The example that is nearest to a row of values."""
    if is_points:
        if len(row) == 2:
            return "point,height_m"
        has_status = len(row) == 4 and points.is_status(row[3])
        return "point,north_m,east_m" + ",status" * has_status
    is_angle = [bool(re.match(r"\s*\d+[-:°] ?\d+[-:'′’] ?\d", cell)) for cell in row]
    for at, names in [(2, "station,target,direction"), (3, "at,from,to,angle")]:
        if any(is_angle[at : at + 1]):
            return names + ",distance_m" * (len(row) > at + 1)
    return "from,to,dh_m" + ",length_km" * (len(row) != 3)


def _require_a_choice(tables: list[Sheet]) -> None:
    """Two sheets of one kind may be two versions of the same work, and are not joined unasked."""
    seen: dict[tuple[int, str], str] = {}
    for sheet in tables:
        for kind in _kinds(sheet) if sheet.page.sheet else ():
            other = seen.setdefault((id(sheet.page.file), kind), sheet.page.sheet)
            if other != sheet.page.sheet:
                both = shlex.quote(f"{other},{sheet.page.sheet}")
                raise AdjustmentError(
                    f"There are observations in {other} and {sheet.page.sheet}. Choose one with "
                    f"--sheet, or join them with --sheet {both}."
                )


def _kinds(sheet: Sheet) -> set[str]:
    if sheet.layout == "observations":
        return {cell.casefold() for cell in set(sheet.columns["kind"].cells)} - {""}
    if sheet.layout == "sights":
        return {role for role in (*headings.ANGLES, "distance") if sheet.has(role)}
    return set() if sheet.layout == "points" else {"dh"}


def build(
    tables: Sequence[Sheet], options: Options, notes: Notes
) -> LevellingNetwork | PlaneNetwork:
    """The one network that these tables describe."""
    levelled = [sheet for sheet in tables if sheet.layout in heights.LAYOUTS]
    sighted = [sheet for sheet in tables if sheet.layout in positions.LAYOUTS]
    if levelled and sighted:
        raise AdjustmentError(
            f"There is levelling in {levelled[0].page.name} and a plane network in "
            f"{sighted[0].page.name}. Adjust one at a time; in a workbook, choose with --sheet."
        )
    if not levelled and not sighted:
        if len(tables[0].doubtful_columns()) > 1:  # perhaps a level book with strange headings
            raise not_understood(tables[0].page, is_points=False)
        raise AdjustmentError(
            "This is a table of points. Give the observations, and this as --points."
        )
    known = []
    for sheet in (sheet for sheet in tables if sheet.layout == "points"):
        roles = sheet.columns.keys()
        if ("height" in roles) if levelled else ({"x", "y"} <= roles or {"north", "east"} <= roles):
            known.append(sheet)
        elif sheet.page.sheet:
            notes.warn(f"{sheet.page.name} was not read: its points lack what this network needs.")
        else:
            needs = "height_m, or use --fix ID=HEIGHT" if levelled else "north_m and east_m"
            raise AdjustmentError(f"The points in {sheet.page.name} need the columns {needs}.")
    for sheet in sighted if not known else ():
        # Lengths beside a column that we do not understand are most likely levelled lines.
        if len(sighted) == 1 and _kinds(sheet) == {"distance"} and sheet.doubtful_columns():
            raise not_understood(sheet.page, is_points=False)

    used = [*levelled, *sighted, *known]
    unit = _unit_of_length(used, notes)
    about_tables = Notes()
    maker = heights.network if levelled else positions.network
    network = maker(levelled or sighted, known, options, unit, notes)
    for sheet in used:
        sheet.describe(about_tables)
    notes.lines[:0] = about_tables.lines
    notes.warnings += about_tables.warnings
    return network


def _unit_of_length(tables: Sequence[Sheet], notes: Notes) -> str:
    """Metres, unless all heights, distances and coordinates that state a unit are in feet."""
    roles = "dh forward second rise fall bs is fs height value distance x y north east".split()
    found = set[str]()
    for sheet in tables:
        for column in (sheet.columns[role] for role in roles if role in sheet.columns):
            first = next(filter(None, column.cells), "")
            found |= {column.unit, *map(units.short, set(column.unit_cells)), split_unit(first)[1]}
    found &= units.METRES.keys()
    if set(units.FEET) <= found:
        notes.warn("Some lengths are in feet and some in US survey feet, which differ by 2 ppm.")
    if len(found) == 1 and found <= set(units.FEET):
        name = "US survey feet" if "usft" in found else "feet of 0.3048 m"
        notes.say("Units", f"The report is in {name}. JSON and CSV files are in metres.")
        return found.pop()
    return "m"
