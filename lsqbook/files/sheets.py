"""From a file, a workbook or a DataFrame to columns of text under recognised headings."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import headings
from lsqbook.files.headings import Heading
from lsqbook.files.text import decode, require_size, text_of  # noqa: F401

MOST_BYTES, MOST_ROWS = 100_000_000, 2_500_000
MOST_MARKUP = 50_000_000  # bytes of XML, in a .gkf file or an unpacked workbook
TITLE_ROWS = 200  # how far down the headings may stand

Rows = Iterable[tuple[int, list[str]]]  # each with its line number


@dataclass(frozen=True)
class Places:
    """Where each row was read, as in "line 7". The text is made only when it is needed."""

    word: str
    numbers: list[int]

    def __getitem__(self, i: int) -> str:
        return f"{self.word} {self.numbers[i]}"


@dataclass(frozen=True)
class Sheet:
    """A table of one `layout`: "levelling", "observations" or "points"."""

    layout: str
    name: str
    headings: dict[str, Heading]
    columns: dict[str, list[str]]
    places: Places
    warnings: list[str] = field(default_factory=list)


def read(content: Any, prefix: str, sheet: str | None) -> list[Sheet]:
    """The tables in the bytes of a file, or in a DataFrame. `prefix` goes before each place."""
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        return _workbook(content, prefix, sheet)
    if sheet is not None:
        raise AdjustmentError(f"Sheet {sheet!r} was asked for, but this is not an .xlsx workbook.")
    if isinstance(content, bytes):
        return [_text_file(content, prefix)]
    if not (isinstance(content, Mapping) or hasattr(content, "columns")):
        raise AdjustmentError(f"Give the path of a file or a DataFrame, not {content!r:.60}.")
    import pandas as pd

    try:
        frame = pd.DataFrame(content)
    except ValueError as error:
        raise AdjustmentError(f"These columns do not make a table: {error}") from None
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [[_cell(value) for value in row] for row in [list(frame.columns), *cells]]
    return [_sheet(enumerate(rows), f"{prefix}row", comments=False) or _no_headings(rows[:1])]


def _text_file(content: bytes, prefix: str) -> Sheet:
    text, guessed = text_of(content)
    if text.count("\n") > MOST_ROWS:
        raise AdjustmentError(f"The file has more than {MOST_ROWS} lines, which is the limit.")
    head = "\n".join(line[:5000] for line in text.split("\n", TITLE_ROWS)[:TITLE_ROWS])
    splitters: list[Callable[[str], Rows]] = [_Delimited(mark) for mark in "\t;,|"]
    for split in [*splitters, _spaced]:
        try:
            found = any(headings.recognise(row) for _, row in split(head))
        except csv.Error:
            continue
        if found and (sheet := _sheet(split(text), f"{prefix}line")):
            names = (
                {
                    name
                    for role in headings.NAMES
                    for name in sheet.columns.get(role, [])
                    if not name.isascii()
                }
                if guessed
                else ()
            )
            if names:
                sheet.warnings.append(
                    "The file is not UTF-8, and was read as Western Windows text. If the names "
                    f"{listing(sorted(names), 4)} look wrong, save it as UTF-8."
                )
            return sheet
    return _no_headings([[line] for line in head.split("\n")])


@dataclass(frozen=True)
class _Delimited:
    mark: str

    def __call__(self, text: str) -> Iterator[tuple[int, list[str]]]:
        reader = csv.reader(io.StringIO(text), delimiter=self.mark, skipinitialspace=True)
        line = 1
        for row in reader:
            if reader.line_num > line and any(
                cell.count(self.mark) > 2 and "\n" in cell for cell in row
            ):
                raise csv.Error(f"the quotation mark opened on line {line} swallows the next lines")
            yield line, row
            line = reader.line_num + 1


def _spaced(text: str) -> Iterator[tuple[int, list[str]]]:
    """Split at white space. Where a heading or a name has a space in it, two spaces separate."""
    width = 0
    for number, line in enumerate(text.split("\n"), 1):
        wide = [cell.strip('"') for cell in re.split(r"\s{2,}|\t", line.strip())]
        if not width:
            line = re.sub(r"\s+(?=[(\[])|^\s*#\s*", "", line)
        elif " #" in line:
            line = re.sub(r"\s#\s.*", "", line)
        narrow = (
            line.split()
            if '"' not in line
            else [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)]
        )
        if width:
            yield number, wide if len(wide) == width else narrow
        else:
            heading = next((row for row in (wide, narrow) if headings.recognise(row)), [])
            width = len(heading)
            yield number, heading


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except AdjustmentError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in zipfile, XML or openpyxl
        raise AdjustmentError(f"This is not a readable .xlsx workbook: {error}") from None


def pages(content: bytes) -> list[tuple[str, Rows]]:
    """The sheets of a workbook by name. Their rows are read only when asked for."""
    import openpyxl

    def rows(page: Any) -> Rows:
        with _readable():
            page.reset_dimensions()  # some programs state the size wrongly
            for number, row in enumerate(islice(page.iter_rows(max_col=100), 1_048_576), 1):
                yield number, [_cell(cell.value, cell.number_format or "") for cell in row]

    with _readable():
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        require_size(unpacked, MOST_MARKUP, "Unpacked, the workbook")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        return [(page.title, rows(page)) for page in book.worksheets]


def _workbook(content: bytes, prefix: str, wanted: str | None) -> list[Sheet]:
    named = dict(pages(content))
    if wanted is not None and wanted not in named:
        raise AdjustmentError(f"No sheet is called {wanted!r}: there are {listing(named)}.")
    found = [
        _sheet(rows, f"{prefix}sheet {name}, row", name=name, lazy=wanted not in (None, name))
        for name, rows in named.items()
    ]
    return list(filter(None, found)) or _no_headings([])


def _cell(value: Any, number_format: str = "") -> str:
    """A cell as text. A number keeps the zeros that its format shows, as in 007 or 1.10."""
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if shown := re.fullmatch(r"(0+)(\.0+)?", number_format):
            text = f"{value:0{len(number_format)}.{len(shown[2] or '.') - 1}f}"
            if float(text) == value:
                return text
        return repr(value).removesuffix(".0") if type(value) in (int, float) else str(value)
    return unicodedata.normalize("NFC", str(value))


def _no_headings(rows: list[list[str]]) -> Any:
    first = next((", ".join(row) for row in rows if "".join(row).strip()), "")
    raise AdjustmentError(
        "No row of headings was found. A levelling table needs from, to, dh_m, and length_km or "
        "sd_mm; a plane table needs kind, from, to, value and sd. "
        + (f"The table begins with {first[:80]!r}." if first else "The table is empty or unknown.")
    )


def _sheet(
    rows: Rows, word: str, *, name: str = "", comments: bool = True, lazy: bool = False
) -> Sheet | None:
    """Find the headings, and collect the rows below. If `lazy`, only a table of points counts."""
    rows = iter(rows)
    try:
        for _, top in islice(rows, TITLE_ROWS):
            if layout := headings.recognise(top):
                break
        else:
            return None
        if lazy and layout != "points":
            return None
        body = [(number, row) for number, row in rows if "".join(row).strip() and row != top]
    except csv.Error as error:
        raise AdjustmentError(f"The table cannot be split into cells: {error}.") from None
    units = body.pop(0)[1] if body and headings.is_row_of_units(body[0][1]) else []
    found = headings.interpret(top, units, layout)
    body, warnings = _without_remarks(body, found, word) if comments else (body, [])
    used = [each.column for each in found.values()]
    # A row with nothing but a running number or a remark is no observation.
    body = [
        (number, row)
        for number, row in body
        if (len(row) > used[0] and row[used[0]].strip())
        or any(cell.strip() for i, cell in enumerate(row) if i in used or i >= len(top))
    ]
    if not body:
        raise AdjustmentError("The table has headings, but no rows below them.")
    width = max(i for i, cell in enumerate(top) if cell.strip()) + 1
    for number, row in body:
        if len(row) < width:
            row += [""] * (width - len(row))
        elif len(row) > width and re.match(r"\s*[-+−]?[\d.,]+\s*$", row[width]):
            raise AdjustmentError(
                f"{word} {number}: there are more values than the {width} headings. Is a comma "
                "used both between values and for decimals, or does a name contain a space?"
            )
    columns = {role: [row[each.column].strip() for _, row in body] for role, each in found.items()}
    return Sheet(
        layout, name, found, columns, Places(word, [number for number, _ in body]), warnings
    )


def _without_remarks(
    body: list[tuple[int, list[str]]], found: dict[str, Heading], word: str
) -> tuple[list[tuple[int, list[str]]], list[str]]:
    """Drop comments and a line of totals, and say so wherever the row held figures."""
    remark = re.compile(r"\s*(#|//|(total|sum|summe|gesamt)\b)", re.IGNORECASE)
    candidates = [(number, row) for number, row in body if remark.match(row[0] or "".join(row))]
    if not candidates:
        return body, []
    target = found["to" if "to" in found else "point"].column
    names = {row[target].strip() for _, row in body if len(row) > target} if "to" in found else ()
    dropped, warnings = set(), []
    for number, row in candidates:
        filled = [cell.strip() for cell in row if cell.strip()]
        is_comment = filled[0].startswith(("#", "//"))
        has_target = len(row) > target and row[target].strip() and len(filled) >= len(found)
        if has_target and (filled[0] in names or not is_comment):
            continue  # a point that happens to have such a name
        dropped.add(number)
        if has_target or not is_comment:
            what = "a comment" if is_comment else "a line of totals"
            warnings.append(f"{word} {number} was taken for {what} and not used.".capitalize())
    return [each for each in body if each[0] not in dropped], warnings
