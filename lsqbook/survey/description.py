"""What every network says about itself, beside its observations."""

from dataclasses import dataclass
from typing import TypedDict

from lsqbook.survey.reading import Reading


@dataclass(frozen=True, eq=False, kw_only=True)
class Description:
    """A network's name, its expected accuracy, and how it was read."""

    title: str = ""
    m0_prior: float | None = None
    """The expected mean error of unit weight, where one is known."""
    m0_unit: str = ""
    scale_by_prior: bool = False
    """Whether mean errors rest on `m0_prior`, rather than on the m0 that is found."""
    confidence: float = 0.95
    """The chance that a sound adjustment passes the global test."""
    warnings: tuple[str, ...] = ()
    reading: Reading = Reading()
    """How the input was read."""


class DescriptionFields(TypedDict, total=False):
    """The same, as keyword arguments that are passed on."""

    title: str
    m0_prior: float | None
    m0_unit: str
    scale_by_prior: bool
    confidence: float
    warnings: tuple[str, ...]
    reading: Reading
