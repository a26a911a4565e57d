"""The way from approximate values to a minimum of [pvv], for any nonlinear adjustment."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.inputs import Array, numbers
from lsqbook.numeric.orthogonal import factorise


@dataclass(frozen=True, eq=False)
class Problem:
    """Error equations of weight 1 that depend on the unknowns: `l` and `A` of Jordan's §22."""

    names: tuple[str, ...]
    evaluate: Callable[[Array], Array]  # a row per equation: l, then its derivatives
    size: float  # of the observations at weight 1, by which rounding errors are judged

    def l(self, x: Array) -> Array:
        return self.evaluate(x)[:, 0]

    def A(self, x: Array) -> Array:
        return self.evaluate(x)[:, 1:]

    def pvv(self, x: Array) -> float:
        return float(np.sum(self.l(x) ** 2))

    def step(self, x: Array) -> tuple[Array, float]:
        """Jordan's improvements at x, and how far they would move the adjusted observations."""
        A = numbers(self.A(x), "the model's derivative")
        dx, _ = factorise(A, self.names).solve(-numbers(self.l(x), "the model"))
        return dx, float(np.linalg.norm(A @ dx))

    def describe(self, x: Array) -> str:
        return listing(f"{name} = {value:z.4g}" for name, value in zip(self.names, x, strict=True))


def minimise(problem: Problem, start: Array) -> tuple[list[Array], str]:
    """The values of the unknowns from the start to a minimum, and the method that led there."""
    with np.errstate(all="ignore"):
        path, method = None, "Gauss-Newton"
        with contextlib.suppress(AdjustmentError):
            path = _settle(problem, _gauss_newton(problem, start))
        if path is None:
            path, method = _trust_region(problem, start), "trust region"
        _require_minimum(problem, path[-1])
    return path, method


def _gauss_newton(problem: Problem, x: Array) -> list[Array]:
    """Repeat Jordan's step for as long as it gains half of what the linear model promises."""
    path = [x]
    for _ in range(50):
        dx, shift = problem.step(x)
        if _negligible(problem, x, shift, 1e-5):
            return path
        if not problem.pvv(x) - problem.pvv(x + dx) > shift**2 / 2:
            break
        path.append(x := x + dx)
    raise AdjustmentError("the plain steps do not converge")


def _trust_region(problem: Problem, x: Array) -> list[Array]:
    """SciPy's solver, which shortens a step that goes too far, at two scalings of the unknowns."""
    reason = ""
    for scale in (np.where(x, np.abs(x), 1), "jac"):
        path: list[Array] = []

        def derivatives(at: Array, path: list[Array] = path) -> Array:
            path.append(at.copy())  # SciPy asks for them once at each point that it accepts
            return numbers(problem.A(at), "the model's derivative")

        try:
            limits = {"ftol": 1e-15, "xtol": 1e-15, "gtol": None, "max_nfev": 5000}
            optimize.least_squares(problem.l, x, derivatives, x_scale=scale, **limits)
            return _settle(problem, path)
        except (ValueError, np.linalg.LinAlgError) as error:
            reason = f"{problem.describe((path or [x])[-1])}. {error}"
    raise AdjustmentError(
        "The fit did not converge; try better start values, or check the model. It "
        f"stopped at {reason}"
    )


def _settle(problem: Problem, path: list[Array]) -> list[Array]:
    """Take the last small steps, whose gain in [pvv] is lost in rounding, and insist on rest."""
    x = path[-1]
    dx, shift = problem.step(x)
    for _ in range(100):
        if _negligible(problem, x, shift, 1e-11) or not _negligible(problem, x, shift, 1e-3):
            break
        next_dx, next_shift = problem.step(x + dx)
        if next_shift >= shift:
            break
        path.append(x := x + dx)
        dx, shift = next_dx, next_shift
    if not _negligible(problem, x, shift, 1e-6):
        raise AdjustmentError("The normal equations are not satisfied there.")
    return path


def _require_minimum(problem: Problem, x: Array) -> None:
    """The normal equations also hold on a maximum or a saddle. Look for a way down from x."""
    pvv = problem.pvv(x)
    # Each column of G would double [pvv] if the model were linear.
    G = factorise(problem.A(x), problem.names).cofactor_root() * pvv**0.5

    def slope(at: Array) -> Array:
        return problem.l(at) @ problem.A(at) @ G

    for share in (1e-2, 1e-5):
        curvature = np.array([slope(x + share * g) - slope(x - share * g) for g in G.T])
        if not np.isfinite(curvature).all():
            continue
        _, directions = np.linalg.eigh(curvature + curvature.T)
        for dx in np.outer([share, -share], G @ directions[:, 0]):
            gain = pvv**0.5 - problem.pvv(x + dx) ** 0.5
            if gain > 0 and not _negligible(problem, x, gain, 1e-10):
                raise AdjustmentError(
                    f"The normal equations hold at {problem.describe(x)}, but [pvv] has a maximum "
                    "or a saddle there, not a minimum. Choose other start values."
                )


def _negligible(problem: Problem, x: Array, shift: float, share: float) -> bool:
    """Whether a shift is within `share` of the corrections, or within rounding of the model."""
    size = problem.size + np.linalg.norm(problem.A(x) * x)
    return bool(shift <= share * problem.pvv(x) ** 0.5 + 1e-15 * size)
