"""Seibt's field book gives his printed figures, in exact decimal arithmetic."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from lessons import LESSONS, run
from pytest import approx
from scipy import optimize, stats

import lsqbook as lsq


@pytest.mark.parametrize(
    ("sight", "total", "vv", "m", "unrounded"),
    [
        (50, -7905.4, 1.7584, 0.28, 0.284),
        (100, -8730.2, 8.8384, 0.62, 0.609),
        (150, -431.2, 11.4336, 0.71, 0.695),
        (200, -7077.4, 19.2184, 0.91, 0.921),
    ],
)
def test_the_four_series(sight, total, vv, m, unrounded):
    rows = lsq.load("seibt-field-book").query("sight_m == @sight").map(lambda x: Decimal(str(x)))
    c = (
        (rows.back_near_div + rows.back_far_div - rows.fore_near_div - rows.fore_far_div)
        * sight
        / 80
    )
    raw = rows.back_mm - rows.fore_mm
    h = (raw - c.map(lambda x: x.quantize(Decimal("0.1"), ROUND_HALF_UP))).to_numpy(float)
    assert (len(h), h.sum(), np.sum((h - h.mean().round(2)) ** 2)) == approx((24, total, vv))
    assert lsq.mean(h).m0 == approx(m, abs=5e-3)
    assert lsq.mean(raw - c).m0 == approx(unrounded, abs=5e-4)


def test_the_error_laws():
    z, m = np.arange(1, 5), np.array([0.28, 0.62, 0.71, 0.91])
    A = np.vander(z, 3, increasing=True)
    zero, one, direct = lsq.adjust(A, m), lsq.adjust(A, m / z), lsq.adjust(A * z[:, None], m)
    assert [*zero.x, *zero.mean_errors] == approx(
        [-0.040, 0.373, -0.035, 0.224, 0.204, 0.040], abs=5e-4
    )
    assert [*one.x, np.sum((one.v * z) ** 2)] == approx([0.2723, 0.0259, -0.0098, 0.0094], abs=6e-5)
    assert direct.x == approx([0.3635, -0.0480, 0.0034], abs=5e-5)
    assert [zero.pvv, direct.pvv] == approx([0.00648, 0.00651], abs=5e-6)
    plain = lsq.adjust(z[:, None], m)
    assert [*plain.x, *plain.mean_errors] == approx([0.243, 0.016], abs=5e-4)


def test_lesson_18_compares_the_triples_as_an_analysis_of_variance_does():
    lesson = run(LESSONS[18], solving=False).namespace
    assert lesson["triples"].sum() == approx(-7905.4)
    assert lesson["ratio"] == approx(stats.f_oneway(*lesson["triples"]).statistic)


@pytest.mark.parametrize(
    ("campaign", "z", "m"),
    [
        ("baden", [50, 100, 150, 200], [0.28, 0.62, 0.71, 0.91]),
        (
            "elbe",
            range(10, 121, 10),
            [0.37, 0.40, 0.40, 0.47, 0.18, 0.71, 0.46, 0.58, 0.51, 0.50, 0.52, 0.50],
        ),
    ],
)
def test_lesson_19_reweights_its_way_to_the_most_likely_law(campaign, z, m):
    def unlikelihood(law):  # each observed m² is the law's m² times a χ² over its redundancy
        variance = law[0] + law[1] * (np.array(z) / 206.265) ** 2
        return np.sum(np.log(variance) + np.square(m) / variance)

    best = optimize.minimize(unlikelihood, [0.1, 1], method="Nelder-Mead", tol=1e-10)
    assert run(LESSONS[19], solving=False).namespace[campaign].x == approx(best.x, abs=1e-5)
