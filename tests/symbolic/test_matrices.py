"""The derived formulas, evaluated on numbers and held against a plain solution."""

import functools

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import linalg

import lsqbook as lsq
from lsqbook.symbolic import bordered_normal_equations, combined_model, evaluate, update_formula

seeded = settings(derandomize=True, max_examples=25, deadline=None)
combined, update = functools.cache(combined_model), functools.cache(update_formula)


@functools.cache
def compiled(formula):
    letters = list(formula.atoms(sp.MatrixSymbol))
    return letters, sp.lambdify(letters, formula, "numpy")


def value(formula, known):
    letters, function = compiled(formula)
    return function(*(known[letter.name] for letter in letters))


def weight_matrix(rng, n):
    root = rng.normal(size=(n, n))
    return root @ root.T + np.eye(n)


def test_bordered_equations_give_the_constrained_solution():
    a, b, l, p = np.random.default_rng(0).uniform(1, 2, (4, 5))
    derived = bordered_normal_equations(2, 1, weighted=True)
    border = dict(zip(sp.symbols("C11 C12 c1"), [2, -1, 3], strict=True))
    both = derived.matrix.row_join(derived.right_side).subs(border)
    rows = np.array(
        [[evaluate(e, a=a, b=b, l=l, p=p) for e in row] for row in both.tolist()], float
    )
    x, y, _ = np.linalg.solve(rows[:, :3], rows[:, 3])
    column = a + 2 * b  # with y = 2x − 3
    assert x == approx(-(p * column) @ (l - 3 * b) / (p @ column**2))
    assert y == approx(2 * x - 3)
    assert derived.matrix.is_symmetric()


@seeded
@given(st.integers(0, 10**6), st.sampled_from(["general", "indirect", "conditioned"]))
def test_the_combined_model_gives_the_least_pvv(seed, case):
    rng = np.random.default_rng(seed)
    n, u = 6, 0 if case == "conditioned" else 2
    B = -np.eye(n) if case == "indirect" else rng.normal(size=(4, n))
    A, w, P = rng.normal(size=(len(B), u)), rng.normal(size=len(B)), weight_matrix(rng, n)
    known = {"A": A, "B": B, "w": w, "P": P}
    for letter in "Mxkv":
        if letter in combined(case).formulas:
            known[letter] = value(combined(case).formulas[letter], known)
    # The same problem with x and v as unknowns, and the model as their constraints.
    design = np.hstack([np.zeros((n, u)), np.eye(n)])
    plain = lsq.adjust(design, np.zeros(n), weights=P, constraints=(np.hstack([A, B]), -w))
    assert np.append(known.get("x", []), known["v"]) == approx(plain.x, abs=1e-8)


@seeded
@given(st.integers(0, 10**6), st.lists(st.integers(1, 3), min_size=1, max_size=4))
def test_updating_agrees_with_one_adjustment(seed, batches):
    rng = np.random.default_rng(seed)
    A, L, P = rng.normal(size=(5, 3)), rng.normal(size=5), weight_matrix(rng, 5)
    first = lsq.adjust(A, L, weights=P)
    x, Q, pvv, formulas = first.x, first.cofactors, first.pvv, update().formulas
    for count in batches:
        rows, new = rng.normal(size=(count, 3)), rng.normal(size=count)
        known = {"A": rows, "P": weight_matrix(rng, count), "Q": Q, "d": new - rows @ x}
        known["D"] = value(formulas["D"], known)
        x, Q = x + value(formulas["delta"], known), value(formulas["Q"], known)
        pvv += value(formulas["growth"], known)
        A, L, P = np.vstack([A, rows]), np.append(L, new), linalg.block_diag(P, known["P"])
    whole = lsq.adjust(A, L, weights=P)
    assert (x, Q, pvv) == (approx(whole.x), approx(whole.cofactors, abs=1e-9), approx(whole.pvv))


def test_the_new_cofactors_invert_the_new_normal_matrix():
    assert "N_+ Q_+ = I\n" in repr(update())


@pytest.mark.parametrize(
    "call", [lambda: combined_model("mixed"), lambda: bordered_normal_equations(2, 3)]
)
def test_refusals(call):
    with pytest.raises(lsq.AdjustmentError):
        call()
