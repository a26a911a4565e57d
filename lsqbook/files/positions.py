"""A plane network from its tables: the observations, the points, the axes and the datum."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import doubts, names, sets, sights
from lsqbook.files.notes import Notes
from lsqbook.files.options import Options
from lsqbook.files.points import Points
from lsqbook.files.sheets import Places, Sheet
from lsqbook.files.sights import Sights
from lsqbook.survey import plane
from lsqbook.survey.network import look_alikes, trial_m0
from lsqbook.survey.observations import Observations
from lsqbook.survey.plane import PlaneNetwork
from lsqbook.survey.reading import Reading

LAYOUTS = ("observations", "sights")


def network(
    tables: Sequence[Sheet], known: Sequence[Sheet], options: Options, unit: str, notes: Notes
) -> PlaneNetwork:
    """`known` are the tables of points, and `unit` is that of a length which states none."""
    if options.m0:
        raise AdjustmentError("A plane table states its own standard deviations; it takes no m0.")
    if options.fixed or options.free_heights:
        raise AdjustmentError(
            "A value after --fix is for heights. Mark fixed points in the table of points, or "
            "give their names alone."
        )
    plane.require_size(sum(len(sheet.numbers) for sheet in tables))
    found, places = _sights(tables, options, unit, notes)
    keys = sets.find(found, places, notes)
    observations = Observations(
        found.kinds.tolist(),
        found.stations.tolist(),
        found.targets.tolist(),
        found.values,
        found.sd,
        found.units.tolist(),
        places,
        found.backsights.tolist(),
        keys,
    )
    table, by_compass = _points(known, options.axes, unit)
    fixed, free = _datum(table, observations.points, options, notes)
    points = dict.fromkeys([*observations.points, *table.status])
    names.doubt_spellings(points, notes)
    for warning in look_alikes(points):
        notes.warn(warning)
    built = PlaneNetwork(
        observations,
        {name: (x, y) for name, (x, y) in table.values.items()},
        fixed,
        free,
        options.axes or "ne",
        fixed_sd={
            name: (table.sd[name][0], table.sd[name][1]) for name in fixed if name in table.sd
        },
        m0_prior=1.0,
    )
    built, keys = _better_faces(built, found, places, keys, notes)
    say_axes_and_datum(built, notes)
    if known and not by_compass and not options.axes and (found.kinds != "distance").any():
        notes.warn(
            "The points do not say where x and y point, so x was taken as north and y as east. "
            "If x is east, the result is wrong: give --axes en. With --axes ne this warning goes."
        )
    rivals = doubts.about_plane(built, found, keys, by_compass, notes)
    reading = Reading(length_unit=unit, forms=found.forms.tolist(), cause=doubts.Causes(rivals))
    return replace(built, reading=reading)


def _better_faces(
    built: PlaneNetwork, found: Sights, places: Places, keys: list[Hashable], notes: Notes
) -> tuple[PlaneNetwork, list[Hashable]]:
    """The readings A A B B may be in the faces I II I II, or I II II I. Only the figure can tell.

    The wrong order turns B by 180°, which no network with a check on B survives.
    """
    if not any(isinstance(key, sets.Turned) for key in keys):
        return built, keys
    other_keys = sets.find(found, places, Notes(), stays=True)
    if other_keys == keys:
        return built, keys
    other = replace(built, observations=replace(built.observations, sets=other_keys))
    usual_m0, other_m0 = trial_m0(built), trial_m0(other)
    if other_m0 < usual_m0 / 3:
        notes.warn("The faces were taken in the order I, II, II, I, as that fits the figure.")
        return other, other_keys
    if not usual_m0 < other_m0 / 3:
        notes.warn(
            "The faces were taken in the order I, II, I, II, and the figure does not confirm it. "
            "If you read I, II, II, I, every second target is 180° out: add a column 'face'."
        )
    return built, keys


def say_axes_and_datum(built: PlaneNetwork, notes: Notes) -> None:
    x, y = (plane.COMPASS[letter][1] for letter in built.axes)
    sense = "clockwise" if built.clockwise else "anticlockwise"
    notes.say("Axes", f"x points {x} and y {y}; angles run {sense}.")
    if built.fixed:
        notes.say("Datum", f"Known points: {listing(built.fixed)}.")
    if built.free:
        notes.say("Datum", f"Free, on {listing(built.free)}.")


def _sights(
    tables: Sequence[Sheet], options: Options, unit: str, notes: Notes
) -> tuple[Sights, Places]:
    parts, places, visits = [], Places(), 0
    for sheet in tables:
        part = sights.read(sheet, options, unit)
        parts.append(replace(part, visits=part.visits + visits))  # no set runs on into the next
        visits = parts[-1].visits.max()
        places.add(sheet.page.place, [sheet.numbers[i] for i in part.rows.tolist()])
    said = " ".join(sentence for topic, sentence in notes.lines if topic == "Weights")
    if idle := [kind for kind in options.sd if f" {kind} " not in said]:
        notes.warn(
            f"--sd was not used for {listing(idle)}: it serves only where the table has such an "
            "observation without an sd. To replace a column of sd, pass it over with --columns."
        )
    return sights.joined(parts), places


def _points(known: Sequence[Sheet], axes: str | None, unit: str) -> tuple[Points, bool]:
    """The points, and whether all their tables name north and east."""
    table, by_compass = Points(), True
    for sheet in known:
        if {"x", "y"} <= sheet.columns.keys():
            roles, by_compass = ["x", "y"], False
        elif axes in (None, "ne", "en"):
            roles = ["east", "north"] if axes == "en" else ["north", "east"]
        else:
            raise AdjustmentError(
                f"The points are given by north and east, so axes cannot be {axes}."
            )
        table.add(sheet, roles, unit)
    return table, by_compass


def _datum(
    table: Points, observed: list[str], options: Options, notes: Notes
) -> tuple[list[str], list[str]]:
    """The fixed points, and those of a free datum."""
    seen = set(observed)
    if strangers := [name for name in options.held if name not in seen]:
        raise AdjustmentError(f"Cannot hold {listing(strangers)}: nothing observes such a point.")
    known = {*table.having("fixed"), *options.held}
    if not known and not seen <= table.sd.keys():
        known = {name for name in table.having("") if name in table.sd}  # only such have an sd
    if idle := [name for name in table.status if name not in seen]:
        if control := [name for name in idle if name in known]:
            notes.warn(f"No observation involves the fixed {listing(control)}. Is a name mistyped?")
        if others := [name for name in idle if name not in known]:
            notes.warn(f"No observation involves {listing(others)}.")
    fixed = [name for name in observed if name in known and not options.free]
    if unused := [name for name in table.sd if name in seen and name not in set(fixed)]:
        notes.warn(f"The sd of {listing(unused)} was not used: only a fixed point has one.")
    free = options.datum_points(observed)
    free = free or [name for name in observed if table.status.get(name) == "datum"]
    if not fixed and not free:
        given = [name for name in observed if name in table.values]
        free = given if len(given) > 1 else observed
        advice = " Mark known points as fixed in a column 'status', or name them with --fix."
        notes.warn(
            "No point is fixed, so the network was adjusted as a free one."
            + (advice if given else "")
        )
    return fixed, free
