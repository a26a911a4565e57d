"""One observation of a plane network."""

import math
from dataclasses import dataclass

from lsqbook.errors import AdjustmentError

KINDS = ("direction", "angle", "distance", "azimuth")
# The units of corrections and mean errors: how many make a metre or a radian.
PER_BASE_UNIT = {"mm": 1000.0, "cc": 2e6 / math.pi, "arcsec": 648_000 / math.pi}
_PER_GIVEN_UNIT = {"mm": 1000.0, "cc": 10_000.0, "arcsec": 3600.0}


@dataclass(frozen=True)
class Observation:
    """An angle runs from `backsight` to `target`. Directions of one `set` share an orientation."""

    kind: str
    station: str
    target: str
    as_given: float  # in metres, gon or degrees
    sd: float
    unit: str  # of `sd` and of the correction, and so mm, cc or arcsec
    place: str  # where it was read, for messages
    backsight: str = ""
    set: object = None

    def __post_init__(self) -> None:
        what = f"{self.place}: the {self.kind} from {self.station} to {self.target}"
        if bool(self.backsight) != (self.kind == "angle"):
            raise AdjustmentError(
                f"{what}: every angle needs a backsight, and nothing else has one."
            )
        if len(set(self.points)) < len(self.points):
            raise AdjustmentError(f"{what} names the same point twice.")
        if not 1e-6 <= self.sd <= 1e7:
            raise AdjustmentError(
                f"{what} has the standard deviation {self.sd:g} {self.unit}. "
                "It must be positive, between 10⁻⁶ and 10⁷."
            )
        if not (
            0 < self.value < 1e8 if self.kind == "distance" else abs(self.value) <= 2 * math.tau
        ):
            raise AdjustmentError(f"{what} cannot be {self.as_given:g}.")

    @property
    def value(self) -> float:
        """In metres or radians."""
        return self.as_given * _PER_GIVEN_UNIT[self.unit] / PER_BASE_UNIT[self.unit]

    @property
    def points(self) -> list[str]:
        return [self.station, *filter(None, [self.backsight]), self.target]
