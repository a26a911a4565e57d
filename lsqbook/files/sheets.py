"""From a page of rows to columns of text, each with its role."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, zip_longest

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import cells, headings, names, separators, text, units
from lsqbook.files.cells import Column
from lsqbook.files.headings import Heading
from lsqbook.files.notes import Notes
from lsqbook.files.sources import FIGURE, Page
from lsqbook.files.workbooks import Row, pages  # noqa: F401
from lsqbook.numeric.inputs import Array
from lsqbook.survey import plane

_MEANINGS = {
    "backsight": "backsight point", "dh": "height difference",
    "forward": "forward run", "second": "second run", "setups": "number of set-ups",
    "bs": "backsight", "is": "intermediate sight", "fs": "foresight",
    "bs_length": "length of the backsight", "fs_length": "length of the foresight",
    "sd": "standard deviation", "sd_length": "sd of distances", "sd_angle": "sd of angles",
    "dms": "angle", "face1": "face I", "face2": "face II",
}  # fmt: skip
_HARMLESS = re.compile(  # headings of columns that cannot change a result
    r"(line|row|obs|lfd|section)?(no|nr|num|number|nummer|#|id)?|index|unnamed\d+|(remark|note"
    r"|comment|bemerkung)(s|en)?|date|datum|time|zeit|day|observer|beobachter|surveyor|crew"
    r"|weather|wetter|code|desc(ription)?|beschreibung|instrument|hi|hpc|rise|fall"
)
_WITH_A_UNIT = {  # the roles to which a single column of units belongs
    "observations": ("value", "distance"),
    "sights": headings.ANGLES,
    "levelling": ("dh", "forward", "second"),
    "set-ups": ("bs", "fs"),
    "level book": ("bs", "is", "fs", "height"),
    "points": ("x", "y", "north", "east", "height"),
}


@dataclass
class Places:
    """Where each row was read, as in "line 7". The text is made only when it is needed."""

    words: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)  # the first row to which each word belongs
    numbers: list[int] = field(default_factory=list)

    def add(self, word: str, numbers: Sequence[int]) -> None:
        self.words.append(word)
        self.starts.append(len(self.numbers))
        self.numbers += numbers

    def __getitem__(self, i: int) -> str:
        return f"{self.words[bisect_right(self.starts, i) - 1]} {self.numbers[i]}"


@dataclass(eq=False)
class Sheet:
    """One table. It keeps count of the columns that were used, to tell of those that were not."""

    layout: str
    page: Page
    numbers: Sequence[int]  # of its rows
    columns: dict[str, Column]
    positions: dict[str, int]
    others: dict[int, str]  # the headings of filled columns that have no role
    notes: Notes
    used: dict[str, list[str]]  # by role, the units that were taken

    def place(self, i: int) -> str:
        return f"{self.page.place} {self.numbers[i]}"

    def has(self, role: str) -> bool:
        return role in self.columns and any(self.columns[role].cells)

    def use(self, role: str, *taken: str) -> Column:
        """A column, which is empty if the table lacks it."""
        if role not in self.columns:
            return Column(role, [""] * len(self.numbers), self.page.place, self.numbers)
        self.used[role] = list(dict.fromkeys([*self.used.get(role, []), *taken]))
        return self.columns[role]

    def lengths(self, role: str, usual: str, wanted: str = "m") -> Array:
        """A column of lengths in the `wanted` unit. An empty cell is NaN."""
        column = self.use(role)
        values, found = column.quantities(units.METRES, usual, self.notes, wanted)
        is_small = role in ("dh", "forward", "second", "bs", "is", "fs") or role.startswith("sd")
        large = {"mm", "cm"} if is_small else {"mm", "cm", "m", *units.FEET}
        column.doubt_thousands(self.notes, may_be_large=bool(large.intersection(found)))
        self.use(role, *found)
        return values

    def doubtful_columns(self, unread: dict[int, str] | None = None) -> list[str]:
        """The headings of the columns without a role, or of the `unread` ones, that may matter."""
        return [
            heading
            for position, heading in sorted((unread or self.others).items())
            if not _HARMLESS.fullmatch(re.sub(r"[\s_.:-]", "", heading.casefold()))
            and "_" not in self.page.columns[position : position + 1]
        ]

    def describe(self, notes: Notes) -> None:
        """Say how this table was read, and warn of what was not."""
        page = self.page
        how = [f"{len(self.numbers)} {'row' if len(self.numbers) == 1 else 'rows'}"]
        if page.encoding or page.sheet:
            how[0] += f" from {page.place.split()[-1]} {self.numbers[0]} on"
        if page.encoding:
            how += [page.encoding, f"{separators.MARKS[page.mark]} between values"]
        if any(column.mark == "," for column in self.columns.values()):
            how.append("decimal commas")
        name = f"{page.name}: " if page.file.name or page.sheet else ""
        notes.lines.append(("Table", f"{name}{', '.join(how)}."))

        said, unread = {}, dict(self.others)
        for role, column in self.columns.items():
            if role in self.used:
                meaning = _MEANINGS.get(role, role.replace("_", " of "))
                if self.used[role]:
                    meaning += f" in {' or '.join(self.used[role])}"
                is_plain = meaning == column.heading.casefold()
                said[self.positions[role]] = column.heading + ("" if is_plain else f" = {meaning}")
            elif any(column.cells):
                unread[self.positions[role]] = column.heading
        said |= {position: f"{heading} is not read" for position, heading in unread.items()}
        notes.lines.append(("Columns", "; ".join(said[i] for i in sorted(said)) + "."))
        if doubtful := self.doubtful_columns(unread):
            notes.warn(
                f"Not read from {page.name}: {listing(map(repr, doubtful))}. With --columns you "
                "can say what a column holds, or pass it over with _."
            )


def read(page: Page, notes: Notes) -> list[Sheet]:
    """The tables of a page, whose headings are known or were stated. One may follow another."""
    start, top = _stated_top(page, notes) if page.columns else _own_top(page, notes)
    layout = headings.layout_of(page.columns or top)
    if page.encoding:
        if layout in ("observations", "sights"):
            _count_first(page.text, start)
        width = len(top) or len(next((row for n, row in page.head() if n > start), []))
        columns = separators.clean_columns(page.text, page.mark, start + 1, width)
        if columns and (page.columns or top[-1].strip()):
            numbers = range(start + 1, start + 1 + len(columns[0]))
            return [_sheet(page, page.columns, top, [], numbers, columns, notes)]

    found, stated = [], page.columns
    for own, body in _blocks(page, start, top):
        below = body.pop(0)[1] if body and headings.is_row_of_units(body[0][1]) else []
        body = _without_remarks(page, stated or own, body, notes)
        if not body:
            raise AdjustmentError("The table has headings, but no rows below them.")
        _require_full_rows(page, stated or own, below, body)
        columns = [list(each) for each in zip_longest(*(row for _, row in body), fillvalue="")]
        found.append(_sheet(page, stated, own, below, [n for n, _ in body], columns, notes))
        stated = ()
    return found


def _count_first(content: str, start: int) -> None:
    """Refuse a text with too many plane observations before it is split into cells."""
    if content.count("\n") - start > plane.MOST_OBSERVATIONS:
        plane.require_size(len(re.findall(r"(?m)^(?=[^#\n]*\d)", content)))


def _own_top(page: Page, notes: Notes) -> Row:
    """The row of headings. Figures above it would be lost in silence, and so get a warning."""
    for number, row in page.head():
        if headings.layout_of(row):
            return number, row
        figures = sum(bool(FIGURE.fullmatch(cell.strip())) for cell in row[1:])
        if figures >= 2 and page.mark != " " and not row[0].startswith("#"):
            notes.warn(
                f"The rows above the headings of {page.name} hold figures, and were not read."
            )
    raise AssertionError("only a page with a layout is read")


def _stated_top(page: Page, notes: Notes) -> Row:
    """The last row above the figures, and the headings that the stated ones replace, if any."""
    roles = headings.ROLES[headings.layout_of(page.columns)]
    numeric = [
        each.column
        for each in headings.parse(page.columns)
        if roles.get(each.word, "kind") not in headings.TEXTS
    ]
    start, top = page.skip, list[str]()
    for number, row in page.head():
        found = [row[i].strip() for i in numeric if i < len(row) and row[i].strip()]
        is_comment = row[0].lstrip().startswith("# ")
        if any(map(_may_be_a_figure, found)) and not is_comment:
            return (start if top or number > 0 else -1), top
        if found:
            start = number
            top = top if top and headings.is_row_of_units(row) else row
    if not any(headings.layout_of(row) for _, row in page.head()):
        raise AdjustmentError(
            f"With the columns {','.join(page.columns)}, no row of {page.name} has figures where "
            f"they belong. {shown(page)}"
        )
    return start, top


def _may_be_a_figure(cell: str) -> bool:
    """Whether a cell is a figure, even a mistyped one, and not a heading such as dh1."""
    letters, digits = sum(map(str.isalpha, cell)), sum(map(str.isdigit, cell))
    return bool(FIGURE.fullmatch(cell)) or digits > letters


def shown(page: Page) -> str:
    """The first rows of a page, for a message."""
    rows = [
        f"    {number:>2}  " + " | ".join(" ".join(cell.split()) for cell in row)[:110]
        for number, row in page.head()[:6]
    ]
    printable = ("".join(c if c.isprintable() else "?" for c in row) for row in rows)
    return "\n".join(["It begins:", *printable]) if rows else "It is empty."


def _blocks(page: Page, start: int, top: list[str]) -> Iterator[tuple[list[str], list[Row]]]:
    """Each row of headings with the rows below it. Headings that only repeat are dropped."""
    body: list[Row] = []
    has_digit = re.compile(r"\d").search
    for number, row in page.rows():
        joined = "".join(row)
        if number <= start or not joined.strip() or row == top:
            continue
        if not has_digit(joined) and headings.layout_of(row):
            if body and _is_a_title(body[-1][1]):
                body.pop()
            if body:  # otherwise what looked like headings was a title
                yield top, body
            top, body = row, []
        elif has_digit(joined) or joined.strip("-=+|: "):  # not a rule under the headings
            body.append((number, row))
    yield top, body


def _is_a_title(row: list[str]) -> bool:
    return not FIGURE.fullmatch(row[0]) and not "".join(row[1:]).strip()


def _without_remarks(page: Page, top: Sequence[str], body: list[Row], notes: Notes) -> list[Row]:
    """Drop comments and a line of totals, and say so wherever the row held figures."""
    remark = re.compile(rf"\s*(?:{separators.REMARK})", re.IGNORECASE)
    candidates = [(number, row) for number, row in body if remark.match(row[0] or "".join(row))]
    if not candidates or not (page.encoding or page.sheet):
        return body
    layout = headings.layout_of(top)
    found = headings.assign(headings.parse(top), layout)
    target = found["to" if "to" in found else "point"].column
    targets = {row[target].strip() for _, row in body if len(row) > target} if "to" in found else ()
    dropped = set()
    for number, row in candidates:
        filled = [cell.strip() for cell in row if cell.strip()]
        is_comment = filled[0].startswith(("#", "//"))
        has_target = len(row) > target and bool(row[target].strip())
        is_full = has_target and len(filled) >= min(len(found), 4) and layout != "level book"
        if is_full and (filled[0] in targets or not is_comment):
            continue  # a point that happens to have such a name
        dropped.add(number)
        if (
            is_full
            or not is_comment
            or any(map(FIGURE.fullmatch, filled[1:] if page.mark != " " else ()))
        ):
            what = "a comment" if is_comment else "a line of totals"
            notes.warn(f"{page.place} {number} was taken for {what} and not used.")
    return [each for each in body if each[0] not in dropped]


def _require_full_rows(page: Page, top: Sequence[str], below: list[str], body: list[Row]) -> None:
    """Refuse a row whose values may have slipped into the wrong columns."""
    width = max(i for row in (top, below) for i, cell in enumerate(row) if cell.strip()) + 1
    may_slip = bool(page.encoding) and not page.columns
    has_gaps = page.mark == " " and headings.layout_of(top) == "level book"
    for number, row in body:
        if len(row) > width and may_slip and re.fullmatch(r"\s*[-+−]?[\d.,]+\s*", row[width]):
            raise AdjustmentError(
                f"{page.place} {number}: there are more values than the {width} headings. Is a "
                "comma used both between values and for decimals, or does a name contain a space?"
            )
        if has_gaps and len(row) < width:
            raise AdjustmentError(
                f"{page.place} {number}: it is not clear which cells are empty. Set each figure "
                "right under its heading, write - in an empty cell, or save the book as CSV."
            )


def _sheet(
    page: Page,
    stated: Sequence[str],
    top: list[str],
    below: list[str],
    numbers: Sequence[int],
    raw: list[list[str]],
    notes: Notes,
) -> Sheet:
    layout = headings.layout_of(stated or top, below)
    if not layout:
        raise AdjustmentError(
            f"The row of units in {page.name} does not fit the headings above it."
        )
    raw += [[""] * len(numbers)] * (len(stated or top) + 2 - len(raw))
    found = headings.parse(stated or top, below)
    kinds = {cell for each in found if each.word == "kind" for cell in set(raw[each.column])}
    has_angles = any(cell.strip().casefold() in ("angle", "winkel", "a") for cell in kinds)
    roles = headings.assign(found, layout, has_angles)
    if stated:
        roles = dict(zip(roles, headings.renamed(list(roles.values()), top), strict=True))
    if page.encoding == text.GUESSED:
        written = (raw[roles[role].column] for role in headings.NAMES if role in roles)
        names.doubt_code_page(page.name, chain.from_iterable(written), notes)
    content = {role: _cells(role, heading, raw) for role, heading in roles.items()}

    if "" in next(iter(content.values())):  # a row may hold only a running number or a remark
        kept = [i for i, row in enumerate(zip(*content.values(), strict=True)) if any(row)]
        if not kept:
            raise AdjustmentError("The table has headings, but no rows below them.")
        content = {role: [column[i] for i in kept] for role, column in content.items()}
        numbers = [numbers[i] for i in kept]

    numeric = [role for role in roles if role.split()[0] not in headings.TEXTS]
    mark, sure = cells.decimal_mark(content[role] for role in numeric)
    owners = _owners_of_units(layout, roles)
    columns = {
        role: Column(
            " ".join(heading.text.split()),
            content[role],
            page.place,
            numbers,
            heading.unit,
            content[owners[role]] if role in owners else (),
            mark,
            sure,
            heading.word,
        )
        for role, heading in roles.items()
    }
    taken = {each.column + i for each in roles.values() for i in range(each.width)}
    labels = [" ".join(cell.split()) for cell in top] + [""] * len(raw)
    others = {
        i: labels[i] or f"column {i + 1}"
        for i, column in enumerate(raw)
        if i not in taken
        and any(map(str.strip, column))
        and (i or not _is_a_count(labels[i], column))
    }
    positions = {role: heading.column for role, heading in roles.items()}
    used = {role: list[str]() for role in owners.values()}
    return Sheet(layout, page, numbers, columns, positions, others, notes, used)


def _is_a_count(heading: str, column: list[str]) -> bool:
    """Whether a first column without a heading only numbers the rows, as pandas writes it."""
    return not heading and len(column) > 2 and column[:3] in (["0", "1", "2"], ["1", "2", "3"])


def _cells(role: str, heading: Heading, raw: list[list[str]]) -> list[str]:
    """A column's cells, trimmed. Degrees, minutes and seconds become one."""
    if heading.width == 3:
        parts = (map(str.strip, column) for column in raw[heading.column : heading.column + 3])
        return list(map(_in_one, *parts))
    column = list(map(str.strip, raw[heading.column]))
    if not {"-", "–", "—"}.isdisjoint(column):
        column = ["" if cell in ("-", "–", "—") else cell for cell in column]
    if role in headings.NAMES and not "".join(column).isprintable():
        return [names.printable(cell) for cell in column]
    return column


def _in_one(degrees: str, minutes: str, seconds: str) -> str:
    """57-32-28.4 from three cells. A lone first cell may hold any other value."""
    if not minutes and not seconds:
        return degrees
    degrees, minutes = (re.sub(r"([.,]0*)?[°º'′]?$", "", part) for part in (degrees, minutes))
    return "-".join(part or "?" for part in (degrees, minutes, seconds.rstrip('"″')))


def _owners_of_units(layout: str, roles: dict[str, Heading]) -> dict[str, str]:
    """For each role that has one, the role of its column of units."""
    owners = {role.removeprefix("unit of "): role for role in roles if role.startswith("unit of ")}
    if "unit" in roles:
        main = [role for role in _WITH_A_UNIT[layout] if role in roles]
        bare = [role for role in main if not roles[role].unit or layout == "observations"]
        before = [
            role
            for role, each in roles.items()
            if each.column + 1 == roles["unit"].column and not each.unit
        ]
        owners = {role: "unit" for role in bare or before if role not in headings.TEXTS}
    return owners
