"""What counts as the same answer: numbers within a tolerance, and equivalent formulas."""

import random
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from lsqbook.errors import listing


class Unreadable(Exception):
    """An answer of the wrong kind. The message says what kind is wanted."""


@dataclass(frozen=True)
class Answer(ABC):
    """The right value, and known wrong values under the message that explains each."""

    right: Any
    mistakes: Mapping[str, Any] = field(default_factory=dict, kw_only=True)

    @abstractmethod
    def matches(self, given: Any, target: Any) -> bool: ...

    def rounding(self, given: Any) -> Literal["fair", "coarse", None]:
        """Whether an answer that does not match is the right one, rounded."""
        return None

    def clue(self, given: Any) -> str:
        """What can be said about a wrong answer that is none of the named mistakes."""
        return ""


@dataclass(frozen=True)
class Number(Answer):
    """A number or an array, right within an absolute tolerance."""

    tolerance: float

    def _read(self, given: Any) -> Any:
        shape = np.shape(self.right)
        wanted = f"an array of shape {shape}" if shape else "a single number"
        try:
            if isinstance(given, str | bool) or np.iscomplexobj(given):
                raise TypeError
            values = np.squeeze(np.array(given, dtype=float))
        except (TypeError, ValueError):
            raise Unreadable(f"This should be {wanted}, not {given!r:.60}.") from None
        if values.shape != np.squeeze(self.right).shape:
            found = f"has the shape {np.shape(given)}" if values.shape else "is a single number"
            raise Unreadable(f"This should be {wanted}, but yours {found}.")
        if not np.isfinite(values).all():
            raise Unreadable(
                "This is NaN or infinite: look for a division by 0 or a negative root."
            )
        return values

    def matches(self, given: Any, target: Any) -> bool:
        gap = np.abs(self._read(given) - np.squeeze(np.array(target, dtype=float)))
        return bool((gap <= self.tolerance).all())

    def rounding(self, given: Any) -> Literal["fair", "coarse", None]:
        values, right = self._read(given), np.squeeze(self.right)
        for decimals in range(8, -4, -1):
            if np.any(values) and np.allclose(
                values, np.round(right, decimals), rtol=1e-12, atol=0
            ):
                two_digits = np.abs(values).max() >= 10 * 10.0**-decimals
                near = np.abs(values - right).max() <= 10 * self.tolerance
                return "fair" if two_digits and near else "coarse"
        return None

    def clue(self, given: Any) -> str:
        values, right = self._read(given), np.squeeze(self.right)
        if self.matches(-values, right):
            return "The size is right, but the sign is reversed."
        for factor in (1000, 100, 10):
            for wrong, word in ((right * factor, "large"), (right / factor, "small")):
                if np.any(right) and np.allclose(values, wrong, rtol=0.01, atol=0):
                    return f"This is {factor} times too {word}. Check the units."
        wrong_ones = np.argwhere(np.abs(values - right) > self.tolerance)
        if values.ndim and len(wrong_ones) < values.size:
            return f"Some entries are right. The first wrong one is {wrong_ones[0].tolist()}."
        if np.allclose(values, right, rtol=0, atol=3 * self.tolerance):
            return "You are close. Carry more digits, and round only at the end."
        return ""


@dataclass(frozen=True)
class Formula(Answer):
    """A SymPy expression or matrix, in any equivalent form.

    Formulas are compared at seeded random values, so no trick of simplification is needed.
    Symbols are matched by name, and range from 2 to 9 unless `ranges` says otherwise.
    """

    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict, kw_only=True)

    def _values(self, formula: Any) -> Any:
        import sympy as sp

        try:
            if isinstance(formula, sp.MatrixBase | list | tuple):
                entries = [sp.sympify(entry, strict=True) for entry in sp.flatten(formula)]
            else:
                entries = [sp.sympify(formula, strict=True)]
            if not all(isinstance(entry, sp.Expr) for entry in entries):
                raise TypeError
            matrix = sp.Matrix(entries).doit()
            rows = []
            for trial in range(8):
                at = {s: sp.Float(self._draw(s.name, trial), 30) for s in matrix.free_symbols}
                rows.append([complex(entry) for entry in matrix.xreplace(at).evalf(30)])
        except (TypeError, ValueError, AttributeError):
            raise Unreadable(
                f"This should be a SymPy expression (no text, no equation), not {formula!r:.60}."
            ) from None
        return np.array(rows)

    def _draw(self, name: str, trial: int) -> float:
        return random.Random(f"{name} {trial}").uniform(*self.ranges.get(name, (2, 9)))

    def matches(self, given: Any, target: Any) -> bool:
        yours, theirs = self._values(given), self._values(target)
        if yours.shape != theirs.shape:
            raise Unreadable(f"This should have {theirs.shape[1]} entries, not {yours.shape[1]}.")
        return bool(np.allclose(yours, theirs, rtol=1e-9, atol=1e-20))

    def clue(self, given: Any) -> str:
        if np.allclose(-self._values(given), self._values(self.right), rtol=1e-9, atol=1e-20):
            return "The sign is reversed."
        if np.allclose(self._values(given), self._values(self.right), rtol=0.01, atol=0):
            return "Very nearly. Keep constants exact, as in sp.sqrt(2)."
        if strangers := sorted(_names(given) - _names(self.right)):
            return f"The answer can be written without {listing(strangers)}."
        return ""


def _names(formula: Any) -> set[str]:
    return {str(symbol) for symbol in getattr(formula, "free_symbols", ())}


@dataclass(frozen=True)
class Word(Answer):
    """A name or a short phrase. Letter case and spacing do not matter."""

    def matches(self, given: Any, target: Any) -> bool:
        if not isinstance(given, str):
            raise Unreadable(f"This should be text in quotation marks, not {given!r:.60}.")
        return "".join(given.casefold().split()) == "".join(target.casefold().split())
