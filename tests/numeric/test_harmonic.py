import numpy as np
import pytest
import sympy as sp
from pytest import approx

import lsqbook as lsq
from lsqbook.numeric.harmonic import harmonic_analysis


def test_cairo_without_jordans_slip():
    result = harmonic_analysis(lsq.load("cairo").B_mm, 4)
    assert result.amplitudes == approx([3.452, 0.602, 0.666, 0.254], abs=6e-4)
    assert result.phases == approx([96 + 53 / 60, 184 + 17 / 60, 55 + 55 / 60, 11.75], abs=0.02)
    assert [result.pvv, result.m0] == approx([2.1916, 0.855], abs=5e-4)
    assert result.amplitude_errors == approx(np.full(4, result.m0 / 6**0.5))


def test_uneven_angles_agree_with_a_fit_in_amplitude_and_phase():
    angles, observed = [0, 20, 50, 90, 170, 200], [3.1, 3.9, 5.2, 4.8, 1.9, 0.7]
    result = harmonic_analysis(observed, 1, angles=angles)
    c, r, alpha, phi = sp.symbols("c r alpha phi")
    direct = lsq.fit(
        c + r * sp.sin((alpha + phi) * sp.pi / 180),
        {phi: angles},
        observed,
        {c: 3, r: 2, alpha: 10},
    )
    assert [*result.amplitudes, *result.phases] == approx(direct.x[1:])
    assert [*result.amplitude_errors, *result.phase_errors] == approx(direct.mean_errors[1:])
    assert result.at(angles) == approx(observed + direct.v)


def test_waves_that_the_observations_cannot_see_are_refused():
    with pytest.raises(lsq.AdjustmentError, match="from 0 to 5"):
        harmonic_analysis(np.arange(12), 6)
    with pytest.raises(lsq.AdjustmentError, match="No observation depends on x1"):
        harmonic_analysis([1, 2, 3, 4], 1, angles=[0, 180, 360, 540])
