import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import lsqbook as lsq


def test_means_of_jordan_section_7():
    five = lsq.mean(lsq.load("five-angles")["sec"])
    assert [five.x[0], five.pvv, five.m0, *five.mean_errors] == approx(
        [18.8, 62.8, 3.96, 1.77], abs=5e-3
    )
    assert five.v == approx([2.8, -1.2, 0.8, -6.2, 3.8])
    trenk = lsq.mean(lsq.load("trenk")["sec"])
    assert [trenk.x[0], trenk.pvv, trenk.m0, *trenk.mean_errors] == approx(
        [34.866, 46.991, 1.663, 0.392], abs=5e-4
    )


def test_weighted_mean_of_section_8():
    data = lsq.load("height-of-p")
    rounded = lsq.mean(data.H_m + data.dh_m, weights=[0.25, 0.01, 0.03, 0.11, 0.03, 0.03])
    assert rounded.x[0] == approx(728.828, abs=5e-4)
    assert [rounded.m0, *rounded.mean_errors] == approx([0.0543, 0.0800], abs=5e-5)
    assert lsq.mean(data.H_m + data.dh_m, weights=data.s_m**-2.0).mean_errors == approx(
        [0.0826], abs=5e-5
    )


def test_barometers_of_sections_13_to_24():
    data = lsq.load("barometers")
    line = lsq.adjust(np.column_stack([np.ones(9), data.h_m]), data.B_mm)
    assert line.x == approx([761.7724, -0.08694408], rel=1e-7)
    assert [line.pvv, line.m0, line.dof] == approx([1.46639, 0.45769, 7], abs=5e-6)
    assert line.mean_errors == approx([0.3431, 0.000679], rel=1e-3)
    at_1000 = line.function({"x": 1, "y": 1000})
    assert [at_1000.value, at_1000.mean_error] == approx([674.828, 0.402], abs=5e-4)
    assert at_1000.weight == approx((0.45769 / 0.402) ** 2, rel=3e-3)


@given(st.integers(0, 10**6), st.integers(1, 4), st.booleans())
def test_agrees_with_exact_rational_arithmetic(seed, u, correlated):
    rng = np.random.default_rng(seed)
    A = np.vstack([np.eye(u, dtype=int), rng.integers(-9, 10, (3, u))])
    L, root = rng.integers(-99, 100, u + 3), rng.integers(-2, 3, (u + 3, u + 3))
    P = np.diag(rng.integers(1, 9, u + 3)) + correlated * root @ root.T
    result = lsq.adjust(A, L, weights=P if correlated else np.diag(P))
    A, L, P = sp.Matrix(A), sp.Matrix(L), sp.Matrix(P)
    Q = (A.T * P * A).inv()
    x = Q * A.T * P * L
    v = A * x - L
    exact = [x, v, Q, v.T * P * v, (sp.eye(u + 3) - A * Q * A.T * P).diagonal()]
    ours = [result.x, result.v, result.cofactors, result.pvv, result.redundancy_numbers]
    for one, other in zip(ours, exact, strict=True):
        assert np.ravel(one) == approx(np.array(other, float).ravel(), abs=1e-9)


@given(st.integers(0, 10**6), st.floats(-12, 12))
def test_order_of_rows_and_scale_of_weights_change_nothing(seed, power):
    rng = np.random.default_rng(seed)
    A, L, p = rng.normal(size=(8, 3)), rng.normal(size=8), rng.uniform(0.1, 9, 8)
    order = rng.permutation(8)
    one, other = (
        lsq.adjust(A, L, weights=p),
        lsq.adjust(A[order], L[order], weights=10**power * p[order]),
    )
    assert other.x == approx(one.x)
    assert other.v == approx(one.v[order])
    assert other.mean_errors == approx(one.mean_errors)


def test_without_redundancy_only_m0_is_undetermined():
    result = lsq.adjust([[1, 0], [1, 1]], [1, 3])
    assert result.x == approx([1, 2])
    assert result.function([0, 1]).weight == approx(0.5)
    assert math.isnan(result.m0) and np.isnan(result.mean_errors).all()
    assert "m0 is undetermined" in repr(result)


LINE = [[1, 0], [1, 1], [1, 2]]


@pytest.mark.parametrize(
    ("design", "observed", "options", "message"),
    [
        (LINE, [1, 2], {}, "3 rows, but observed has 2"),
        (LINE, [1, np.nan, 3], {}, r"observed\[1\] is NaN"),
        (LINE, np.ma.array([1, 2, 3], mask=[0, 0, 1]), {}, r"observed\[2\] is NaN"),
        (LINE, [1, "two", 3], {}, "observed must hold real numbers.*two"),
        (LINE, [1, 2j, 3], {}, "complex"),
        (LINE, [], {}, "observed is empty"),
        ([[1, 0], [1, np.inf], [1, 2]], [1, 2, 3], {}, r"design\[1, 1\] is infinite"),
        ([[1, 0], [1], [1, 2]], [1, 2, 3], {}, "rows of equal length"),
        ([1, 2, 3], [1, 2, 3], {}, "design must be a matrix"),
        (LINE, [1, 2, 3], {"weights": [1, 1]}, "weights has 2 entries, but there are 3"),
        (LINE, [1, 2, 3], {"weights": [1, -1, 1]}, r"weights\[1\] is -1"),
        (LINE, [1, 2, 3], {"weights": [[1, 1, 0], [0, 1, 0], [0, 0, 1]]}, "symmetric"),
        (LINE, [1, 2, 3], {"weights": [[1, 2, 0], [2, 1, 0], [0, 0, 1]]}, "definite: row 1"),
        (LINE, [1, 2, 3], {"names": ["a", "a"]}, "names has a twice"),
        (LINE, [1, 2, 3], {"names": ["a"]}, "names has 1 entry"),
        ([[1, 2]], [1], {}, "Too few observations: 1 cannot determine 2"),
        ([[1, 0], [2, 0]], [1, 2], {}, "No observation depends on y"),
        ([[0.1, 1, 0.3], [0.2, 5, 0.6], [0.7, 2, 2.1]], [1, 2, 3], {}, "unknowns x and z cannot"),
    ],
)
def test_refusals_name_the_cause(design, observed, options, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.adjust(design, observed, **options)


@pytest.mark.parametrize(
    ("f", "message"), [([1], "one for each of x and y"), ({"q": 1}, "names q")]
)
def test_a_function_must_fit_the_unknowns(f, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.adjust(LINE, [1, 2, 4]).function(f)
