"""Rows of cells from text, whatever stands between the values."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import repeat

from lsqbook.errors import AdjustmentError
from lsqbook.files import headings
from lsqbook.files.workbooks import Row

MARKS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
REMARK = r"#|//|(?:total|sum|summe|gesamt)\b|[Σ∑]"


def rows(text: str, mark: str, width: int = 0) -> Iterator[Row]:
    """The rows of a text. `width` is the number of columns, if the user has stated them."""
    return _spaced(text, width) if mark == " " else _delimited(text, mark)


def _delimited(text: str, mark: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(c.count(mark) > 1 and "\n" in c for c in row):
                raise csv.Error(f"the quotation mark opened on line {line} swallows the next lines")
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise AdjustmentError(f"The table cannot be split into cells: {error}.") from None


def clean_columns(text: str, mark: str, first: int, width: int) -> list[list[str]] | None:
    """The quick way: the columns from line `first` on, if each line is a full and plain row."""
    body = "".join(text.split("\n", first - 1)[first - 1 :]).rstrip("\n")
    # A line needs a closer look if it has no digit, as a heading has none, or is a remark.
    odd = rf"\n(?:[^\d\n]*\n|[ {re.escape(mark)}]*(?:{REMARK}))"
    if mark == " " or '"' in body or re.search(odd, f"\n{body}\n", re.IGNORECASE):
        return None
    if set(map(str.count, body.split("\n"), repeat(mark))) != {width - 1}:
        return None
    cells = body.replace("\n", mark).split(mark)
    return [cells[column::width] for column in range(width)]


_WIDE = re.compile(r"\S+(?: \S+)*")  # cells that two spaces separate
_NARROW = re.compile(r'"[^"]*"|\S+')
_HEADING = re.compile(r'"[^"]*"|\S+(?:\s+[(\[][^)\]]*[)\]])?')  # with its unit, as in "dh (m)"


def _spaced(text: str, width: int) -> Iterator[Row]:
    """Split at white space. Where a heading or a name has a space in it, two spaces separate.

    In a row with empty cells, each value belongs to the heading under which it stands.
    """
    spans: list[tuple[int, int]] = []
    for number, line in enumerate(text.split("\n"), 1):
        may_be_heading = not re.search(r"\d", line) or (not spans and number <= 1000)
        if may_be_heading and (top := _heading(line)):
            spans, width = [cell.span() for cell in top], len(top)
            yield number, [cell[0].strip('"') for cell in top]
            continue
        if " #" in line:
            line = re.sub(r"\s#\s.*", "", line)
        cells = line.split()
        if len(cells) != width or '"' in line:
            cells = _uneven(line, width, spans)
        yield number, cells


def _heading(line: str) -> list[re.Match[str]]:
    line = re.sub(r"^(\s*)#", r"\1 ", line[:5000]).replace("\t", " " * 2)
    for pattern in (_WIDE, _HEADING):
        cells = list(pattern.finditer(line))
        if headings.layout_of([cell[0].strip('"') for cell in cells]):
            return cells
    return []


def _uneven(line: str, width: int, spans: list[tuple[int, int]]) -> list[str]:
    """The cells of a line that has not as many words as the table has columns."""
    wide, narrow = list(_WIDE.finditer(line)), list(_NARROW.finditer(line))
    if len(wide) == width:
        return [cell[0].strip('"') for cell in wide]
    for cells in (narrow, wide):
        placed = [""] * len(spans)
        for cell in cells:
            over = [i for i, (a, b) in enumerate(spans) if a < cell.end() and cell.start() < b]
            hides_a_figure = re.search(r" [-+]?\d+[.,]\d", cell[0])
            if len(over) != 1 or placed[over[0]] or hides_a_figure:
                break
            placed[over[0]] = cell[0].strip('"')
        else:
            if len(narrow) != width and spans:
                return placed
    return [cell[0].strip('"') for cell in narrow]
