import numpy as np
import pandas as pd
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import lsqbook as lsq
from lsqbook.numeric.gauss import gauss_scheme, gauss_scheme_from_errors


def printed_system(name, **options):
    table = lsq.load(name).set_index("row").to_numpy()
    return gauss_scheme(table[:-1, :-1], table[:-1, -1], table[-1, -1], **options)


def test_section_19():
    scheme = gauss_scheme([[9, -40.74], [-40.74, 229.87]], [4.88, -25.26], 4.33)
    assert [scheme["bb.1"], scheme.pvv] == approx([45.4536, 1.4629], abs=5e-5)
    assert scheme.x == approx([-0.22654, 0.06974], abs=5e-6)


def test_section_25():
    scheme = printed_system("four-normal-equations")
    assert scheme.pivots == approx([459, 257.32, 262.38, 280.57], abs=5e-3)
    assert scheme.x == approx([0.21281, -1.46511, -0.19783, -0.48725], abs=5e-6)
    assert scheme.pvv == approx(11.564, abs=5e-4)
    assert printed_system("four-normal-equations", digits=3)["bb.1"] == 464 - 207


def test_section_33():
    three, kandel = printed_system("three-normal-equations"), printed_system("kandel")
    assert three.x == approx([0.6752, 1.1677, 0.3209], abs=5e-5)
    assert three.cofactors[np.triu_indices(3)] == approx(
        [0.09353, 0.05186, 0.04610, 0.09353, 0.04610, 0.07801], abs=5e-6
    )
    assert kandel.x == approx([1.6188, 0.1867, -0.9670, 3.3993, 2.3763, 5.3037], abs=5e-5)
    assert [three.pvv, kandel.pvv] == approx([84.327, 500.53], abs=5e-3)


@given(st.integers(0, 10**6), st.integers(1, 6))
def test_gauss_qr_and_exact_arithmetic_agree(seed, u):
    rng = np.random.default_rng(seed)
    A = np.vstack([3 * np.eye(u, dtype=int), rng.integers(-5, 6, (4, u))])
    l, p, f = rng.integers(-20, 21, u + 4), rng.integers(1, 5, u + 4), rng.normal(size=(2, u))
    scheme, qr = (
        gauss_scheme_from_errors(A, l, weights=p, functions=f),
        lsq.adjust(A, -l, weights=p),
    )
    Q = sp.Matrix(A.T * p @ A).inv()
    assert scheme.x == approx(np.array(-Q * sp.Matrix(A.T * p @ l), float).ravel(), abs=1e-10)
    assert scheme.x == approx(qr.x, abs=1e-10)
    assert scheme.pvv == approx(qr.pvv, abs=1e-9)
    assert scheme.cofactors == approx(np.array(Q, float), abs=1e-12)
    assert scheme.function_cofactors == approx(f @ np.array(Q, float) @ f.T)
    for digits in (None, 3, 4):
        assert gauss_scheme_from_errors(A, l, weights=p, digits=digits).failed_checks == []


@pytest.mark.parametrize("digits", [None, 3])
@pytest.mark.parametrize(
    ("where", "rows"),
    [("ab", "a.0 b.0"), ("bd.1", "b.1 d.1"), ("cc.2", "c.2"), ("dl.3", "d.3 l.3"), ("cs.1", "c.1")],
)
def test_a_slip_shows_first_in_its_own_rows(where, rows, digits):
    scheme = printed_system("four-normal-equations", slip=(where, 30), digits=digits)
    stage = rows[-1]
    assert [row for row in scheme.failed_checks if row[-1] <= stage] == rows.split()
    assert "✗" in repr(scheme)


def test_both_layouts_hold_the_same_end_equations():
    scheme = printed_system("kandel", functions=[[1, 0, 0, 0, 0, -1]])
    full, compact = (
        [row for row in t.rows if "►" in row[0]] for t in (scheme.table(), scheme.compact_table())
    )
    assert full == compact and len(full) == 7
    assert scheme.results_table().rows[0][3] == "1.6188"


@pytest.mark.parametrize(
    ("N", "options", "message"),
    [
        ([[1, 2], [2, 4]], {}, "pivot of y is zero"),
        ([[1, 2], [0, 9]], {}, "symmetric"),
        ([[1]], {}, "2 absolute terms"),
        (np.eye(2), {"digits": 0}, "digits is 0"),
        (np.eye(2), {"slip": ("aa.1", 1)}, "no bracket 'aa.1'"),
        (np.eye(2), {"functions": [[1]]}, "needs 2 coefficients"),
    ],
)
def test_refusals(N, options, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        gauss_scheme(N, [1, 1], 9, **options)


def test_pandas_labels_name_the_unknowns_and_must_agree():
    design = pd.DataFrame({"y": [1, 0, 1], "x": [0, 1, 1]}, index=list("abc"))
    l = pd.Series([-1, -2, -3], index=list("abc"))
    scheme = gauss_scheme_from_errors(design, l)
    assert dict(zip(scheme.names, scheme.x, strict=True)) == pytest.approx({"y": 1, "x": 2})
    with pytest.raises(lsq.AdjustmentError, match="not in the same order"):
        gauss_scheme_from_errors(design, l[::-1])
    with pytest.raises(lsq.AdjustmentError, match="not in the same order"):
        gauss_scheme(design.T @ design, (design.T @ l)[::-1], 14)
