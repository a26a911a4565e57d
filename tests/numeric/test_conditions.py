import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.linalg import null_space

import lsqbook as lsq
from lsqbook.numeric.schreiber import best_weights


def test_the_speyer_triangle_of_section_10():
    result = lsq.adjust_conditions([[1, 1, 1]], [-1.54], weights=[27, 42, 65])
    assert [*result.v, result.m0] == approx([0.748, 0.481, 0.311, 5.578], abs=5e-4)
    assert [result.function(f).mean_error for f in np.eye(3)] == approx(
        [0.770, 0.714, 0.618], abs=5e-4
    )


def test_bessels_quadrilateral():
    data, stations = lsq.load("quadrilateral"), lsq.load("quadrilateral-stations")
    Q = np.diag(data.q_own) + np.diag(data.q_next[:-1], 1) + np.diag(data.q_next[:-1], -1)
    B = data[["side", "triangle_1", "triangle_2"]].T
    result = lsq.adjust_conditions(B, [7.010, 3.979, 2.577], weights=np.linalg.inv(Q))
    assert result.correlates == approx([-1.385, -9.519, -9.310], abs=5e-4)
    assert result.v == approx([-0.595, -0.719, -1.132, -0.790, -1.149, -1.875, -3.173], abs=5e-4)
    assert result.pvv_three_ways == approx([71.576] * 3, abs=5e-4)
    assert 1 / result.function(data.f).weight == approx(0.676, abs=5e-4)
    vv, r = stations.vv_arcsec2, stations.redundancy
    errors = [
        *np.sqrt(vv / r),
        (vv.sum() / r.sum()) ** 0.5,
        result.m0,
        ((vv.sum() + result.pvv) / (r.sum() + 3)) ** 0.5,
    ]
    assert errors == approx([1.15, 1.20, 2.89, 1.59, 1.62, 4.88, 1.76], abs=5e-3)


@given(st.integers(0, 10**6), st.integers(1, 5))
def test_conditions_agree_with_unknowns_however_they_are_combined(seed, r):
    rng = np.random.default_rng(seed)
    B, L, root = rng.normal(size=(r, 7)), rng.normal(size=7), rng.normal(size=(7, 7))
    P, A, F = root @ root.T + np.eye(7), null_space(B), rng.normal(size=(2, 7))
    by_unknowns = lsq.adjust(A, L, weights=P)
    mixed = (
        (np.eye(r) + np.tri(r, k=-1) * rng.normal(size=(r, r)))
        @ B
        * 10.0 ** rng.integers(-6, 6, (r, 1))
    )
    result = lsq.adjust_conditions(mixed, mixed @ L, weights=P, observed=L)
    for name in ("v", "pvv", "dof", "redundancy_numbers"):
        assert getattr(result, name) == approx(getattr(by_unknowns, name), abs=1e-9), name
    assert result.function_cofactors(F) == approx(F @ A @ by_unknowns.cofactors @ A.T @ F.T)
    rewritten, direct = result.function(F[0] + 3 * B[0]), by_unknowns.function(F[0] @ A)
    assert [rewritten.value, rewritten.mean_error] == approx([direct.value, direct.mean_error])
    assert result.function(B[0]).weight == np.inf


LOOPS = [[1, 1, 0, 0, 0], [0, 0, 0, 1, 1], [0, -1, 1, 0, 0], [1, 0, 1, 0, 0]]


@pytest.mark.parametrize(
    ("B", "w", "message"),
    [
        (LOOPS, [0.1, 5, 0.2, 0.3], "Condition 4 follows from conditions 1 and 3"),
        (LOOPS, [0.1, 5, 0.2, 0.4], "4 contradicts conditions 1 and 3.*0.300000, but it is 0.400"),
        ([[1], [2]], [1, 2], "2 follows from condition 1"),
        ([[1, 1], [0, 0]], [1, 2], "2 involves no observation"),
        (LOOPS, [1], "misclosures has 1 entry, but there are 4 conditions"),
    ],
)
def test_refusals(B, w, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.adjust_conditions(B, w)


def test_schreiber_on_the_equilateral_triangle():
    f = np.array([1, 0, -1]) / 3**0.5
    assert 1 / best_weights([[1, 1, 1]], f, total=5).weight == approx(4 / 15)
    assert 1 / lsq.adjust_conditions([[1, 1, 1]], [0], weights=[5 / 3] * 3).function(
        f
    ).weight == approx(2 / 5)
    with pytest.raises(lsq.AdjustmentError, match="needs no observation"):
        best_weights([[1, 1, 1]], [2, 2, 2])


@pytest.mark.parametrize("seed", range(4))
def test_schreiber_against_a_search_of_all_plans(seed):
    rng = np.random.default_rng(seed)
    B, f = rng.normal(size=(2, 4)), rng.normal(size=4)
    best, A = best_weights(B, f), null_space(B)
    plans = (
        np.array(
            [(*p, 40 - sum(p)) for p in itertools.product(range(41), repeat=3) if sum(p) <= 40]
        )
        / 40
        + 1e-9
    )
    cofactors = np.linalg.inv(np.einsum("ni,pn,nk->pik", A, plans, A)) @ (f @ A) @ (f @ A)
    assert 1 / best.weight <= cofactors.min() * (1 + 1e-6)
    assert 1 / best.weight == approx(cofactors.min(), rel=0.02)
    assert np.count_nonzero(best.weights) <= 2
    assert best.weights.sum() == approx(1)
