"""A troposkien's ends, whose brackets are welded straight to the edges of two hub plates."""

import math

import numpy as np

from windwright.aero.vertical.darrieus import DarrieusRotor
from windwright.base.errors import UnadvisedError
from windwright.base.numbers import MM, Array, mm
from windwright.catalog.stock import Pipe
from windwright.components.darrieus.blade_loads import BladeCase
from windwright.components.darrieus.clamp import ClampRequirements
from windwright.components.darrieus.hubs import ArmLoad, HubLayout, HubRequirements, least_radius
from windwright.components.darrieus.seats import ROOT_GAP, Clamp, Mounting, Seat
from windwright.model.bench import Bench
from windwright.model.flat import hull, ring_points, xy
from windwright.model.frames import at
from windwright.model.part import Part
from windwright.structure.statics import Z

ROUND_THE_MAST = 0.03  # From its wall to the line of a blade, where its bracket starts, at least.


def ends_of(rotor: DarrieusRotor, mast: Pipe, room: float = ROUND_THE_MAST) -> tuple[float, float]:
    """The places where a blade stops short of its neighbours, and leaves this `room` round the mast."""
    blade, places = rotor.blade, np.linspace(0, 1, 1001)
    beside = 0.75 * blade.chords[1] / math.tan(math.pi / max(rotor.blades, 3))
    least = max(mast.radius + room + ROOT_GAP, beside + 0.02)
    if least >= blade.radius:
        raise UnadvisedError("The blades leave each other no room at the hubs.")
    end = float(np.interp(-least, -blade.radii(places), places))
    return -end, end


def on_end_hubs(held: ClampRequirements, clamp: Clamp, mast: Pipe, blades: int) -> HubRequirements:
    """What the brackets ask of the hub plates."""
    layup, place = held.layup, np.array([held.place])
    radius, lean = float(np.hypot(*layup.spine(place)[0, :2])), abs(layup.blade.lean(place).item())
    sin, cos, lever = math.sin(lean), math.cos(lean), radius - mast.radius
    # From the plate's middle up or down to the blade's end, which lies on the bracket's face.
    rise = abs(sin * (layup.shape.thickness * held.chord + clamp.bracket) / 2 - cos * clamp.gap)

    def at_the_mast(each: BladeCase) -> ArmLoad:
        pull, forward, up, twist, upright, level = each.arm.tolist()
        flung = held.mass * each.speed**2 * (radius + sin * clamp.length / 2)
        return ArmLoad(
            case=each.case,
            pull=pull + flung,
            forward=forward,
            up=up,
            twist=twist + forward * rise,
            upright=upright + up * lever + pull * rise + flung * (rise + cos * clamp.length / 2),
            level=level + forward * lever,
        )

    return HubRequirements(
        mast=mast,
        blades=blades,
        loads=[at_the_mast(each) for each in held.cases],
        width=min(clamp.width + lever / 2, math.pi * (mast.radius + radius) / blades),  # The plate spreads inward.
        least=clamp.bracket,
    )


def hub_reach(mounting: Mounting) -> float:
    """From the mast's axis to the nearest corner of a bracket, which leans in under its blade."""
    return float(_on_bracket(mounting, mounting.seats[-1], -mounting.clamp.gap)[:, 0].min())


def end_hubs(mounting: Mounting, thickness: float, mast: Pipe) -> HubLayout:
    """Plates with a straight, marked edge for each bracket's end."""
    ends = [_on_bracket(mounting, seat, -mounting.clamp.gap) for seat in mounting.seats]
    reach, across = hub_reach(mounting), ends[-1][:, 1]
    turns = np.exp(2j * np.pi * np.arange(mounting.blades) / mounting.blades)[:, None]
    edges = xy((turns * (reach + 1j * np.array([across.min(), across.max()]))).ravel())
    marks = xy(turns * (reach + 1j * across.mean() - np.array([0, 0.01])))
    return HubLayout(
        flat=hull(edges, ring_points(least_radius(mast, thickness))).marked(*marks),
        undersides=[at((corners[:, 2].mean() - thickness / 2) * Z) for corners in ends],
        lined_up="with their marks in line",
    )


def weld_brackets(mounting: Mounting, plates: Part, bench: Bench) -> list[Part]:
    """Makes the brackets, and returns them."""
    clamp, foot = mounting.clamp, mounting.seats[0]

    # The corners of the face that the blade lies on: trailing and leading.
    trailing, leading = sorted(_on_bracket(mounting, foot, clamp.holes[-1])[:2].tolist(), key=lambda corner: corner[1])
    root = _on_bracket(mounting, foot, -clamp.gap)[:, 2].mean()
    hole, tilt = np.add(trailing, leading) / 2, round(trailing[2] - leading[2], 4)
    slope = math.degrees(math.asin(abs(foot.frame[2, 0])))
    twist = "Keep its two long edges level with each other."
    if abs(tilt) >= 0.0005:
        twist = (
            f"To set the pitch, twist it until its {'trailing' if tilt > 0 else 'leading'} edge is {mm(abs(tilt))} mm "
            f"nearer the rotor's middle than the other, for a rotor that turns {mounting.rotation} seen from above."
        )
    how = (
        "Set each bracket's undrilled end against the middle of a marked edge of a hub plate, square to it in plan, "
        f"and sloping {slope:.1f}° from level toward the rotor's middle. On the face that looks away from that middle, "
        f"the centre of its last hole is then {mm(round(math.hypot(*hole[:2]), 3))} mm from the mast's axis, and "
        f"{mm(round(hole[2] - root, 3))} mm from the level of the plate's mid-thickness. {twist} Cut a plywood wedge "
        "to the slope, and clamp each bracket to it in turn. Tack them, measure again, and fill the groove."
    )
    brackets = mounting.brackets("Blade bracket", mounting.seats, bench)
    bench.weld("blade-brackets", [plates, brackets], how, leg=0, checks=["blade-brackets", "hub-plates"])
    return [brackets]


def _on_bracket(mounting: Mounting, seat: Seat, along: float) -> Array:
    """The four corners of a section of the bracket, from the rotor's centre. The first two touch the blade."""
    clamp = mounting.clamp
    corners = [(along, y * clamp.width / 2, z) for z in (seat.inner, seat.inner - clamp.bracket) for y in (-1, 1)]
    return np.array(corners) @ seat.frame[:3, :3].T + seat.frame[:3, 3] * MM
