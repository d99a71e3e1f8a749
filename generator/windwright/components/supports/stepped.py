"""A pole's pipe, in lengths that go into each other where that saves steel."""

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from windwright.base.numbers import mm, round_up
from windwright.catalog.sizes import size_of
from windwright.catalog.stock import Pipe
from windwright.catalog.wording import words_for
from windwright.components.stock import choose_plate, pinned_tubes
from windwright.components.supports.support import SupportRequirements, spliced
from windwright.model import shapes
from windwright.model.bench import Bench
from windwright.model.flat import disc
from windwright.model.frames import at
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.structure.checks import Check, Choice, Ledger, all_pass
from windwright.structure.column import Carried, Column
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import fillet, plate_check, stress_check, width_under

_SLICES = 30
_STEPS_AT = ((0.35,), (0.5,), (0.65,), (0.35, 0.68))  # Of the height.
_WORTH_A_JOINT = 0.92  # Of the steel: what a pole must come down to, for each joint that it adds.
_SHORTEST = 1.5
_LAP = 2.5  # In diameters of the lower pipe.
_ROOM_FOR_RINGS = 0.024
_CLEAR_OF_A_COLLAR = 0.3
_PLUG, _CABLE = 0.016, 0.025  # Holes.
_CABLE_HEIGHT = 0.4  # At which it leaves a pole that is cast in.


@dataclass(frozen=True)
class Length:
    """A pipe that shows from the last one's `end` to its own. It goes `lap` into that one, on two rings."""

    pipe: Pipe
    end: float
    lap: float = 0.0
    ring: float = 0.0


Lengths = tuple[Length, ...]
ChecksOf = Callable[[Lengths], Iterable[Check]]


def choose_lengths(
    needs: SupportRequirements, checks_of: ChecksOf, collars: Sequence[float], ledger: Ledger
) -> Lengths:
    """The lightest that pass, as yet without rings. Their joints keep clear of the heights of `collars`."""
    asked, pipes, single = needs.asked, needs.shop.pipes, Ledger()
    pinned = pinned_tubes(asked.pipe, pipes)
    pipe = single.choose(
        "pole",
        needs.shop.sharing(pipes),
        lambda each: checks_of((Length(each, needs.top),)),
        str,
        "support.pipe",
        pinned,
    )
    rivals: list[Lengths] = [(Length(pipe, needs.top),)]
    if all_pass(single.checks) and (not pinned if asked.stepped is None else asked.stepped):
        for joints in ([round(share * needs.top, 1) for share in shares] for shares in _STEPS_AT):
            roomy = min(joints[0], needs.top - joints[-1]) >= _SHORTEST
            clear = all(abs(joint - collar) >= _CLEAR_OF_A_COLLAR for joint in joints for collar in collars)
            if roomy and clear and (found := _stepped(needs, rivals[0], joints, checks_of)):
                rivals.append(found)
    lengths = min(rivals, key=lambda each: _volume(each) / _WORTH_A_JOINT ** len(each))
    if len(lengths) == 1:
        ledger.extend(single)
        return lengths
    ledger.choose(
        "pole", needs.shop.sharing([pipe]), lambda _: checks_of(lengths), str, "support.pipe", [pipe] if pinned else []
    )
    return lengths


def _stepped(needs: SupportRequirements, lengths: Lengths, joints: list[float], checks_of: ChecksOf) -> Lengths:
    """Each length in turn, from the ground up, is the lightest with which the whole pole passes. Empty if none is."""
    for joint in joints:
        under = lengths[-1].pipe
        fitting = (
            each
            for each in needs.shop.pipes
            if not needs.shop.palette.lacks(size_of(each))
            and needs.seat.least_pipe <= each.size <= under.bore - _ROOM_FOR_RINGS
        )
        lighter = (each for each in fitting if each.area < under.area and each.size > 0.4 * under.size)
        lap, kept = round_up(_LAP * under.size, 0.05), (*lengths[:-1], replace(lengths[-1], end=joint))
        tried = ((*kept, Length(each, needs.top, lap)) for each in lighter)
        if not (lengths := next((each for each in tried if all_pass(checks_of(each))), ())):
            break
    return lengths


def _volume(lengths: Lengths) -> float:
    return sum(each.pipe.area * (each.end - start) for each, start in zip(lengths, starts(lengths, 0), strict=True))


def starts(lengths: Lengths, foot: float) -> list[float]:
    """The height of each one's lower end."""
    return [foot, *(lower.end - upper.lap for lower, upper in itertools.pairwise(lengths))]


def length_at(lengths: Lengths, height: float) -> int:
    """The index of the one that shows at that height."""
    return next((n for n, each in enumerate(lengths) if height <= each.end), len(lengths) - 1)


def column_of(needs: SupportRequirements, lengths: Lengths) -> Column:
    joints = [each.end for each in lengths[:-1]]
    even = np.linspace(0, needs.height, _SLICES + 1).tolist()
    edges = np.sort(np.r_[[z for z in even if all(abs(z - joint) > 0.01 for joint in joints)], joints])
    pipes = [lengths[length_at(lengths, z + 1e-6)].pipe for z in edges[:-1].tolist()]
    sizes, walls = np.array([each.size for each in pipes]), np.array([each.wall for each in pipes])
    return Column(edges, sizes, walls, needs.shop.steel)


def with_rings(
    lower: Length, upper: Length, column: Column, carried: list[Carried], shop: Workshop, ledger: Ledger
) -> Length:
    """The upper length, with the thickness of its two rings."""
    n = int(np.searchsorted(column.edges, lower.end - 1e-6))

    def checks_of(ring: float) -> list[Check]:
        checks = []
        for each in carried:
            couple = each.moment[n] / upper.lap + each.shear[n]
            hanging = each.axial[n] / (math.pi * upper.pipe.size) * (lower.pipe.radius - upper.pipe.radius)
            bearing = 2 * couple / (upper.pipe.size * ring)
            checks.append(stress_check("joint-rings", each.case, bearing, shop.steel.at_thickness(ring)))
            checks.append(plate_check("joint-rings", each.case, hanging, ring, shop.steel))
        return checks

    what = f"pole, above {lower.end:g} m"
    ledger.choices.append(Choice(what, key=None, size=str(upper.pipe), pinned=False, reason="the lightest that passes"))
    return replace(upper, ring=choose_plate(ledger, f"rings at {lower.end:g} m", checks_of, 0.008, shop=shop))


def pipe_ids(lengths: Lengths) -> list[str]:
    return [f"pole-{n + 1}" for n in range(len(lengths))] if lengths[1:] else ["pole"]


def cut_pipes(lengths: Lengths, foot: float, cord_hole: float, bench: Bench) -> list[Part]:
    """A part for each length. `foot` is the height of the lowest one's lower end."""
    made, uppers = [], [*lengths[1:], None]
    for each, start, upper, name in zip(lengths, starts(lengths, foot), uppers, pipe_ids(lengths), strict=True):
        pipe, length = each.pipe, each.end - start
        shape, notes = shapes.tube(pipe, length), f"Both ends square.{spliced(length)}"
        if start < 0:
            hole = max(_CABLE, cord_hole)
            shape = shapes.drilled(shape, hole, [at((pipe.radius, 0, _CABLE_HEIGHT - start), z=X)], pipe.radius)
            notes += f" Drill {mm(hole)} mm for the cord, {mm(_CABLE_HEIGHT - start)} mm from its lower end."
        if upper:
            depth = upper.lap - upper.ring / 2
            shape = shapes.drilled(shape, _PLUG, [at((length - depth) * Z, z=way) for way in (X, Y)], pipe.size)
            notes += f" Drill four holes of {mm(_PLUG)} mm round it, {mm(length - depth)} mm from its lower end."
        made.append(bench.tube(words_for(name).capitalize(), pipe, length, [at(start * Z)], notes=notes, shape=shape))
    return made


def weld_laps(lengths: Lengths, pipes: Sequence[Part], bench: Bench) -> None:
    checks = ["joint-rings", "pole-higher-up"]
    for n, (lower, upper) in enumerate(itertools.pairwise(lengths), 1):
        hole = upper.pipe.size + 0.001
        over_the_weld = width_under(lower.pipe, least=0.008)
        cover = disc(round_up(over_the_weld, 0.001)).drilled(hole)
        plug = disc(round(lower.pipe.bore - 0.002, 4)).drilled(hole)
        rings = [
            bench.plate(f"Joint {n} upper ring", cover, upper.ring, [at(lower.end * Z)]),
            bench.plate(f"Joint {n} lower ring", plug, upper.ring, [at((lower.end - upper.lap) * Z)]),
        ]
        how = (
            f"Slide joint {n}'s upper ring onto the {upper.pipe} pipe, and weld it {mm(upper.lap)} mm from the lower "
            "end. Weld its lower ring flush with that end."
        )
        bench.weld(f"pole-rings-{n}", [pipes[n], rings], how, leg=fillet(upper.pipe.wall), checks=checks)
        how = (
            f"Slide that end into the {lower.pipe} pipe, and line the two up. Weld the upper ring all round, and fill "
            "the four holes with weld."
        )
        parts = [pipes[n - 1], pipes[n], *rings]
        bench.weld(f"pole-lap-{n}", parts, how, leg=fillet(lower.pipe.wall), checks=checks, title="Weld the pole")
