"""Savonius buckets that may twist: welded from strips, or printed. Their recipes are like those of `buckets`."""

import math

import numpy as np

from windwright.base.numbers import Array, mm
from windwright.parts import solids
from windwright.parts.bench import SNUG, Bench, blank_of
from windwright.parts.flat import polygon, unrolled, xy
from windwright.parts.frames import at, turned
from windwright.parts.surfaces import mapped
from windwright.sizing.vertical.buckets import TABS, Buckets
from windwright.sizing.vertical.fixings import on_arc
from windwright.spec.schema import Spec
from windwright.structure.statics import Z

_TAB_SHORT = 0.0005  # Of the plate's far face.


def level_wall(made: Buckets, angles: Array) -> Array:
    """A leaning wall's thickness in plan."""
    return made.wall * np.hypot(1, made.rotor.centre * made.rotor.helix / made.rotor.height * np.sin(angles))


def welded_buckets(made: Buckets, spec: Spec, bench: Bench, places: list[Array], name: str) -> list[str]:
    """A strip joins two equal arcs by straight lines. That is a slanted cylinder, which unrolls exactly."""
    rotor, count, arc = made.rotor, made.strips, made.rotor.arc(made.wall)
    step, tall = rotor.helix / made.tiers / count, made.tier / count
    shift = rotor.centre * (np.exp(1j * step) - 1)

    def bend(angle: Array, out: Array, up: Array) -> Array:
        plan = (
            rotor.centre
            + up * shift
            + (rotor.bucket_radius + out * level_wall(made, angle)) * np.exp(1j * (angle + up * step))
        )
        return np.concatenate([xy(plan), tall * up[..., None]], axis=-1)

    solid = mapped(bend, [(0, arc / 2, arc), (-0.5, 0.5), (0, 1)], (9, 2, 4), np.ones((2, 1, 1), dtype=bool))
    fine = np.linspace(0, arc + step, 200)
    circle = np.c_[xy(rotor.bucket_radius * np.exp(1j * fine)), 0 * fine]
    edges = np.array(unrolled(circle, circle + np.r_[xy(shift), tall]))

    def on_pattern(angle: Array, up: Array) -> Array:
        low, high = (np.stack([np.interp(angle, fine, each) for each in edge.T], axis=-1) for edge in edges)
        return low + up[:, None] * (high - low)

    along, side = np.linspace(0, arc, 41), np.linspace(0, 1, 5)[1:-1]
    up = np.r_[0 * along, side, 0 * along + 1, side[::-1]]
    flat = polygon(on_pattern(np.r_[along, arc + 0 * side, along[::-1], 0 * side] + up * step, up))
    flat = flat.marked(*(on_pattern(np.full(2, each), np.arange(2.0)) for each in np.linspace(step, arc, 7)))
    every = [place @ at(n * tall * Z) @ turned(n * step) for place in places for n in range(count)]
    notes = (
        "Roll it with its marked face outside and its lines along the rollers, until its long edges fit the arcs on "
        f"the plates. The strips stray from the true helix by {mm(made.strip_error)} mm at most."
    )
    bench.made(
        f"{name} bucket strip",
        "roll",
        f"sheet {mm(made.wall)} mm",
        solid,
        every,
        notes,
        blank_of(flat, made.wall),
        flat,
    )
    return [
        f"Build each bucket from {count} strips, edge to edge, with the pattern's left ends outermost and in line. "
        "Tack them, then weld every seam, and weld the ends to the plates."
    ]


def printed_buckets(made: Buckets, spec: Spec, bench: Bench, places: list[Array], name: str) -> list[str]:
    rotor, fixing, tall, arc = made.rotor, made.fixing, made.tier, made.rotor.arc(made.wall)
    assert fixing
    twist, flange_end = (
        rotor.helix / made.tiers,
        min(fixing.angles[-1] + 0.6 * fixing.bolt.washer / rotor.bucket_radius, arc),
    )
    breaks = np.r_[0, np.ravel(TABS), 1] * arc
    if np.abs(breaks - flange_end).min() > 0.01:
        breaks = np.sort(np.r_[breaks, flange_end])
    middles = (breaks[1:] + breaks[:-1]) / 2
    filled = np.zeros((len(middles), 2, 3), dtype=bool)
    filled[:, 0, :2], filled[:, 1, 0] = True, middles < flange_end
    filled[:, 0, 2] = [any(start < each / arc < end for start, end in TABS) for each in middles]

    def bend(angle: Array, out: Array, up: Array) -> Array:
        """The flange and the tabs do not twist, so that bolts and slots are upright."""
        half = level_wall(made, angle) / 2
        offset = np.where(out <= 1, out * half, half + (out - 1) * (fixing.reach - half))
        turn = np.interp(up, [fixing.flange, tall], [-twist / 2, twist / 2])
        return np.concatenate(
            [
                xy((rotor.centre + (rotor.bucket_radius + offset) * np.exp(1j * angle)) * np.exp(1j * turn)),
                up[..., None],
            ],
            axis=-1,
        )

    heights = (0, fixing.flange, tall, tall + made.plate - _TAB_SHORT)
    solid = mapped(
        bend, [breaks.tolist(), (-1, 1, 2), heights], (5, 2, 4 + math.ceil(twist / 0.25) if twist else 2), filled
    )
    seats = [
        at((x, y, fixing.flange), z=-Z) for x, y in xy(on_arc(rotor, fixing.angles, made.wall / 2 + fixing.lever)[0])
    ]
    solid = solids.drilled(solid, fixing.bolt.hole, [turned(-twist / 2) @ seat for seat in seats], 1.2 * fixing.flange)
    notes = (
        "Print it as it stands, solid, with no supports. Its wall is "
        f"{round(made.wall / spec.workshop.printer.nozzle)} lines wide."
    )
    bench.printed(
        f"{name} bucket segment",
        solid,
        [place @ turned(twist / 2) for place in places],
        spec.workshop.printer.bed,
        notes,
    )
    bench.bolts(
        f"{name} bucket",
        fixing.bolt,
        [place @ seat for place in places for seat in seats],
        fixing.flange + made.plate,
        SNUG,
    )
    return [
        "Bolt each segment by its flange to the plate that it stands on, gently. Its three tabs key into the slots "
        "of the next plate: glue them with epoxy. Keep it pale in colour, as plastic creeps when the sun warms it."
    ]
