"""Other ways to read the same input. They are tried before an observation gets the blame."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import angle_cells, sets, units
from lsqbook.files.notes import Notes
from lsqbook.files.sheets import Sheet
from lsqbook.files.sights import Sights
from lsqbook.numeric.inputs import Array
from lsqbook.survey.levelling import LevellingNetwork
from lsqbook.survey.network import Network, trial_m0
from lsqbook.survey.plane import PlaneNetwork

# No instrument does better than this, in mm or in seconds.
LEAST_SD = {"dh": 0.02, "distance": 0.1, "direction": 0.02, "angle": 0.02}
_SD_UNIT = (
    "The standard deviations seem to be in the unit of the values. Write them in mm, cc or "
    "seconds, or with their unit, as in 0.003 m."
)
_PACKED = "If 57.3228 means 57° 32′ 28″, their unit is dms and not deg."


@dataclass(frozen=True)
class Rival:
    """Another reading. It explains a failure if it brings m0 down to `fits` at most.

    If that is infinite, it is tried only where there is no solution, and any solution will do.
    """

    sentence: str
    network: Callable[[], Network]
    fits: float = 3.0


@dataclass(frozen=True)
class Causes:
    """What `Reading.cause` is."""

    rivals: Sequence[Rival]

    def __call__(self, m0: float) -> str:
        for rival in self.rivals:
            if m0 < rival.fits:
                continue
            try:
                other = trial_m0(rival.network())
            except AdjustmentError:
                continue
            said = f"The cause seems to lie in how the data were read. {rival.sentence}"
            if math.isinf(rival.fits):
                if not math.isinf(other):
                    return said
            elif other <= min(rival.fits, m0 / 3):  # never so for NaN: no redundancy, no proof
                return f"{said} Read so, they fit, with m0 = {other:.2f}."
        return ""


def about_heights(network: LevellingNetwork, tables: Sequence[Sheet], notes: Notes) -> list[Rival]:
    rivals = []
    if all(sheet.has("sd") and not sheet.columns["sd"].unit for sheet in tables):
        typical = float(np.median(network.weights)) ** -0.5
        if typical < LEAST_SD["dh"]:
            notes.warn(_too_fine(typical, "millimetres", "metres"))
            in_metres = partial(replace, network, weights=network.weights / 1e6)
            rivals.append(Rival(_SD_UNIT, in_metres))
    if len(network.fixed) < 2:  # it takes two known heights to tell a sign or a unit
        return rivals

    def times(factor: float) -> LevellingNetwork:
        return replace(network, dh=factor * network.dh)

    fits = 3 * network.m0_prior if network.m0_prior else 30.0
    sign = (
        "All height differences seem to have the opposite sign. dh is the height of 'to' minus "
        "that of 'from': exchange these two with --columns."
    )
    rivals.append(Rival(sign, partial(times, -1), fits))
    for unit in ("mm", "cm", "ft"):
        if network.reading.length_unit == "m":
            sentence = (
                f"The height differences seem to be in {unit}. Say so in the heading or with "
                f"--columns, as in dh_{unit}."
            )
            rivals.append(Rival(sentence, partial(times, units.METRES[unit]), fits))
    if network.reading.length_unit != "m":
        heights = {name: h / units.METRES["ft"] for name, h in network.fixed.items()}
        sentence = "The known heights seem to be in metres. Say so, as in --fix A=50m."
        rivals.append(Rival(sentence, partial(replace, network, fixed=heights), fits))
    return rivals


def _too_fine(typical: float, taken: str, meant: str) -> str:
    return (
        f"A standard deviation of {typical:.3g} with no unit was read as {taken}, which no "
        f"instrument achieves. If {meant} are meant, write the unit beside it."
    )


def about_plane(
    network: PlaneNetwork, sights: Sights, keys: list[Hashable], by_compass: bool, notes: Notes
) -> list[Rival]:
    rivals = [*_other_sd(network, sights, notes), *_other_units(network, sights, notes)]
    if (sights.kinds != "distance").any() and network.coordinates:
        rivals.append(swapped_axes(network, by_compass))

    rivals += _other_points(network, sights)

    def in_rounds() -> PlaneNetwork:
        if not (other := sets.by_rounds(sights, keys)):
            raise AdjustmentError("No round is repeated.")
        return replace(network, observations=replace(network.observations, sets=other))

    if keys:
        sentence = (
            "Some directions seem to be a second round, with an orientation of its own. "
            "Number the rounds in a column 'set'."
        )
        rivals.append(Rival(sentence, in_rounds))
    given = [name for name in network.observations.points if name in network.coordinates]
    if not network.fixed and 0 < len(given) < len(network.observations.points):
        sentence = (
            f"No point is fixed, and the observations alone leave the network loose. If "
            f"{listing(given)} are known, mark them as fixed in a column 'status', or name each "
            f"as in --fix {given[0]}."
        )
        rivals.append(Rival(sentence, partial(replace, network, fixed=given, free=[]), math.inf))
    return rivals


def _with(network: PlaneNetwork, values: Array, sd: Array) -> PlaneNetwork:
    return replace(network, observations=replace(network.observations, as_given=values, sd=sd))


def _other_points(network: PlaneNetwork, sights: Sights) -> list[Rival]:
    """The three points in a row of a traverse may play other parts."""
    is_angle = sights.kinds == "angle"
    if not is_angle.any():
        return []
    at, back, to = sights.stations, sights.backsights, sights.targets
    # A distance in the row of an angle comes directly after it.
    is_leg = (sights.kinds == "distance") & np.roll(is_angle, 1)
    is_leg &= sights.rows == np.roll(sights.rows, 1)
    behind = np.where(is_leg, np.roll(back, 1), back)

    def named(stations: np.ndarray, backsights: np.ndarray, targets: np.ndarray) -> PlaneNetwork:
        other = replace(
            network.observations,
            stations=stations.tolist(),
            backsights=backsights.tolist(),
            targets=targets.tolist(),
        )
        return replace(network, observations=other)

    exchanged = np.where(is_angle | is_leg, behind, at), np.where(is_angle, at, back), to
    sentence = "The station and the backsight seem to be exchanged: state their order in --columns."
    rivals = [Rival(sentence, partial(named, *exchanged))]
    if is_leg.any():
        sentence = (
            "The distances seem to run to the backsight. Move each into the row in which its line "
            "runs forward, or into a table of its own with from, to and distance."
        )
        rivals.append(Rival(sentence, partial(named, at, back, np.where(is_leg, behind, to))))
    return rivals


def _other_sd(network: PlaneNetwork, sights: Sights, notes: Notes) -> list[Rival]:
    """Standard deviations that are too small to be true are in the unit of their values."""
    sd = sights.sd.copy()
    for kind in ("distance", "direction", "angle"):  # a tiny sd is the way to hold an azimuth
        bare = sights.bare_sd & (sights.kinds == kind)
        if bare.any() and (typical := float(np.median(sd[bare]))) < LEAST_SD[kind]:
            if kind == "distance":
                notes.warn(_too_fine(typical, "millimetres", "metres"))
            else:
                notes.warn(_too_fine(typical, "seconds or cc", "degrees or gon"))
            sd[bare] *= network.observations.per_given_unit[bare]
    if (sd == sights.sd).all():
        return []
    return [Rival(_SD_UNIT, partial(_with, network, sights.values, sd))]


def _other_units(network: PlaneNetwork, sights: Sights, notes: Notes) -> list[Rival]:
    """Plain numbers may be in another unit than the table says."""
    values, is_distance = sights.values, sights.kinds == "distance"
    is_plain = ~is_distance & (sights.forms == "")
    in_degrees, in_gon = is_plain & (sights.units == "arcsec"), is_plain & (sights.units == "cc")
    others = [
        (in_degrees, 0.9 * values, "The angles seem to be in gon. Correct their unit."),
        (in_gon, values / 0.9, "The angles seem to be in degrees. Correct their unit."),
    ]
    if len(network.fixed) > 1:
        sentence = "The distances seem to be in feet. Say so, as in distance_ft or distance_usft."
        others.append((is_distance, units.METRES["ft"] * values, sentence))
    unpacked, is_broken = angle_cells.unpacked(values), in_degrees & (values % 1 != 0)
    if is_broken.any() and not np.isnan(unpacked[in_degrees]).any():
        i = int(np.argmax(is_broken))
        notes.warn(
            f"{network.observations.places[i]}: {values[i]:.10g} was read as decimal degrees, but "
            f"all such angles here could be packed ones. {_PACKED}"
        )
        others.insert(0, (in_degrees, unpacked, f"The angles seem to be packed. {_PACKED}"))
    return [
        Rival(sentence, partial(_with, network, np.where(rows, other, values), sights.sd))
        for rows, other, sentence in others
        if rows.any()
    ]


def swapped_axes(network: PlaneNetwork, by_compass: bool, option: str = "--axes {}") -> Rival:
    other = network.axes[::-1]
    sentence = f"The axes x and y seem to be exchanged: give {option.format(other)}."
    if by_compass:
        sentence = "The columns north and east seem to be exchanged."
    return Rival(
        f"{sentence} (Angles that run the other way round would look the same.)",
        lambda: replace(network, axes=other),
        3 * (network.m0_prior or 1),
    )
