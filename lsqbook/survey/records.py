"""The columns of a table as JSON, with one object for each row."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat

import numpy as np
import orjson

from lsqbook.numeric.inputs import Array

Column = Array | Sequence[str]

BATCH = 1000  # rows at a time: making all at once takes more memory, and half as long again


def in_a_list(columns: Mapping[str, Column]) -> orjson.Fragment:
    """[{...}, {...}]"""
    batches = (rows for _, rows in _batches(columns))
    return orjson.Fragment(b"[%b]" % _joined(batches))


def by_name(names: Sequence[str], columns: Mapping[str, Column]) -> orjson.Fragment:
    """{"A": {...}, "B": {...}}"""
    batches = (dict(zip(names[part], rows, strict=True)) for part, rows in _batches(columns))
    return orjson.Fragment(b"{%b}" % _joined(batches))


def _batches(columns: Mapping[str, Column]) -> Iterator[tuple[slice, list[dict[str, object]]]]:
    for start in range(0, max(map(len, columns.values())), BATCH):
        part = slice(start, start + BATCH)
        cut = [x[part].tolist() if isinstance(x, np.ndarray) else x[part] for x in columns.values()]
        yield part, list(map(dict, map(zip, repeat(tuple(columns)), zip(*cut, strict=True))))


def _joined(batches: Iterable[object]) -> bytes:
    """What stands between the outer brackets of each batch."""
    return b",".join(orjson.dumps(batch)[1:-1] for batch in batches)
