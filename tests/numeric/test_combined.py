import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy import optimize

import lsqbook as lsq

x, y, z, a, b, r = sp.symbols("x y z a b r")
CIRCLES = [sp.sqrt((x - a) ** 2 + (y - b) ** 2) - r, (x - a) ** 2 + (y - b) ** 2 - r**2]
TIGHT = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15}


@pytest.mark.parametrize("start", [(5, -0.5), (0, 0), (100, -20)])
def test_the_line_of_pearson_and_york(start):
    data = lsq.load("pearson-york")
    line = lsq.adjust_combined(
        a + b * x - y,
        {x: data.x, y: data.y},
        dict(zip((a, b), start, strict=True)),
        weights={y: data.p_y, x: data.p_x},
    )
    assert line.x == approx([5.479910, -0.480533], abs=1e-6)
    assert (line.pvv, line.dof) == (approx(11.8664, abs=1e-4), 8)
    assert np.sqrt(np.diag(line.cofactors)) == approx([0.2950, 0.0580], abs=5e-5)
    assert line.adjusted[y] == approx(line.x[0] + line.x[1] * line.adjusted[x])
    assert line.v**2 @ np.append(data.p_x, data.p_y) == approx(line.pvv)
    assert line.redundancy_numbers.sum() == approx(8)


@pytest.mark.parametrize("origin", [(0, 0), (5_412_000, 32_650_000)])
@pytest.mark.parametrize("arc", [360, 120, 50])
@pytest.mark.parametrize("seed", range(4))
def test_noisy_arcs_agree_with_an_independent_minimiser(seed, arc, origin):
    """The minimiser has no equations to satisfy: it gives each point an angle as an unknown."""
    rng = np.random.default_rng(seed)
    angles, sd = (
        np.radians(np.linspace(0, arc, 12, endpoint=False)),
        rng.uniform(0.03, 0.2, (2, 12)),
    )
    points = 10 * np.array([np.cos(angles), np.sin(angles)]) + rng.normal(size=(2, 12)) * sd

    def corrections(at):
        on_circle = at[:2, None] + at[2] * np.array([np.cos(at[3:]), np.sin(at[3:])])
        return ((on_circle - points) / sd).ravel()

    best = optimize.least_squares(corrections, [0, 0, 10, *angles], jac="cs", **TIGHT)
    Q = np.linalg.inv(best.jac.T @ best.jac)
    circle = lsq.adjust_combined(
        CIRCLES[seed % 2],
        {x: points[0] + origin[0], y: points[1] + origin[1]},
        {a: origin[0] + 2, b: origin[1] - 1, r: 7},
        weights={x: sd[0] ** -2, y: sd[1] ** -2},
    )
    assert circle.x - [*origin, 0] == approx(best.x[:3], abs=2e-5)
    assert circle.v == approx(best.fun * sd.ravel(), abs=1e-5)
    assert circle.cofactors == approx(Q[:3, :3], rel=1e-3, abs=1e-7)
    assert circle.redundancy_numbers == approx(1 - np.diag(best.jac @ Q @ best.jac.T), abs=1e-4)


def test_a_far_point_with_very_unequal_weights_finds_its_place():
    """At the start it lies 2 m off the circle, where rounding in 5e6 is much enlarged."""
    rng = np.random.default_rng(7)
    angles, sd = np.linspace(0, 3, 40), rng.choice([0.05, 0.6], (2, 40))
    points = 10 * np.array([np.cos(angles), np.sin(angles)]) + rng.normal(size=(2, 40)) * sd
    near, far = (
        lsq.adjust_combined(
            CIRCLES[1],
            {x: points[0] + origin, y: points[1]},
            {a: origin + 1, b: -1, r: 8},
            weights={x: sd[0] ** -2, y: sd[1] ** -2},
        )
        for origin in (0, 5e6)
    )
    assert far.x - [5e6, 0, 0] == approx(near.x, abs=1e-6)


def test_a_line_far_from_the_origin():
    rng = np.random.default_rng(3)
    points = np.outer([0.8, 0.6], np.arange(10.0)) * 20 + rng.normal(0, 0.01, (2, 10))
    along = np.linalg.svd(points - points.mean(axis=1, keepdims=True))[0][:, 0]
    far = {x: points[0] + 5.4e6, y: points[1] + 3.5e6}
    line = lsq.adjust_combined(a + b * x - y, far, {a: 0, b: 1})
    assert line.x[1] == approx(along[1] / along[0], abs=1e-8)


def test_two_equations_at_each_point_give_a_line_in_space():
    c, d = sp.symbols("c d")
    points = np.outer([1, 2, 3], np.arange(6.0)) + np.random.default_rng(1).normal(0, 0.3, (3, 6))
    axes, lengths, _ = np.linalg.svd(points - points.mean(axis=1, keepdims=True))
    line = lsq.adjust_combined(
        [a + b * x - y, c + d * x - z],
        dict(zip((x, y, z), points, strict=True)),
        {a: 0, b: 1, c: 0, d: 1},
    )
    assert line.x[[1, 3]] == approx(axes[1:, 0] / axes[0, 0])
    assert (line.pvv, line.dof) == (approx(np.sum(lengths[1:] ** 2)), 8)


def test_indirect_and_conditioned_observations_are_special_cases():
    mean = lsq.adjust_combined(a - x, {x: [1, 2, 6]}, {a: 0}, weights={x: [1, 1, 2]})
    assert (mean.x[0], mean.cofactors[0, 0]) == approx((3.75, 0.25))
    triangle = lsq.adjust_combined(
        x + y + z - 180, {x: 60, y: 61, z: 65}, {}, weights={x: 1, y: 1, z: 2}
    )
    assert triangle.v == approx([-2.4, -2.4, -1.2])
    assert "redundancy 1" in repr(triangle)


def test_no_redundancy():
    circle = lsq.adjust_combined(CIRCLES[0], {x: [6, 1, -4], y: [0, 5, 0]}, {a: 0, b: 1, r: 4})
    assert (circle.x.tolist(), circle.pvv) == (approx([1, 0, 5], abs=1e-9), 0)


def test_intervals_keep_their_risk():
    rng, trials, truth = np.random.default_rng(29), 150, np.arange(4.0)
    caught = 0
    for _ in range(trials):
        seen = {x: truth + rng.normal(0, 0.1, 4), y: 2 * truth + rng.normal(0, 0.05, 4)}
        line = lsq.adjust_combined(a + b * x - y, seen, {a: 0, b: 2}, weights={x: 1, y: 4})
        low, high = line.intervals(0.8)[1]
        caught += low < 2 < high
    assert caught / trials == approx(0.8, abs=3 * (0.16 / trials) ** 0.5)


POINTS = {x: [0, 1, 2, 3], y: [1, 3, 2, 4]}


@pytest.mark.parametrize(
    ("equations", "observed", "start", "weights", "message"),
    [
        (a + b * x - y, POINTS, {a: 4, b: -1}, None, "maximum or a saddle"),
        (sp.exp(a) + x - y, {x: [3, 4], y: [1, 1]}, {a: 0}, None, "did not converge"),
        (x**2 + y**2 + a**2 + 1, POINTS, {a: 1}, None, "corrections do not converge"),
        (a + b + x - y, POINTS, {a: 0, b: 0}, None, "a and b cannot be separated"),
        (CIRCLES[0], POINTS, {a: 1, b: 3, r: 1}, None, "no finite value or derivative at point 1"),
        ([a * x - y, 2 * a * x - 2 * y], POINTS, {a: 1}, None, "repeat one another"),
        (CIRCLES[0], {x: [0, 1], y: [1, 0]}, {a: 0, b: 0, r: 1}, None, "Too few points"),
        (a + b * x - y, POINTS, {a: 0}, None, "b: in the equations, but in neither"),
        (a * x - y, {x: [1, 2], y: 3}, {a: 0}, None, "x has 2 and y has 1"),
        (a * x - y, POINTS, {a: 1}, {x: 1}, "same symbols as observed"),
        (a * x - y, POINTS, {a: 1}, [1, 1], "same symbols as observed"),
        (a * x - y, POINTS, {a: 1}, {x: 1, y: [1, 0, 1, 1]}, r"weights\[y\] must be one positive"),
        (sp.Eq(a * x, y), POINTS, {a: 1}, None, "SymPy expression"),
    ],
)
def test_refusals(equations, observed, start, weights, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.adjust_combined(equations, observed, start, weights=weights)
