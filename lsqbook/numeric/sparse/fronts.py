"""Which unknowns meet in which end equations. That depends on no number, only on the zeros of A.

An unknown's *parent* is the next unknown in its end equation, and so the unknowns form a tree.
A *block* is a run of unknowns that are eliminated together, and its *front* is all unknowns
in their end equations. Unknowns go by their *place* in the order of elimination.
"""

import logging
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from lsqbook.numeric.inputs import Array

Indices = NDArray[np.intp]

BLOCK = 64  # unknowns in a block: fewer cost Python's time, more cost arithmetic on zeros

log = logging.getLogger("lsqbook")


@dataclass(eq=False)
class Block:
    """The unknowns from `start` up to `end`."""

    number: int
    start: int
    end: int
    front: Indices
    """The block's own unknowns, then the later ones."""
    above: "Block | None" = None
    """The block that takes over the later ones."""
    below: list[int] = field(default_factory=list)
    _handed_down: list[Array] = field(default_factory=list)

    @property
    def size(self) -> int:
        return self.end - self.start

    @property
    def shared(self) -> Indices:
        """Where the later unknowns stand in the front above."""
        assert self.above
        return self.above.front.searchsorted(self.front[self.size :])

    def hand_down(self, matrix: Array) -> None:
        """Keep a matrix until each block below has fetched it."""
        self._handed_down = [matrix] * len(self.below)


@dataclass(frozen=True, eq=False)
class Rows:
    """The rows of a sparse matrix, each with the block of its first unknown."""

    numbers: Indices
    places: Indices
    coefficients: Array  # short rows are filled up with zeros
    cuts: list[int]

    def of(self, block: Block) -> tuple[Indices, Indices, Array]:
        mine = slice(self.cuts[block.number], self.cuts[block.number + 1])
        return self.numbers[mine], self.places[mine], self.coefficients[mine]


class Fronts:
    """The blocks of the error equations A, whose unknowns are eliminated in `order`."""

    def __init__(self, A: sparse.csr_array, order: Indices) -> None:
        first, other = _links(A, np.argsort(order))
        parent = _parents(first, other, len(order))
        new_place = _branches_together(parent)
        self.place = new_place[np.argsort(order)]
        """The place of each unknown. The end equations are the same as in `order`."""
        self.slot = np.zeros(len(order), dtype=np.intp)
        """During `backwards`, where each place stands in the current front."""
        self._starts = _block_starts(new_place[parent][np.argsort(new_place[:-1])].tolist())
        self.blocks = _blocks(self._starts, new_place[first], new_place[other])

    def sort(self, F: sparse.csr_array) -> Rows:
        """Share out the rows of F among the blocks."""
        counts = np.diff(F.indptr)
        numbers = np.flatnonzero(counts)
        first = np.minimum.reduceat(self.place[F.indices], F.indptr[numbers])
        queue = np.argsort(first)
        numbers, columns = numbers[queue], np.arange(counts.max())
        entries = F.indptr[numbers, None] + np.minimum(columns, counts[numbers, None] - 1)
        coefficients = np.where(columns < counts[numbers, None], F.data[entries], 0)
        cuts = np.searchsorted(first[queue], self._starts).tolist()
        return Rows(numbers, self.place[F.indices[entries]], coefficients, cuts)

    def backwards(self) -> Iterator[tuple[Block, Array | None]]:
        """Each block from the last to the first, with what the block above handed down."""
        for block in reversed(self.blocks):
            if block.number % 2000 == 1999:
                log.info("mean errors, %d %%", 100 - 100 * block.number // len(self.blocks))
            self.slot[block.front] = np.arange(len(block.front))
            yield block, block.above._handed_down.pop() if block.above else None


def _links(A: sparse.csr_array, place: Indices) -> tuple[Indices, Indices]:
    """Each row's first unknown, paired with each of its others. Sorted by the other."""
    counts, places = np.diff(A.indptr), place[A.indices]
    first = np.repeat(np.minimum.reduceat(places, A.indptr[:-1][counts > 0]), counts[counts > 0])
    apart = places > first
    pairs = (np.ones(apart.sum(), dtype=bool), (places[apart], first[apart]))
    once = sparse.csr_array(pairs, [len(place)] * 2).tocoo()
    return once.col, once.row


def _parents(first: Indices, other: Indices, u: int) -> list[int]:
    """Liu's algorithm: each unknown adopts the branches that it is linked to. u is for none."""
    parent, top = [u] * u, [u] * u  # top: a short cut up the branch
    for i, k in zip(first.tolist(), other.tolist(), strict=True):
        while i < k:
            higher, top[i] = top[i], k
            if higher == u:
                parent[i] = k
            i = higher
    return parent


def _branches_together(parent: list[int]) -> Indices:
    """New places that keep each branch of the tree together, and its largest sub-branch last."""
    u = len(parent)
    size = [1] * (u + 1)
    for j in range(u):
        size[parent[j]] += size[j]
    place, free = [0] * u + [u], [0] * u + [u]  # free: the end of the room left in each branch
    for j in np.lexsort((np.array(size[:u]), np.array(parent)))[::-1].tolist():
        place[j] = free[j] = free[parent[j]] - 1
        free[parent[j]] -= size[j]
    return np.array(place)


def _block_starts(parent: list[int]) -> list[int]:
    """Where each block starts: runs of unknowns that hang together, or hang from one parent."""
    starts, top = [len(parent)], len(parent) - 1
    for j in range(top - 1, -1, -1):
        if top - j >= BLOCK or (parent[j] > top and parent[j] != parent[top]):
            starts.append(j + 1)
            top = j
    return [0, *starts[::-1]]


def _blocks(starts: list[int], first: Indices, other: Indices) -> list[Block]:
    """A front holds the unknowns linked to the block's own, and those handed on from below."""
    queue = np.argsort(first)
    other, cuts = other[queue], np.searchsorted(first[queue], starts).tolist()
    block_of = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    blocks = [Block(k, *ends, np.arange(*ends)) for k, ends in enumerate(pairwise(starts))]
    handed_on: dict[int, set[int]] = {}
    for block in blocks:
        later = handed_on.pop(block.number, set())
        later.update(other[cuts[block.number] : cuts[block.number + 1]].tolist())
        later.difference_update(range(block.start, block.end))
        if later:
            block.front = np.concatenate([block.front, sorted(later)])
            block.above = blocks[block_of[block.front[block.size]]]
            block.above.below.append(block.number)
            handed_on.setdefault(block.above.number, set()).update(later)
    return blocks
