"""A derivation that displays itself: on each line a reason and a formula."""

from dataclasses import dataclass


@dataclass(frozen=True, repr=False)
class Steps:
    """Base of the symbolic results."""

    _steps: tuple[tuple[str, str, str], ...]  # the reason, the formula in LaTeX, the same as text

    def __repr__(self) -> str:
        return "\n".join(f"{why}: {text}" if why else f"  {text}" for why, _, text in self._steps)

    def _repr_latex_(self) -> str:
        lines = r" \\[3pt] ".join(rf"\text{{{why}}} & {tex}" for why, tex, _ in self._steps)
        return rf"$\displaystyle \begin{{array}}{{ll}} {lines} \end{{array}}$"
