"""Where on a page the tables are: their headings, and the rows that belong to them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from lsqbook.errors import AdjustmentError
from lsqbook.files import headings, separators
from lsqbook.files.notes import Notes
from lsqbook.files.sources import FIGURE, Page
from lsqbook.files.workbooks import Row
from lsqbook.survey import plane

_DECIMAL = re.compile(r"\s*[-+−]?\d+[.,]\d+\s*")


@dataclass(frozen=True)
class Block:
    """One table, as it was found."""

    stated: Sequence[str]  # the headings that the user gave for it, if any
    top: list[str]  # its own
    below: list[str]  # its row of units
    numbers: Sequence[int]  # of its rows
    columns: list[list[str]]


def find(page: Page, notes: Notes) -> list[Block]:
    """The tables of a page, whose headings are known or were stated. One may follow another."""
    start, top = _stated_top(page) if page.columns else _own_top(page)
    for number, row in page.head():
        if (
            number <= start
            and row != top
            and any(map(_DECIMAL.fullmatch, row))
            and "#" not in row[0]
        ):
            notes.warn(f"{page.place} {number} stands above the table, and was not read.")
            break
    layout = headings.layout_of(page.columns or top)
    if page.encoding:
        if layout in ("observations", "sights"):
            _count_first(page.text, start)
        width = len(top) or len(next((row for n, row in page.head() if n > start), []))
        columns = separators.clean_columns(page.text, page.mark, start + 1, width)
        if columns and (page.columns or top[-1].strip()):
            numbers = range(start + 1, start + 1 + len(columns[0]))
            return [Block(page.columns, top, [], numbers, columns)]

    found, stated = [], page.columns
    for own, body in _bodies(page, start, top):
        below = body.pop(0)[1] if body and headings.is_row_of_units(body[0][1]) else []
        body = _without_remarks(page, stated or own, body, notes)
        if not body:
            raise AdjustmentError("The table has headings, but no rows below them.")
        _require_full_rows(page, stated or own, below, body)
        columns = [list(each) for each in zip_longest(*(row for _, row in body), fillvalue="")]
        found.append(Block(stated, own, below, [number for number, _ in body], columns))
        stated = ()
    return found


def _count_first(content: str, start: int) -> None:
    """Refuse a text with too many plane observations before it is split into cells."""
    if content.count("\n") - start > plane.MOST_OBSERVATIONS:
        plane.require_size(len(re.findall(r"(?m)^(?=[^#\n]*\d)", content)))


def _own_top(page: Page) -> Row:
    return next((number, row) for number, row in page.head() if headings.layout_of(row))


def _stated_top(page: Page) -> Row:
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
            return min(start, number - 1), top  # a DataFrame's labels, row 0, may be figures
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


def _bodies(page: Page, start: int, top: list[str]) -> Iterator[tuple[list[str], list[Row]]]:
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
            body.append((number, row[: headings.MOST_COLUMNS]))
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
        has_figures = page.mark != " " and any(map(FIGURE.fullmatch, filled[1:]))
        if is_full or has_figures or not is_comment:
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
