"""What the user hands in, as pages of rows: a text file, a sheet of a workbook, a DataFrame."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, Union

from lsqbook.errors import AdjustmentError
from lsqbook.files import headings, separators, text, workbooks
from lsqbook.files.workbooks import Row

if TYPE_CHECKING:
    import pandas as pd

Bytes: TypeAlias = bytes | bytearray | memoryview
Source: TypeAlias = Union[  # pandas is imported only when it is needed
    str, os.PathLike[str], Bytes, tuple[str, Bytes], "pd.DataFrame", Mapping[str, object]
]

MOST_ROWS = 2_500_000
TITLE_ROWS = 200  # how far down the headings may stand
FIGURE = re.compile(r"[-+−–]?[NS]? ?[.,]?\d[-\d.,:°º'′’\"″ ]*[A-Za-z]{0,6}(?:[-+]?\d+)?")


@dataclass(frozen=True)
class File:
    name: str  # "" if it has none
    content: "bytes | pd.DataFrame"


def files_in(source: Source | Sequence[Source]) -> list[File]:
    """Load one source, or several."""
    if isinstance(source, list | tuple) and not _is_named(source):
        if not source:
            raise AdjustmentError("No file was given.")
        return [_load(each) for each in source]
    return [_load(source)]


def _is_named(source: Sequence[object]) -> bool:
    return len(source) == 2 and isinstance(source[0], str) and isinstance(source[1], Bytes)


def _load(source: object) -> File:
    if isinstance(source, list | tuple) and _is_named(source):
        return File(source[0], _load(source[1]).content)
    if isinstance(source, Bytes):
        text.require_size(len(source), text.MOST_BYTES, "The file")
        return File("", bytes(source))
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        try:
            text.require_size(path.stat().st_size, text.MOST_BYTES, str(path))
            with path.open("rb") as file:
                return _load((path.name, file.read(text.MOST_BYTES + 1)))
        except OSError as error:
            raise AdjustmentError(f"Cannot read {path}: {error.strerror}.") from None
    import pandas as pd

    if not isinstance(source, Mapping | pd.DataFrame):
        raise AdjustmentError(f"Give the path of a file or a DataFrame, not {source!r:.60}.")
    try:
        return File("", pd.DataFrame(source))
    except ValueError as error:
        raise AdjustmentError(f"These columns do not make a table: {error}") from None


@dataclass(eq=False)
class Page:
    """One text, sheet or DataFrame. A text is split into cells only when its layout is known."""

    file: File
    sheet: str = ""
    text: str = ""
    encoding: str = ""  # of a text, and "" for anything else
    mark: str = ""  # what separates the values of a text
    top: list[Row] = field(default_factory=list)  # the first rows of anything else
    rest: Iterator[Row] = iter(())
    skip: int = 0
    columns: Sequence[str] = ()  # the headings, if the user has stated them
    prefix: str = ""  # tells it from the other pages, in messages

    @property
    def name(self) -> str:
        if self.sheet:
            return f"sheet {self.sheet}" + (f" of {self.file.name}" if self.file.name else "")
        return self.file.name or "the table"

    @property
    def place(self) -> str:
        """What stands before the number of a row."""
        if self.encoding:
            return f"{self.prefix}line"
        return f"{self.prefix}sheet {self.sheet}, row" if self.sheet else f"{self.prefix}row"

    def head(self, mark: str = "") -> list[Row]:
        """The first rows that are not empty, as far as they can be split."""
        rows: Iterator[Row] = iter(self.top)
        if self.encoding:
            lines = self.text[:2_000_000].split("\n", self.skip + TITLE_ROWS)[
                : self.skip + TITLE_ROWS
            ]
            start = "\n".join(line[:5000] for line in lines)
            rows = separators.rows(start, mark or self.mark, len(self.columns))
        found = []
        try:
            for number, row in rows:
                if (number > self.skip or number == 0) and "".join(row).strip():
                    found.append((number, row))
        except AdjustmentError:
            pass  # reported when the whole text is split, if this is the right mark
        return found

    def rows(self) -> Iterator[Row]:
        """All rows. Those of a sheet can be read once only."""
        if self.encoding:
            return separators.rows(self.text, self.mark, len(self.columns))
        return chain(self.top, self.rest)

    def layout(self) -> str:
        """The layout that its own headings show, or "". This also settles a text's `mark`."""
        for mark in separators.MARKS if self.encoding else [""]:
            for _, row in self.head(mark):
                if len(row) > 1 and (layout := headings.layout_of(row)):
                    self.mark = mark
                    return layout
        if self.encoding:  # the mark that sets most figures apart; a comma may be a decimal one
            self.mark = max("\t;| ,", key=self._figures)
        return ""

    def has_figures(self) -> bool:
        return self._figures(self.mark) > 0

    def _figures(self, mark: str) -> int:
        """How many of the first rows this mark splits well."""
        count = 0
        for _, row in self.head(mark):
            cells = [cell.strip() for cell in row]
            if mark == " " and any(cell.endswith(",") for cell in cells):
                continue
            count += len(cells) > 1 and any(map(FIGURE.fullmatch, cells))
        return count


def pages_of(file: File, encoding: str | None, skip: int) -> list[Page]:
    """The pages of a file, with enough of their first rows read to skip some."""
    if not isinstance(file.content, bytes):
        named = [("", workbooks.rows_of(file.content))]
    elif workbooks.is_workbook(file.content):
        named = workbooks.pages(file.content)
    else:
        content, found = text.plain_text(file.content, encoding)
        if content.count("\n") > MOST_ROWS:
            raise AdjustmentError(f"The file has more than {MOST_ROWS} lines, which is the limit.")
        return [Page(file, text=content, encoding=found)]
    return [
        Page(file, name, top=list(islice(rows, skip + TITLE_ROWS)), rest=rows)
        for name, rows in named
    ]
