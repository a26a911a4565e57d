import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import linalg

import lsqbook as lsq

seeded = settings(derandomize=True, max_examples=40, deadline=None)
seeds = st.integers(0, 10**6)
LOOP = np.array([[-1.0, 1, 0], [0, -1, 1], [1, 0, -1]])


@seeded
@given(seeds, st.integers(1, 4), st.integers(1, 4), st.booleans())
def test_constraints_agree_with_substitution_and_with_bordering(seed, free, count, correlated):
    rng = np.random.default_rng(seed)
    u, n = free + count, free + 3  # n may be less than u
    A, L = rng.normal(size=(n, u)), rng.normal(size=n)
    root = rng.normal(size=(n, n))
    P = root @ root.T + np.eye(n) if correlated else np.diag(rng.uniform(0.2, 5, n))
    # The last unknowns are K @ first + offset. The constraints say so in a disguised form.
    K, offset = rng.normal(size=(count, free)), rng.normal(size=count)
    mixing = linalg.qr(rng.normal(size=(count, count)))[0]
    C, c = mixing @ np.hstack([-K, np.eye(count)]), mixing @ offset

    found = lsq.adjust(A, L, weights=P, constraints=(C, c))
    short = lsq.adjust(A[:, :free] + A[:, free:] @ K, L - A[:, free:] @ offset, weights=P)
    assert found.x == approx(np.append(short.x, K @ short.x + offset), abs=1e-9)
    assert (found.dof, found.pvv) == (3, approx(short.pvv))
    assert found.v == approx(A @ found.x - L, abs=1e-9)
    assert found.redundancy_numbers == approx(short.redundancy_numbers, abs=1e-9)
    bordered = np.block([[A.T @ P @ A, C.T], [C, np.zeros((count, count))]])
    assert found.cofactors == approx(np.linalg.inv(bordered)[:u, :u], abs=1e-8)


@seeded
@given(seeds, st.integers(1, 4))
def test_a_change_of_datum_agrees_with_adjusting_anew(seed, defect):
    rng = np.random.default_rng(seed)
    G = rng.normal(size=(7, defect))
    A, L = rng.normal(size=(10, 7 - defect)) @ linalg.null_space(G.T).T, rng.normal(size=10)
    C = rng.normal(size=(defect, 7))
    inner, other = (lsq.adjust(A, L, constraints=(each, np.zeros(defect))) for each in (G.T, C))
    S = np.eye(7) - G @ np.linalg.solve(C @ G, C)
    assert other.x == approx(S @ inner.x, rel=1e-6, abs=1e-8)
    assert other.cofactors == approx(S @ inner.cofactors @ S.T, rel=1e-6, abs=1e-8)
    assert other.v == approx(inner.v, abs=1e-8)
    assert inner.cofactors == approx(np.linalg.pinv(A.T @ A, rcond=1e-10), rel=1e-6, abs=1e-8)


@seeded
@given(seeds)
def test_units_do_not_matter(seed):
    rng = np.random.default_rng(seed)
    A, L, C, c = (rng.normal(size=shape) for shape in [(6, 4), 6, (2, 4), 2])
    units, factors = 10.0 ** rng.integers(-7, 8, 4), 10.0 ** rng.integers(-4, 5, 2)
    scaled = lsq.adjust(A * units, L, constraints=(C * units * factors[:, None], c * factors))
    assert scaled.x * units == approx(lsq.adjust(A, L, constraints=(C, c)).x, rel=1e-7)


@pytest.mark.filterwarnings("error")
def test_what_is_held_is_exact():
    held = lsq.adjust(LOOP, [1, 2, -3.3], names="A B C", constraints=([1, 0, 0], 100))
    assert held.x == approx([100, 101.1, 103.2])
    assert repr(held).splitlines()[1].split() == ["A", "100", "0", "inf"]
    inner = lsq.adjust(LOOP, [1, 2, -3.3], constraints=([[0.1, 0.7, 0.3]], [0]))
    assert inner.function([0.1, 0.7, 0.3]).mean_error == 0


def test_every_unknown_may_be_held():
    held = lsq.adjust(LOOP, [1, 2, -3.3], constraints=(np.eye(3), [0, 1, 3]))
    assert (held.dof, held.v.tolist()) == (3, approx([0, 0, 0.3]))


@pytest.mark.parametrize(
    ("constraints", "message"),
    [
        (([[1, 0, 0], [2, 0, 0]], [1, 2]), "Constraint 2 follows from constraint 1"),
        (([[1, 0, 0], [0, 1, 0], [1, 1, 0]], [1, 2, 4]), "3 contradicts constraints 1 and 2.*be 3"),
        (([[1, 0, 0], [0, 0, 0]], [1, 2]), "Constraint 2 involves no unknown"),
        ((np.vstack([np.eye(3), [1, 0, 0]]), [1, 2, 3, 1]), "Constraint 4 follows"),
        (([[1, -1, 0]], [1]), "do not suffice. The unknowns x, y and z"),
        (([[1, 0]], [1]), "a coefficient for each of x, y and z"),
        (([[1, 0, 0]], [1, 2]), "one value in c"),
        (([[1, 0, 0]], [np.nan]), "NaN"),
        (np.eye(3), "a pair"),
    ],
)
def test_refusals(constraints, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        lsq.adjust(LOOP, [1, 2, -3.3], constraints=constraints)


def test_intervals_and_the_test_of_a_constraint_keep_their_risks():
    rng, trials = np.random.default_rng(28), 600
    A, truth = np.vander(np.arange(6.0), 3), np.array([1.0, 2, -3])
    caught = rejected = 0
    for _ in range(trials):
        L = A @ truth + rng.normal(size=6)
        free, tied = lsq.adjust(A, L), lsq.adjust(A, L, constraints=([[1, 1, 1]], [0]))
        low, high = tied.intervals(0.9)[1]
        caught += low < 2 < high
        rejected += (tied.pvv - free.pvv) / free.m0**2 > 5.538  # F(1, 3) at 90 %, from tables
    assert [caught / trials, rejected / trials] == approx(
        [0.9, 0.1], abs=3 * (0.09 / trials) ** 0.5
    )
