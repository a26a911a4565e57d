"""Each derivation, evaluated on numbers against NumPy; and false claims rejected."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx

from lsqbook import AdjustmentError, symbolic
from lsqbook.symbolic import bracket, columns, evaluate, n


def problem(u):
    rng = np.random.default_rng(u)
    A, l, p = rng.normal(size=(9, u)), rng.normal(size=9), rng.uniform(1, 3, 9)
    data = dict(zip("abcdef", A.T, strict=False)) | {"l": l, "p": p}
    return A, l, p, np.linalg.inv(A.T * p @ A), data


def numbers(expression, data):
    return np.array(evaluate(sp.Matrix(expression), **data), float).ravel()


@pytest.mark.parametrize("u", [1, 2, 4, 6])
def test_elimination(u):
    A, l, p, Q, data = problem(u)
    derived = symbolic.elimination(u, weighted=True)
    x = -Q @ (A.T * p @ l)
    assert numbers(derived.pivots, data) == approx(np.diag(np.linalg.cholesky(A.T * p @ A)) ** 2)
    assert numbers(list(derived.solution.values()), data) == approx(x)
    assert numbers([derived.pvv, derived[f"pll.{u}"]], data) == approx([p @ (A @ x + l) ** 2] * 2)


def test_sum_checks_all_come_to_zero():
    lines = repr(symbolic.elimination(3).sum_checks()).splitlines()
    assert len(lines) == 4 + 3 + 2 + 1
    assert all(line.endswith(" = 0") for line in lines)
    assert "[bb.1] + [bc.1] + [bl.1] + [bs.1]" in lines[4]


def test_reduced_columns_are_orthogonal_and_end_in_v():
    A, l, p, Q, data = problem(3)
    derived = symbolic.elimination(3, weighted=True)
    reduced = derived.reduced_error_equations()
    assert reduced.products == sp.diag(*derived.pivots, derived["pll.3"])
    v = evaluate(reduced.columns[-1], **data)
    assert sp.lambdify(derived.columns, v)(*A.T, l) == approx(l - A @ Q @ (A.T * p @ l))


def test_false_identities_are_rejected():
    three = symbolic.elimination(3)
    assert three.holds(three.pvv, three["ll.3"])
    assert not three.holds(three.pvv, three["ll.2"])
    assert not three.holds(three["cc.2"], three["cc"] - three["bc.1"] ** 2 / three["bb.1"])


@pytest.mark.parametrize("u", [1, 3, 5])
@pytest.mark.parametrize("weighted", [False, True])
def test_jordans_proof_accepts_n_minus_u_alone(u, weighted):
    proof = symbolic.n_minus_u(u, weighted=weighted)
    assert proof.accepts(n - u)
    assert not any(proof.accepts(claim) for claim in (n, n - u + 1, n - u - 1, 9 - u))


def test_the_trace_proof_accepts_n_minus_u_alone():
    proof, (N, u) = symbolic.n_minus_u_by_trace(), sp.symbols("n u")
    assert proof.accepts(N - u)
    assert not any(proof.accepts(claim) for claim in (N, N - u + 1, N - 1, N + u))


def test_expectation_agrees_with_averaging_over_all_signs():
    a, b, p, eps = columns("a b p epsilon")
    form = bracket(p * a * eps) * bracket(b * eps) + bracket(eps) ** 2 - 3 * bracket(a * eps**2)
    data = {"a": [1, 2, 5], "b": [3, -1, 2], "p": [1, 4, 9]}
    signs = np.array(np.meshgrid(*[[-1, 1]] * 3)).reshape(3, -1).T
    average = np.mean([float(evaluate(form, epsilon=2 * s / [1, 2, 3], **data)) for s in signs])
    assert float(evaluate(symbolic.expectation(form, weighted=True), m=2, **data)) == approx(
        average
    )
    for other in (bracket(eps), bracket(eps**2) ** 2, bracket(eps**3) / bracket(eps), eps**2):
        with pytest.raises(AdjustmentError, match="second degree"):
            symbolic.expectation(other)


@pytest.mark.parametrize("u", [1, 2, 3, 4])
def test_weight_coefficients(u):
    A, _, p, Q, data = problem(u)
    derived = symbolic.weight_coefficients(u, weighted=True)
    assert derived.with_coefficients == derived.weight_equations().rhs == sp.eye(u)
    assert derived.Q[-1, -1] == 1 / derived.elimination.pivots[-1]
    assert numbers(derived.Q, data) == approx(Q.ravel())
    alpha = sp.lambdify(
        [*derived.elimination.columns[:-1], columns("p")], evaluate(derived.forms[0], **data)
    )
    assert alpha(*A.T, p) == approx((Q @ A.T * p)[0])


def test_determinant_forms():
    lines = repr(symbolic.weight_coefficients(3).determinants())
    assert "[aa]*[bb.1]*[cc.2]" in lines
    assert "[γγ] = ([aa]*[bb] - [ab]**2)/D" in lines
    assert lines.endswith("[ll.3]")


def test_weights_of_functions_in_both_forms():
    *_, Q, data = problem(3)
    f, g = np.array([1, -2, 0.5]), np.array([0, 3, 1])
    data |= {f"{name}{k + 1}": x[k] for name, x in [("f", f), ("g", g)] for k in range(3)}
    known = symbolic.weight_coefficients(3, weighted=True)
    for derive, total in [
        (symbolic.weight_of_function, f),
        (symbolic.weight_of_functions, 2 * f - g),
    ]:
        derived = derive(3, weighted=True)
        direct = derived.by_coefficients.xreplace(dict(zip(known.names, known.Q, strict=True)))
        found = numbers([direct, derived.by_elimination], data | {"r": 2, "s": -1})
        assert found == approx([total @ Q @ total] * 2)


@pytest.mark.parametrize(
    "name",
    [
        "elimination",
        "n_minus_u",
        "weight_coefficients",
        "weight_of_function",
        "weight_of_functions",
    ],
)
def test_a_swamping_size_is_refused(name):
    with pytest.raises(AdjustmentError, match="swamps SymPy"):
        getattr(symbolic, name)(40)


def test_correlates_and_the_weight_of_a_conditioned_function():
    B, f, p, _, data = problem(3)
    w, N = np.array([1.0, -2, 3]), B.T / p @ B
    k = np.linalg.solve(N, -w)
    data |= {"f": f} | {
        f"{name}{i + 1}": x[i] for name, x in [("k", k), ("w", w)] for i in range(3)
    }
    derived = symbolic.correlate_equations(3, weighted=True)
    assert numbers([each.lhs for each in derived.equations], data) == approx([0, 0, 0], abs=1e-12)
    assert numbers([derived.pvv], data) == approx([p @ (B @ k / p) ** 2])
    weight = symbolic.conditioned_function_weight(3, weighted=True).reciprocal_weight
    assert numbers([weight], data) == approx(
        [f @ (f / p) - f / p @ B @ np.linalg.solve(N, B.T @ (f / p))]
    )
