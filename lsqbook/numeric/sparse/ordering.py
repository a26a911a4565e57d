"""The order in which to eliminate the unknowns, and the limit on the work that this takes.

Eliminating an unknown links all its neighbours to each other. A good order keeps such *fill*
small, but if observations join far points at random, no order does.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import spilu

from lsqbook.errors import AdjustmentError
from lsqbook.numeric.sparse.fronts import Indices

MOST_WORK, MOST_WORK_EACH = 10**10, 25_000  # multiplications: in all, or else for each unknown
HUB = 500  # the search for an order is quadratic in an unknown's neighbours, so hubs just go last

MINIMUM_DEGREE = "MMD_AT_PLUS_A"  # always take the unknown with the fewest neighbours next
SYMMETRIC = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}


def normal_matrix(A: sparse.csr_array) -> sparse.csc_array:
    """N = AᵀA, with an entry for every two unknowns that share an observation."""
    A = A.copy()
    A.data[A.data == 0] = 1e-50  # SciPy drops what is zero by chance, as sin t is due north
    return sparse.csc_array(A.T @ A)


def hubs(N: sparse.csc_array) -> NDArray[np.bool_]:
    """Which unknowns have very many neighbours."""
    return np.diff(N.indptr) > HUB


def neighbours_together(N: sparse.csc_array) -> Indices:
    """The unknowns as a wave across the network would reach them (Cuthill and McKee)."""
    return csgraph.reverse_cuthill_mckee(N, symmetric_mode=True).astype(np.intp)


def good_order(N: sparse.csc_array) -> Indices:
    """The unknowns in an order that makes little fill."""
    is_hub = hubs(N)
    rest = np.flatnonzero(~is_hub)
    if len(rest):
        # SciPy tells its order only with a factorisation, so we ask for one that drops everything.
        links = N[rest][:, rest].astype(bool) + 2.0 * HUB * sparse.eye_array(len(rest))
        dummy = spilu(links.tocsc(), 1, 1, permc_spec=MINIMUM_DEGREE, **SYMMETRIC)
        rest = rest[np.argsort(dummy.perm_c)]
    return np.append(rest, np.flatnonzero(is_hub))


def require_affordable(A: sparse.csr_array) -> None:
    """Refuse error equations whose elimination would pass the limit, before it begins."""
    u = A.shape[1]
    most = max(MOST_WORK, MOST_WORK_EACH * u)
    if u**3 / 6 <= most:  # the work if N had no zeros at all
        return
    N = normal_matrix(A)
    if _lies_flat(N):
        return
    # In a tangle even the search for an order takes minutes. So we begin with a tree, which
    # has no fill, and double the number of further links until all are in or the limit is passed.
    links = sparse.triu(N.astype(bool), 1, format="coo")
    tree = csgraph.minimum_spanning_tree(links).astype(bool)
    turn = np.random.default_rng(0).permutation(links.nnz)
    count = 0
    while count < links.nnz:
        count = max(2 * count, 8000)
        taken = turn < count
        part = tree + sparse.coo_array(
            (links.data[taken], (links.row[taken], links.col[taken])), N.shape
        )
        if _work(sparse.csc_array(part + part.T), most) > most:
            raise AdjustmentError(
                f"Solving this network would take over {most:,} multiplications, which is the "
                "limit. Too many of its observations join points that are otherwise far apart. "
                "Check that the names are in their right rows, or adjust it in parts."
            )


def _lies_flat(N: sparse.csc_array) -> bool:
    """Whether the network can be crossed by a front no wider than on a map, about √u unknowns."""
    is_hub = hubs(N)
    rest = np.flatnonzero(~is_hub)
    links = N[rest][:, rest] if is_hub.any() else N
    if not links.nnz:
        return False
    place = np.argsort(neighbours_together(links))
    links = links.tocoo()
    width = np.abs(place[links.row] - place[links.col]).max() + is_hub.sum()
    return bool(width < 1000 + 4 * N.shape[0] ** 0.5)


def _work(N: sparse.csc_array, most: int) -> int:
    """Count the multiplications of the elimination, and stop counting above `most`."""
    order = good_order(N)
    links = sparse.tril(N[order][:, order], -1, format="csc")
    starts, rows = links.indptr.tolist(), links.indices.tolist()
    handed_on: dict[int, set[int]] = {}
    work = 0
    for j in range(len(order)):
        later = handed_on.pop(j, set())  # the other unknowns in its end equation
        later.update(rows[starts[j] : starts[j + 1]])
        later.discard(j)
        work += len(later) ** 2 // 2
        if work > most:
            break
        if later:
            parent = min(later)
            small, large = sorted([later, handed_on.get(parent, set())], key=len)
            large.update(small)
            handed_on[parent] = large
    return work
