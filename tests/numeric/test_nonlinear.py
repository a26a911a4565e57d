import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy import optimize

import lsqbook as lsq

X, Y, h = sp.symbols("X Y h")


def test_the_barometer_law_of_section_23():
    data = lsq.load("barometers")
    law = lsq.fit(X * 10 ** (-h / Y), {h: data.h_m}, data.B_mm, {X: 762.03, Y: 19298})
    assert law.first_step.x == approx([762.667, 19092.2], rel=3e-6)
    assert law.x == approx([762.667, 19094.5], rel=3e-6)
    assert law.mean_errors == approx([0.376, 158.1], rel=2e-3)
    assert law.pvv == approx(1.6389, abs=5e-5)
    assert law.v == approx(law.x[0] * 10 ** (-data.h_m / law.x[1]) - data.B_mm, abs=1e-9)
    assert law.history[0].tolist() == [762.03, 19298]
    assert law.pvv_history[-1] == approx(law.pvv)
    assert law.method == "Gauss-Newton"


def test_a_linear_model_with_correlated_weights_in_the_order_of_start():
    t, L = np.array([0, 1, 2, 4.0]), np.array([1, 2.5, 2.9, 5.2])
    P = np.eye(4) + 0.4
    A = np.column_stack([t, np.ones(4)])
    result = lsq.fit(X + Y * h, {h: t}, L, {Y: 0, X: 0}, weights=P)
    assert result.x == approx(np.linalg.solve(A.T @ P @ A, A.T @ P @ L))
    assert result.cofactors == approx(np.linalg.inv(A.T @ P @ A))


def test_exact_data_and_a_power_law_through_the_origin():
    t = np.array([0, 1, 2, 3.0])
    assert lsq.fit(X * h**Y, {h: t}, 2 * t**1.5, {X: 1, Y: 1}).x == approx([2, 1.5])


@pytest.mark.parametrize(
    ("model", "data", "start", "message"),
    [
        (sp.exp(X) * h, {h: [-1, -2, -3]}, {X: 0}, "did not converge"),
        (X * Y * h, {h: [1, 2, 4]}, {X: 1, Y: 1}, "X and Y cannot be separated"),
        (sp.log(X * h), {h: [1, -2, 3]}, {X: 1}, r"no finite value for observed\[1\]"),
        (X * h, {}, {X: 1}, "h: in the model, but in neither"),
        (X * h, {h: 1}, {X: 1, Y: 1}, "Y: in start, but not in the model"),
        (X * h, {h: [1, 2]}, {X: 1}, r"data\[h\] has shape"),
        (X * h, {"h": 1}, {X: 1}, "SymPy symbols"),
        (X * h, {h: 1}, {X: np.nan}, "NaN"),
    ],
)
def test_refusals(model, data, start, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.fit(model, data, [1, 2, 3], start)


def test_a_formula_for_each_observation():
    x, y, east = sp.symbols("x y east")
    formulas = [sp.sqrt(x**2 + (y - east) ** 2)] * 2 + [sp.atan2(y, x), x]
    L, p = np.array([50.02, 49.97, 0.6440, 40.01]), np.array([1, 1, 2500, 4])

    def pvv(at):
        model = [np.hypot(*at), np.hypot(at[0], at[1] - 60), np.arctan2(at[1], at[0]), at[0]]
        return p @ (model - L) ** 2

    best = optimize.minimize(pvv, [35, 35], method="Nelder-Mead", options={"xatol": 1e-9})
    found = lsq.fit(formulas, {east: [0, 60, 0, 0]}, L, {x: 35, y: 35}, weights=p)
    assert found.x == pytest.approx(best.x, abs=1e-6)
    with pytest.raises(lsq.AdjustmentError, match="3 formulas, but observed has 4"):
        lsq.fit(formulas[:3], {east: 0}, L, {x: 35, y: 35})


@pytest.mark.parametrize(
    ("model", "data", "observed", "start"),
    [
        ([sp.cos(X), sp.sin(X)], {}, [-1.1, 0], {X: 0}),  # the far side of a circle
        (X**2 + X * h, {h: [-1, 1]}, [4, 4], {X: 0}),
        (X**2 + X * h + Y * h**2, {h: [-1, 0, 1]}, [4, 4, 4], {X: 0, Y: 7}),  # a saddle
    ],
)
def test_a_maximum_is_not_a_solution(model, data, observed, start):
    with pytest.raises(lsq.AdjustmentError, match="a maximum or a saddle"):
        lsq.fit(model, data, observed, start)
