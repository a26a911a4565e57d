"""Large normal equations: Gauss's scheme that skips the zeros, and the few entries of Q needed.

The whole of Q = N⁻¹ would not fit in memory. But going backwards through the end equations, as
in Jordan's §33, each weight coefficient needs only those of unknowns in the same end equation
(Takahashi's recurrence). We do that for blocks of unknowns at a time, as small dense matrices.
"""

import logging
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from lsqbook.numeric.inputs import Array

BLOCK = 64  # unknowns in a block: fewer cost Python's time, more cost arithmetic on zeros
HUB = 500  # the search for an order is quadratic in an unknown's neighbours, so hubs just go last

log = logging.getLogger("lsqbook")


def _factorise(N: Any, order: str) -> Any:
    return splu(N, permc_spec=order, diag_pivot_thresh=0, options={"SymmetricMode": True})


class SparseNormals:
    """The factorisation N = G D Gᵀ of a sparse, positive definite matrix."""

    def __init__(self, N: Any) -> None:
        N = sparse.csc_array(N)
        is_hub = np.diff(N.indptr) > HUB
        self._order = np.arange(N.shape[0])
        if is_hub.any() and not is_hub.all():
            rest = np.flatnonzero(~is_hub)
            places = _factorise(N[rest][:, rest].tocsc(), "MMD_AT_PLUS_A").perm_c
            self._order = np.append(rest[np.argsort(places)], np.flatnonzero(is_hub))
            self._factors = _factorise(N[self._order][:, self._order].tocsc(), "NATURAL")
        else:
            self._factors = _factorise(N, "MMD_AT_PLUS_A")

    def solve(self, right_side: Array) -> Array:
        """N⁻¹ @ right_side."""
        x = np.empty_like(right_side)
        x[self._order] = self._factors.solve(right_side[self._order])
        return x

    def cofactors(self, rows: np.ndarray, columns: np.ndarray) -> Array:
        """The entries Q[rows, columns], at places where N itself is not zero."""
        G, pivots = self._factors.L, self._factors.U.diagonal()
        order, parent = _postorder(G)
        place = np.argsort(order)
        G, pivots = G[:, order], pivots[order]
        G.indices = place.astype(G.indices.dtype)[G.indices]
        starts = _blocks(parent)
        block_of = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        fronts, above = _fronts(G, starts, block_of)

        position = place[self._factors.perm_c[np.argsort(self._order)]]
        first, second = np.sort([position[rows], position[columns]], axis=0)
        queue = np.argsort(first, kind="stable")
        cuts = np.searchsorted(first[queue], starts)
        wanted = np.empty(len(first))

        waiting = np.bincount(above[above >= 0], minlength=len(fronts)).tolist()
        kept: dict[int, Array] = {}  # Q on the fronts whose blocks below are still to come
        counts, slot = np.diff(G.indptr), np.zeros(len(order), dtype=np.intp)
        for block in range(len(fronts) - 1, -1, -1):
            if block % 2000 == 1999:
                log.info("mean errors, %d %%", 100 - 100 * block // len(fronts))
            start, end, front = starts[block], starts[block + 1], fronts[block]
            size, entries = end - start, slice(G.indptr[start], G.indptr[end])
            slot[front] = np.arange(len(front))
            dense = np.zeros((len(front), size))
            dense[slot[G.indices[entries]], np.repeat(np.arange(size), counts[start:end])] = G.data[
                entries
            ]
            inverse, _ = linalg.lapack.dtrtri(dense[:size], lower=1, unitdiag=1)
            Q = np.empty((len(front), len(front)))
            Q[:size, :size] = inverse.T / pivots[start:end] @ inverse
            if (upper := above[block]) >= 0:
                shared = np.searchsorted(fronts[upper], front[size:])
                Q[size:, size:] = known = kept[upper].take(shared, 0).take(shared, 1)
                quotients = dense[size:] @ inverse
                Q[size:, :size] = mixed = -known @ quotients
                Q[:size, size:] = mixed.T
                Q[:size, :size] -= quotients.T @ mixed
                waiting[upper] -= 1
                if not waiting[upper]:
                    del kept[upper]
            if waiting[block]:
                kept[block] = Q
            mine = queue[cuts[block] : cuts[block + 1]]
            wanted[mine] = Q[slot[second[mine]], first[mine] - start]
        return wanted


def _postorder(G: Any) -> tuple[np.ndarray, list[int]]:
    """An order that keeps each branch of the elimination tree together, and the parents in it.

    An unknown's parent is the next unknown in its end equation; n stands for none.
    """
    n = G.shape[0]
    own = np.repeat(np.arange(n, dtype=G.indices.dtype), np.diff(G.indptr))
    parents = np.minimum.reduceat(np.where(G.indices > own, G.indices, n), G.indptr[:-1])
    parent, size = parents.tolist(), [1] * (n + 1)
    for j in range(n):
        size[parent[j]] += size[j]
    place, free = [0] * n + [n], [0] * n + [n]  # free: the end of the room left in each branch
    for j in np.lexsort((np.array(size[:n]), parents))[::-1].tolist():
        place[j] = free[j] = free[parent[j]] - 1
        free[parent[j]] -= size[j]
    order = np.argsort(place[:n])
    return order, np.array(place)[parents[order]].tolist()


def _blocks(parent: list[int]) -> list[int]:
    """Where each block starts: runs of unknowns that hang together, or hang from one parent."""
    starts, top = [len(parent)], len(parent) - 1
    for j in range(top - 1, -1, -1):
        if top - j >= BLOCK or (parent[j] > top and parent[j] != parent[top]):
            starts.append(j + 1)
            top = j
    return [0, *starts[::-1]]


def _fronts(G: Any, starts: list[int], block_of: np.ndarray) -> tuple[list[np.ndarray], np.ndarray]:
    """For each block, all unknowns in its end equations, and the block that takes over the rest."""
    fronts, above = [], np.full(len(starts) - 1, -1)
    handed_on: dict[int, list[np.ndarray]] = {}
    for block, (start, end) in enumerate(zip(starts, starts[1:], strict=False)):
        rows = np.concatenate(
            [G.indices[G.indptr[start] : G.indptr[end]], *handed_on.pop(block, [])]
        )
        rows = np.sort(rows[rows >= end])
        later = rows[np.diff(rows, prepend=-1) > 0]
        fronts.append(np.concatenate([np.arange(start, end), later]))
        if len(later):
            above[block] = block_of[later[0]]
            handed_on.setdefault(int(above[block]), []).append(later)
    return fronts, above
