"""A derivation that displays itself: on each line a reason and a formula."""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy as sp

Step = tuple[str, str, str]  # the reason, the formula in LaTeX, the same as text


@dataclass(frozen=True, repr=False)
class Steps:
    """Base of the symbolic results."""

    _steps: tuple[Step, ...]

    def __repr__(self) -> str:
        return "\n".join(f"{why}: {text}" if why else f"  {text}" for why, _, text in self._steps)

    def _repr_latex_(self) -> str:
        lines = r" \\[5pt] ".join(
            rf"\text{{{why}}} & \displaystyle {tex}" for why, tex, _ in self._steps
        )
        return rf"$\displaystyle \begin{{array}}{{ll}} {lines} \end{{array}}$"


def step(
    why: str, *sides: sp.Basic | sp.MatrixBase | str | int, unknowns: Iterable[sp.Symbol] = ()
) -> Step:
    """A chain of equal things. Polynomials in `unknowns` are written in their order."""
    tex = " = ".join(side if isinstance(side, str) else latex(side, unknowns) for side in sides)
    return why, tex, " = ".join(map(str, sides))


def latex(expression: sp.Basic | sp.MatrixBase | int, unknowns: Iterable[sp.Symbol] = ()) -> str:
    """LaTeX in Jordan's order: by unknowns, coefficients in front; otherwise simple terms first."""
    if not isinstance(expression, sp.Add):
        return str(sp.latex(expression))
    if not (unknowns := tuple(unknowns)):
        ordered = sorted(expression.as_ordered_terms(), key=sp.count_ops)
        return " + ".join(map(sp.latex, ordered)).replace("+ -", "-")
    terms = []
    for powers, coefficient in sp.Poly(expression, *unknowns, domain="EX").terms():
        monomial = sp.Mul(*(x**k for x, k in zip(unknowns, powers, strict=True)))
        factor = latex(sp.expand(coefficient))
        if monomial != 1:
            factor = rf"\left({factor}\right)" if sp.expand(coefficient).is_Add else factor
            factor = {"1": "", "-1": "-"}.get(factor, factor + r"\,") + sp.latex(monomial)
        terms.append(factor)
    return " + ".join(terms).replace("+ -", "-")
