import pickle

import numpy as np
import pytest
import sympy as sp

from lsqbook import AdjustmentError
from lsqbook.symbolic import bracket, columns, evaluate, expectation, n, normal_equations, write_out

a, b, l, p, v, s, eps = columns("a b l p v s epsilon")
x = sp.Symbol("x")


def test_brackets_print_as_jordan_writes_them():
    assert [str(bracket(each)) for each in (b * a, v * p * v, l * a * p, a * a / s, 1 / p)] == [
        "[ab]",
        "[pvv]",
        "[pal]",
        "[aa/s]",
        "[1/p]",
    ]
    assert sp.latex(bracket(a * eps)) == r"{[a \varepsilon]}"


def test_the_bracket_is_a_linear_sum():
    summand = p * (a * x + l + 3) ** 2
    rows = [{c: sp.IndexedBase(c.name)[i] for c in (a, l, p)} for i in (1, 2, 3)]
    by_hand = sum(summand.subs(row) for row in rows)
    assert sp.expand(write_out(bracket(summand), 3) - by_hand) == 0
    assert sp.expand(write_out(bracket(summand)).subs(n, 3).doit() - by_hand) == 0
    assert bracket(x) == n * x


def test_brackets_take_numbers_and_survive_pickling():
    expression = pickle.loads(pickle.dumps(x * bracket(a * b) + n))
    assert evaluate(expression, a=[1, 2], b=[3, 4], x=10) == 112.0


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"a": [1, 2]}, r"\[a/s\] needs numbers for s"),
        ({"a": [1, 2], "s": [1]}, "one length"),
        ({"a": [1, 2], "s": [1, 0]}, r"row \[1\] is infinite"),
    ],
)
def test_bad_columns_are_refused(data, message):
    with pytest.raises(AdjustmentError, match=message):
        evaluate(bracket(a / s), **data)


@pytest.mark.parametrize("u", [1, 2, 5, 8])
def test_normal_equations_are_the_matrix_product(u):
    rng = np.random.default_rng(u)
    A, terms, weights = rng.normal(size=(12, u)), rng.normal(size=12), rng.uniform(1, 2, 12)
    names = "abcdef"[:u] if u <= 6 else [f"a{k + 1}" for k in range(u)]
    data = dict(zip(names, A.T, strict=True)) | {"l": terms, "p": weights}
    derived = normal_equations(u, weighted=True)
    assert np.array(evaluate(derived.N, **data), float) == pytest.approx(A.T * weights @ A)
    absolute = np.array(evaluate(derived.absolute_terms, **data), float).ravel()
    assert absolute == pytest.approx(A.T * weights @ terms)
    form = derived.matrix_form
    assert list(form.lhs.doit() - form.rhs) == [each.lhs for each in derived.equations]


@pytest.mark.parametrize("u", [0, 2.5, 500])
def test_an_impossible_size_is_refused(u):
    with pytest.raises(AdjustmentError, match="whole number of unknowns"):
        normal_equations(u)


@pytest.mark.parametrize(
    "expression",
    [
        bracket(sp.Abs(eps)) ** 2,
        bracket(sp.sign(eps)) ** 2 * bracket(eps**2),
        bracket(eps * sp.Abs(eps)),
        bracket(1 / eps) * bracket(eps**3),
        bracket(sp.sqrt(eps)) ** 4,
        sp.sqrt(bracket(a * eps**2)) * sp.sqrt(bracket(b * eps**2)),
        sp.sqrt(bracket(eps**2)) * bracket(eps),
        sp.Abs(bracket(a * eps) * bracket(b * eps)),
        bracket(eps**2) ** 2 / bracket(a * eps**2),
        write_out(bracket(eps**2), 2),
        bracket(sp.Symbol("epsilon") ** 2),
        bracket(v**2),
        bracket(l * eps) ** 2,
        sp.ImmutableMatrix([bracket(eps**2)]),
        "[εε]",
    ],
    ids=str,
)
def test_expectation_refuses_what_its_two_rules_do_not_cover(expression):
    with pytest.raises(AdjustmentError):
        expectation(expression)


def test_exact_columns_may_be_any_function():
    form = bracket(sp.Abs(a) * eps) * bracket(eps / s) + bracket(sp.sqrt(s) * eps**2) + bracket(a)
    data = {"a": [-1, 2], "s": [4, 9]}
    # With errors of ±3: 9 (1/4 + 2/9) from the product, 9 (2 + 3) from the squares, and [a] = 1.
    assert float(evaluate(expectation(form), m=3, **data)) == pytest.approx(4.25 + 45 + 1)
