import math

import pytest
import sympy as sp

import lsqbook as lsq

a, b, c = sp.symbols("a b c")


def test_side_of_jordans_triangle():
    m = math.radians(10 / 3600)
    side = lsq.propagate(
        c * sp.sin(a) / sp.sin(b), {a: math.pi / 3, b: math.pi / 3, c: 1}, {a: m, b: m}
    )
    assert side.mean_error == pytest.approx(0.00003958, abs=5e-9)


def test_an_absolute_value_passes_the_error_on():
    assert lsq.propagate(abs(a - b), {a: 1, b: 5}, {a: 3, b: 4}).mean_error == 5


@pytest.mark.parametrize(
    ("expression", "values", "errors", "message"),
    [
        (a * b, {a: 1}, {a: 1}, "no number for b"),
        (a, {a: 1}, {b: 1}, "names b"),
        (a, {a: 1}, {a: -1}, "cannot be negative"),
        (a, {a: math.nan}, {a: 1}, r"values\[a\] is NaN"),
        (a, {a: [1, 2]}, {a: 1}, "single number"),
        (sp.sqrt(a), {a: -1}, {a: 1}, "no finite real value"),
        (sp.sqrt(a), {a: 0}, {a: 1}, "derivative by a"),
        ("a + b", {a: 1}, {a: 1}, "must be a SymPy expression"),
    ],
)
def test_refusals(expression, values, errors, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.propagate(expression, values, errors)
