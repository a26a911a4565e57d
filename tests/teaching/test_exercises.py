import numpy as np
import pytest
import sympy as sp

from lsqbook import AdjustmentError
from lsqbook.teaching.exercises import grade


def verdict(exercise, **one):
    return next((state, text) for name, state, text in grade(exercise, **one).parts if name in one)


@pytest.mark.parametrize("given", [46, 46.01, np.float32(46), np.array([46.0]), sp.Integer(46)])
def test_a_number_in_any_form(given):
    assert verdict("00-first-mean", vv=given)[0] == "right"


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (47, "not it yet"),
        (-46, "sign"),
        (46_000, "1000 times too large"),
        (46.1, "close"),
        ("46", "single number"),
        ([46, 46], "shape"),
        (np.nan, "NaN"),
        (sp.Symbol("x"), "single number"),
        (len, "single number"),
    ],
)
def test_wrong_numbers_get_advice(given, message):
    state, text = verdict("00-first-mean", vv=given)
    assert state == "wrong" and message in text


def test_any_equivalent_formula_whatever_its_assumptions():
    m0, s = sp.symbols("m0 s", real=True)
    for form in (sp.sqrt(18 * s) * m0, 3 * 2**0.5 * m0 * s**0.5, 6 * m0 * s / sp.sqrt(2 * s)):
        assert verdict("05-tolerance", limit=form)[0] == "right"
    assert verdict("05-tolerance", limit=4.24 * m0 * sp.sqrt(s))[0] == "wrong"
    assert "without q" in verdict("05-tolerance", limit=sp.Symbol("q") * s)[1]
    assert "SymPy expression" in verdict("05-tolerance", limit="3*sqrt(2*s)*m0")[1]


def test_an_answer_is_shown_as_text():
    assert "<i>" not in grade("00-first-mean", x="<i>")._repr_html_()


def test_unknown_exercises_and_parts_are_named():
    with pytest.raises(AdjustmentError, match="no exercise '99-x'"):
        grade("99-x")
    with pytest.raises(AdjustmentError, match="asks for x and vv, not for m"):
        grade("00-first-mean", m=1)


def test_a_mean_error_may_be_rounded_to_two_digits_but_not_to_one():
    assert verdict("05-there-and-back", m0=1.1)[0] == "right"
    assert verdict("05-there-and-back", m0=1.2)[0] == "wrong"
    assert "rounded too far" in verdict("03-angle-in-gon", M=0.3)[1]
    assert "rounded too far" in verdict("04-three-instruments", x=815.4)[1]
