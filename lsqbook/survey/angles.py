"""Angles as surveyors write them. Between reading and showing, an angle is a float in degrees."""

import math
import re
from fractions import Fraction

from lsqbook.errors import AdjustmentError

_N = r"(\d+(?:\.\d+)?)"
_DEGREES = [
    re.compile(rf"{_N}\s*(?:°|º|deg|d)\s*(?:{_N}\s*['′’m]\s*)?(?:{_N}\s*(?:[\"″”s]|''|′′|’’))?"),
    re.compile(rf"{_N}\s*[°º]\s*{_N}\s*['′’]\s*{_N}"),
    re.compile(rf"{_N}[-:\s]\s*{_N}[-:\s]\s*{_N}"),
]
_GON = re.compile(rf"{_N}\s*(?:gon|g|ᵍ)\s*(?:{_N}\s*(?:c|ᶜ)\s*)?(?:{_N}\s*(?:cc|ᶜᶜ))?")


def read_angle(text: str) -> float:
    """Read an angle in degrees, minutes and seconds, or in gon, and return it in degrees.

    A bare number is refused, since it could be either.

    >>> read_angle("83° 30′ 36″"), read_angle("83-30-36"), read_angle("−0° 15′")
    (83.51, 83.51, -0.25)
    >>> read_angle("50,5 gon"), read_angle("50g 50c 00cc")
    (45.45, 45.45)
    """
    body = str(text).strip().lower().replace(",", ".").replace("−", "-").replace("–", "-")
    sign = -1 if body.startswith("-") else 1  # taken first, or −0° 12′ would lose it
    body = re.sub(r"^[-+]\s*", "", body)
    if match := _GON.fullmatch(body):
        base, unit = 100, Fraction(9, 10)
    elif match := next(filter(None, (form.fullmatch(body) for form in _DEGREES)), None):
        base, unit = 60, Fraction(1)
    else:
        raise AdjustmentError(
            f"Cannot read {text!r} as an angle. "
            "Write it with its unit, like 83° 30′ 36.25″, 83-30-36.25, 83.51° or 92.789 gon."
        )
    parts = {place: part for place, part in enumerate(match.groups()) if part}
    if any("." in part for part in list(parts.values())[:-1]):
        raise AdjustmentError(f"In the angle {text!r}, only the last part may have decimals.")
    if large := [part for place, part in parts.items() if place and Fraction(part) >= base]:
        raise AdjustmentError(f"In the angle {text!r}, {large[0]} must be less than {base}.")
    return float(sign * unit * sum(Fraction(part) / base**place for place, part in parts.items()))


def format_dms(degrees: float, decimals: int = 2) -> str:
    """Show an angle in degrees, minutes and seconds.

    >>> format_dms(83.509685), format_dms(-0.25, 0)
    ('83° 30′ 34.87″', '−0° 15′ 00″')
    """
    # Rounding before splitting carries 59.9996″ into the minutes.
    sign, seconds, fraction = _rounded(degrees * 3600, decimals)
    return f"{sign}{seconds // 3600}° {seconds // 60 % 60:02d}′ {seconds % 60:02d}{fraction}″"


def format_gon(degrees: float, decimals: int = 4) -> str:
    """Show an angle, given in degrees, in gon (400 to the circle).

    >>> format_gon(45.45)
    '50.5000 gon'
    """
    sign, whole, fraction = _rounded(degrees / 0.9, decimals)
    return f"{sign}{whole}{fraction} gon"


def _rounded(value: float, decimals: int) -> tuple[str, int, str]:
    """The sign, the whole part and the decimals (with their point) of a rounded number."""
    if not math.isfinite(value):
        raise AdjustmentError(f"Cannot show {value} as an angle.")
    if decimals < 0:
        raise AdjustmentError(f"decimals is {decimals}; it cannot be negative.")
    digits = f"{value:z.{decimals}f}"
    whole, point, fraction = digits.lstrip("-").partition(".")
    return "−" if digits.startswith("-") else "", int(whole), point + fraction
