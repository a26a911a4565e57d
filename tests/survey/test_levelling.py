import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import lsqbook as lsq
from lsqbook.survey.bauernfeind import close_loops


def book(name, **options):
    return lsq.read_network(lsq.load(name), **options)


def figures(text):
    return approx([float(each) for each in text.split()], abs=0.0051)


def lines_between(pairs, seed=0):
    rng, (start, end) = np.random.default_rng(seed), np.transpose(pairs)
    km = rng.uniform(0.2, 9, len(pairs))
    return {
        "from": start,
        "to": end,
        "dh_m": end - start + rng.normal(0, 0.001 * km**0.5),
        "length_km": km,
    }


def random_lines(seed, count, extra):
    rng = np.random.default_rng(seed)
    tree = [(rng.integers(k), k) for k in range(1, count)]
    return lines_between(tree + [rng.choice(count, 2, replace=False) for _ in range(extra)], seed)


def design(network):
    return np.eye(len(network.points))[network.end] - np.eye(len(network.points))[network.start]


def grid(k):
    return [
        (i, i + step)
        for i in range(k * k)
        for step in (1, k)
        if i + step < k * k and (step > 1 or (i + 1) % k)
    ]


@pytest.mark.parametrize(
    ("name", "v", "pvv", "m0"),
    [
        (
            "bavaria",
            "-10.50 -14.95 5.25 -7.22 -20.74 -6.09 -7.94 32.17 -5.12 -44.56 -31.26",
            54.619,
            3.695,
        ),
        ("prussia", "-1.83 -2.56 -4.81 4.41 -1.26 -7.43", 7.870, 1.620),
        ("baden", "4.38 2.15 2.97 2.76 3.51 7.76 15.54 16.20", 32.740, 3.304),
    ],
)
def test_bauernfeinds_networks_rigorously(name, v, pvv, m0):
    for result in (book(name).adjust(), book(name).adjust_by_loops()):
        assert result.v == figures(v)
        assert [result.pvv, result.m0] == approx([pvv, m0], abs=5e-4)


def test_bavarias_loops_correlates_and_tests():
    network = book("bavaria")
    loops, result = network.loops(), network.adjust()
    assert [loop.misclosure for loop in loops] == approx([20.2, 39.3, -25.2, 108.0])
    assert [loop.length for loop in loops] == approx([452.062, 482.993, 403.108, 244.772])
    his_k = -network.adjust_by_loops().correlates * network.lengths.sum() / 100
    assert his_k == approx([1.0475, 1.4947, 0.7386, 5.7768], abs=5e-5)
    assert result.redundancy_numbers == approx(
        [0.311, 0.443, 0.490, 0.149, 0.427, 0.401, 0.382, 0.430, 0.246, 0.425, 0.298], abs=5e-4
    )
    assert np.abs(result.tests.standardised[9:]) * result.m0 == figures("6.95 6.95")
    assert result.tests.inseparable == ((0, 1), (3, 4), (6, 8), (9, 10))
    assert result.tests.suspects == ()
    assert book("bavaria", m0=1.5).adjust().tests.suspects == (9, 10)


@pytest.mark.parametrize(
    ("name", "order", "taken", "v", "pvv"),
    [
        (
            "bavaria",
            "",
            "IV III II I",
            "-15.09 -21.48 16.38 -6.74 -19.36 3.18 -4.24 35.35 -2.73 -42.70 -29.96",
            57.085,
        ),
        ("bavaria", "I II III IV", "I II III IV", None, 74.532),
        ("prussia", "outer I II", "outer I II III", "2.40 -4.59 -7.01 3.41 -2.29 -4.20", 11.264),
        ("baden", "", "III II I", "5.48 2.70 1.32 3.84 4.88 6.96 15.93 16.61", 33.322),
    ],
)
def test_his_short_cut(name, order, taken, v, pvv):
    result = close_loops(book(name), order)
    assert [step.loop.name for step in result.steps] == taken.split()
    assert result.pvv == approx(pvv, abs=5e-4)
    assert v is None or result.v == figures(v)


def test_a_stranded_loop_is_named_and_looking_ahead_avoids_it():
    network = lsq.read_network(lines_between(grid(4)))
    with pytest.raises(lsq.AdjustmentError, match=r"Loop V \(.*\) is stranded"):
        close_loops(network, "II IV VI VIII V")
    for seed in range(10):
        network = lsq.read_network(lines_between(grid(6), seed))
        B, w = network.conditions()
        result = close_loops(network, look_ahead=True)
        assert B @ result.v + w == approx(np.zeros(25), abs=1e-4)
        assert result.pvv > network.adjust().pvv


@given(st.integers(0, 10**6), st.integers(3, 25), st.integers(1, 12), st.integers(1, 3))
def test_heights_and_loops_agree(seed, count, extra, held):
    network = lsq.read_network(random_lines(seed, count, extra), fixed={k: k for k in range(held)})
    by_heights, by_loops = network.adjust(), network.adjust_by_loops()
    for name in ("v", "pvv", "dof", "redundancy_numbers"):
        assert getattr(by_heights, name) == approx(getattr(by_loops, name), abs=1e-6), name
    line = by_heights.function(
        {network.points[network.end[0]]: 1, network.points[network.start[0]]: -1}
    )
    same = by_loops.function(np.eye(len(network.dh))[0])
    assert [line.value, line.mean_error] == approx([same.value, same.mean_error], abs=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_the_loops_are_the_shortest_by_a_search_of_all(seed):
    network = lsq.read_network(random_lines(seed, 6, 4))
    B = np.abs(network.conditions()[0]).astype(int)
    mixes = np.array(list(itertools.product([0, 1], repeat=4))[1:])
    lengths = mixes @ B % 2 @ network.lengths
    bases = [
        list(c)
        for c in itertools.combinations(range(15), 4)
        if round(np.linalg.det(mixes[list(c)])) % 2
    ]
    assert sum(loop.length for loop in network.loops()) == approx(
        min(lengths[c].sum() for c in bases)
    )


SHAPES = {
    "grid": grid(22),
    "chain": [(k, k + 1) for k in range(400)],
    "ring": [(k, (k + 1) % 400) for k in range(400)],
    "wheel": [(k, 600) for k in range(600)] + [(k, k + 1) for k in range(0, 598, 2)],
    "tangle": np.transpose([random_lines(1, 300, 200)[key] for key in ("from", "to")]),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("free", [False, ["3", "77", "200"]])
def test_sparse_mean_errors_are_those_of_the_full_inverse(shape, free):
    network = lsq.read_network(lines_between(SHAPES[shape]), free=free)
    result, A, p = network.adjust(), design(network), network.weights
    datum = np.isin(network.points, free or network.points[0])[None]
    bordered = np.block([[A.T * p @ A, datum.T], [datum, np.zeros((1, 1))]])
    Q = np.linalg.inv(bordered)[:-1, :-1]
    assert result.points["h_m"].to_numpy() == approx(Q @ (A.T @ (p * network.dh)), abs=1e-7)
    assert result._solution.cofactors["h"] == approx(np.diag(Q), abs=1e-7)
    assert result.redundancy_numbers == approx(1 - p * np.sum(A @ Q * A, axis=1), abs=1e-7)
    assert 1 / result.function({"5": 1}).weight == approx(np.diag(Q)[network.points.index("5")])


def test_tests_agree_with_leaving_the_observation_out():
    lines = lsq.load("template-levelling")
    lines.loc[8, "dh_m"] += 0.02
    whole, without = (lsq.read_network(table, m0=1).adjust() for table in (lines, lines.drop(8)))
    tests, predicted = whole.tests, without.function({"Church": 1, "Mill": -1})
    assert (tests.suspects, tests.unchecked, tests.passed) == ((8,), (10,), False)
    assert tests.standardised[8] ** 2 == approx(whole.pvv - without.pvv)
    assert tests.estimated_errors[8] == approx(1000 * lines.dh_m[8] - predicted.value)
    assert tests.smallest_detectable[8] == approx(
        4.1321 * (1.4 + 1 / predicted.weight) ** 0.5, rel=1e-4
    )
    assert tests.bounds == approx(np.sqrt(stats.chi2.ppf([0.025, 0.975], 5) / 5))
    assert "Mill → Church (no. 9)" in whole.warnings[0]
    assert any("Nothing checks Farm → Gate" in note for note in whole.warnings)
    assert len(whole.v) == 11


def test_perfect_observations_raise_no_suspicion():
    lines = lines_between(grid(4))
    lines["dh_m"] = (lines["to"] - lines["from"]) * 0.1
    result = lsq.read_network(lines, fixed={0: 1234.567}).adjust()
    assert (result.m0, result.tests.suspects) == (0, ())


def test_loops_by_hand():
    network = book("bavaria")
    outer = network.loop(["R", "P", "M", "A", "N", "Nm", "F", "W"])
    assert outer.misclosure == approx(20.2 + 39.3 - 25.2 + 108.0)
    assert network.adjust_by_loops([*network.loops()[1:], outer]).v == approx(network.adjust().v)
    for attempt, message in [
        (
            lambda: network.adjust_by_loops([*network.loops(), outer]),
            "follows from conditions I, II, III and IV",
        ),
        (lambda: network.adjust_by_loops([outer]), "4 independent loops, and 1"),
        (lambda: network.loop(["R", "F", "W"]), "No line joins R and F"),
        (lambda: network.loop(lines=[1, 2]), "do not form one loop"),
        (lambda: network.loop(lines=[1, 2, 3, 8, 10, 11]), "do not form one loop"),
        (lambda: network.loop(lines=[0, 1]), "no line 0"),
        (lambda: close_loops(network, ["IX"]), "no loop 'IX'"),
    ]:
        with pytest.raises(lsq.AdjustmentError, match=message):
            attempt()
