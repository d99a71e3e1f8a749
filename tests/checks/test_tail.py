"""The vane, its boom and its hinge, broadside to the reference wind; and the wind at which the tail lifts."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from head_statics import (
    SIDE_WIND,
    YIELD,
    G,
    bolt_tension,
    down,
    pipe_joint,
    pipe_stress,
    plain_blade,
    resultant,
    trunnion_stress,
    yield_of,
)
from scipy.spatial.transform import Rotation
from support import example
from worked import expect, find

from windwright.catalog.stock import Pipe
from windwright.components.heads.blow import stop_stiffness
from windwright.components.heads.tail import TailRequirements, size_fixed_tail, size_tail_plate
from windwright.components.heads.vane import size_vane
from windwright.components.protection.pivot import size_pivot
from windwright.components.protection.swinging_tail import size_hinged_tail
from windwright.drive.furling import Hinge
from windwright.model.frames import turned
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.structure.cases import TAIL_BLOW
from windwright.structure.checks import Ledger

STUCK = "I yaw stuck"
ON_VANE = 1.5 * SIDE_WIND  # With IEC 61400-2's drag coefficient for a flat plate.
PINS = ("control.vane={height: 1 m, width: 0.4 m}", "control.boom={length: 1.2 m, pipe: 48.3 x 3.2 mm}")


def needs_of(*keys):
    control, running = example("minimal", *PINS, *keys).control, plain_blade().running
    return TailRequirements(
        running=running, thrust_coefficient=0.8, overhang=0.2, wind=10, control=control, shop=USUAL_WORKSHOP
    )


def vane_of(height, width):
    return size_vane("vane", height, width, None, SIDE_WIND, USUAL_WORKSHOP, ledger := Ledger()), ledger.checks


def fixed_tail():
    tail = size_fixed_tail(needs_of(), 0.1, ledger := Ledger())
    return tail, size_tail_plate(tail, USUAL_WORKSHOP, ledger), ledger.checks


def hinged_tail(*keys, turning):
    """Hinged 0.25 m behind the yaw axis. The wind turns the head with a moment of `turning` times its pressure."""
    return size_hinged_tail(needs_of(*keys), 0.25, turning, ledger := Ledger()), ledger.checks


def hinge_of(degrees, **changes):
    tail, ledger = replace(fixed_tail()[0], **changes), Ledger()
    pivot = size_pivot(tail, Hinge(math.radians(degrees)), USUAL_WORKSHOP, ledger, cross_wind=3.6, spine=0.06)
    return tail, pivot, ledger.checks


def to_vane(tail):
    """The far cleat is flush with the boom's end, and stands a quarter of the vane's width behind its centre."""
    return 1.2 - tail.vane.cleat.width / 2 - 0.4 / 4


def weights(tail):
    """Of the boom and of the vane with its four strips and bolts, each with its distance along the boom."""
    vane, cleat, hole = tail.vane, tail.vane.cleat, math.pi / 4 * 0.0066**2
    assert (str(vane.bolt), str(cleat), vane.thickness) == ("M6", "20 x 8 mm", 0.009)
    boom = 7850 * math.pi * (0.0483 - 0.0032) * 0.0032 * 1.2
    strips = 7850 * 4 * (0.02 * 0.32 - 2 * hole) * 0.008
    bolts = 4 * 0.018  # An M6 x 40, with two washers and a nut.
    return [(G * boom, 0.6), (G * (680 * (1 * 0.4 - 4 * hole) * 0.009 + strips + bolts), to_vane(tail))]


def sleeve_and_lug(pivot):
    """Their weight with the two strikers, and its moment about the hinge's axis."""
    sleeve, stops, per_area = pivot.sleeve, pivot.stops, 7850 * G * pivot.plate
    lug, strikers = shapely.Polygon(stops.lug_outline), 2 * stops.buffer.seat**2
    area = lug.area + strikers - math.pi / 4 * sleeve.bore**2
    to_strikers = stops.radius * math.cos(stops.wedge) + pivot.plate / 2 * math.sin(stops.wedge)
    weight = per_area * area + 7850 * G * sleeve.area * pivot.sleeve_length
    return weight, per_area * (lug.area * lug.centroid.x + strikers * to_strikers)


def on_tail(tail, along, side=1):
    """Each force on a tail whose boom leaves the origin along a level unit vector."""
    along = np.array(along)
    across = side * np.cross((0, 0, 1), along)
    drags = [(1.2 * SIDE_WIND * 0.0483 * 1.2, 0.6), (ON_VANE * 1 * 0.4, to_vane(tail))]
    return [(down(weight), at * along) for weight, at in weights(tail)] + [
        (drag * across, at * along) for drag, at in drags
    ]


@pytest.mark.parametrize(("height", "width", "overhang"), [(1.0, 0.4, 0.5), (0.3, 1.6, 0.4)])
def test_the_plywood_is_a_cantilever_from_the_boom_or_from_a_cleat(height, width, overhang):
    vane, checks = vane_of(height, width)
    stress = ON_VANE * overhang**2 / 2 / (vane.thickness**2 / 6)
    expect(checks, "vane", STUCK, demand=3.0 * stress, capacity=34e6 * 0.9 / 1.3)


@pytest.mark.parametrize(("height", "width"), [(1.0, 0.4), (4.0, 2.0)])
def test_each_bolt_and_each_arm_of_a_cleat_holds_a_quarter_of_the_vane(height, width):
    vane, checks = vane_of(height, width)
    quarter, cleat = ON_VANE * height * width / 4, vane.cleat
    expect(checks, "vane bolts", STUCK, demand=3.0 * quarter, capacity=bolt_tension(vane.bolt))
    stress = quarter * vane.reach / (cleat.width * cleat.thickness**2 / 6)
    expect(checks, "vane cleats", STUCK, demand=3.0 * stress, capacity=yield_of(cleat.thickness))


def test_the_boom_and_the_plate_at_its_root():
    tail, plate, checks = fixed_tail()
    force, moment = resultant(on_tail(tail, (1, 0, 0)), about=(0, 0, 0))
    expect(checks, "tail boom", STUCK, demand=3.0 * pipe_stress(tail.boom, force, moment, (1, 0, 0)), capacity=YIELD)
    stress = trunnion_stress(np.linalg.norm(moment), 0.0483 / 2, plate)
    expect(checks, "tail plate", STUCK, demand=3.0 * stress, capacity=yield_of(plate))


def test_the_wind_at_which_the_tail_lifts_by_virtual_work():
    """The hinge is taken to stand straight downwind. A rotor's offset shortens the lever, so it furls a bit sooner."""
    hinged, checks = hinged_tail("control.hinge_tilt=20 deg", turning=0.3)
    tail, hinge, rest = hinged.tail, hinged.pivot.hinge, math.radians(15)
    assert hinge.axis[2] == pytest.approx(math.cos(math.radians(20)))

    def moved(point):
        return Rotation.from_rotvec(1e-6 * hinge.axis).apply(point) - point

    across, (on_boom, (vane, to_centre)) = np.cross((0, 0, 1), hinge.boom), weights(tail)
    beside = across * (0.0483 / 2 + 0.008 + 0.009 / 2)  # The middle of the plywood.
    lug = hinge.boom - hinge.axis * (hinge.boom @ hinge.axis)  # It is square to the hinge.
    lifted = on_boom[0] * moved(0.6 * hinge.boom) + vane * moved(to_centre * hinge.boom + beside)
    lifted += sleeve_and_lug(hinged.pivot)[1] * moved(lug / np.linalg.norm(lug))
    on_vane = lifted[2] / (to_vane(tail) * moved(hinge.boom) @ across)
    held = on_vane * (to_vane(tail) + 0.25 * math.cos(rest))
    expect(checks, "tail", "wind at which it furls", demand=math.sqrt(held / 0.3 / 0.6), capacity=1.1 * 10)
    assert hinged.furling_wind == find(checks, "tail", "wind at which it furls").demand


@pytest.mark.parametrize("turning", [0.3, 0.35, 0.4, 0.45])
def test_the_hinge_is_the_steepest_at_which_the_parts_as_made_lift_in_time(turning):
    hinged, _ = hinged_tail(turning=turning)
    steeper = f"control.hinge_tilt={math.degrees(hinged.pivot.hinge.tilt) + 0.5:.1f} deg"
    assert hinged.furling_wind <= 10 < hinged_tail(steeper, turning=turning)[0].furling_wind


def test_a_tail_too_heavy_for_the_gentlest_tilt_fails():
    assert not find(hinged_tail(turning=0.02)[1], "tail", "wind at which it furls").passes


@pytest.mark.parametrize("degrees", [0, 20])
def test_the_hinges_pin_and_sleeve(degrees):
    tail, pivot, checks = hinge_of(degrees)
    axis = pivot.hinge.axis
    either_way = [on_tail(tail, pivot.hinge.boom, side) for side in (1, -1)]
    at_foot = [resultant(forces, about=-pivot.boom_height * axis) for forces in either_way]
    at_boom = [resultant(forces, about=(0, 0, 0)) for forces in either_way]
    for part, pipe, loads in (("hinge pin", pivot.pin, at_foot), ("hinge sleeve", pivot.sleeve, at_boom)):
        stress = max(pipe_stress(pipe, *load, axis) for load in loads)
        expect(checks, part, STUCK, demand=3.0 * stress, capacity=YIELD)
    # Each moment is taken at its worst, whichever way the wind blows.
    in_plane = max(np.linalg.norm(np.cross(moment, axis)) for _, moment in at_boom)
    across = max(abs(moment @ axis) for _, moment in at_boom)
    joint = pipe_joint(pivot.sleeve, 0.0483, in_plane=3.0 * in_plane, across=3.0 * across)
    expect(checks, "hinge sleeve at the boom", STUCK, **joint)
    stress = trunnion_stress(max(np.hypot(*moment[:2]) for _, moment in at_foot), pivot.pin.size / 2, pivot.pad)
    expect(checks, "hinge pad", STUCK, demand=3.0 * stress, capacity=yield_of(pivot.pad))


def test_one_end_of_the_bolt_keeps_the_tail_on_its_pin():
    """The wind drives the tail up a tilted pin. Its weight is not credited, and acts upward in a case of its own."""
    tail, pivot, checks = hinge_of(20)
    drag = 1.2 * SIDE_WIND * 0.0483 * 1.2 + ON_VANE * 0.4
    blown = drag * abs(np.cross((0, 0, 1), pivot.hinge.boom) @ pivot.hinge.axis)
    weight = sum(each for each, _ in weights(tail)) + sleeve_and_lug(pivot)[0]
    for case, force in ((STUCK, blown), ("L uplift", weight)):
        expect(checks, "hinge bolt", case, demand=3.0 * force * 0.9 / 0.6, capacity=bolt_tension(pivot.bolt))
        bearing = 1.5 * pivot.bolt.diameter * pivot.pin.wall * YIELD  # EN 1993-1-8, table 3.10.
        expect(checks, "hinge pin at its bolt", case, demand=3.0 * force, capacity=bearing)


def test_the_stops_the_deck_and_the_lug_hold_the_tail_against_the_wind():
    tail, pivot, checks = hinge_of(0)
    torque, plate, stops = resultant(on_tail(tail, (1, 0, 0)), about=(0, 0, 0))[1][2], pivot.plate, pivot.stops
    force, size, side = torque / stops.radius, stops.buffer.size, stops.buffer.size + 0.006
    # A half disc has its centroid 4 r / 3 pi from its straight edge, which is half a washer from the plate's face.
    stress = force / 2 * (4 * size / 2 / (3 * math.pi) + 0.0015) / (side * plate**2 / 6)
    expect(checks, "tail stops", STUCK, demand=3.0 * stress, capacity=yield_of(plate))

    def strip(width, moment, degrees=0):
        """Its axis lies at this angle to the radius through the buffer, about which the buffer's force twists."""
        along, across = force * math.sin(math.radians(degrees)), force * math.cos(math.radians(degrees))
        off, area = plate / 2 + 0.0015, plate * width
        twisted = across * off * (3 * width + 1.8 * plate) / area**2  # Shigley, eq. 3-40.
        direct = moment / (plate * width**2 / 6) + along / area + along * off / (width * plate**2 / 6)
        return math.hypot(direct, math.sqrt(3) * (twisted + across / area))

    at_edge = force / (side * plate) + force * (plate / 2 + 0.0015) / (side * plate**2 / 6)
    stress = max(at_edge, strip(side, force * (side / 2 + 0.003)), strip(2 * stops.inner, torque, 90))
    expect(checks, "hinge deck", STUCK, demand=3.0 * stress, capacity=yield_of(plate))
    # An upright hinge swings 95°, which leaves 85° for the lug's wedge.
    ray = np.array([math.cos(math.radians(42.5)), math.sin(math.radians(42.5))])
    neck = stops.inner * ray + plate * np.array([ray[1], -ray[0]])
    ledge = max(round(math.sqrt(2) * pivot.sleeve.wall, 3), 0.006)  # For the sleeve's fillet.
    sections = ((neck[0], 2 * neck[1]), (0.35 * pivot.sleeve.size, round(pivot.sleeve.size + 2 * ledge, 3)))
    stress = max(at_edge, *(strip(width, force * (stops.radius - x * ray[0]), 42.5) for x, width in sections))
    expect(checks, "hinge lug", STUCK, demand=3.0 * stress, capacity=yield_of(plate))


def test_a_buffer_takes_the_energy_of_the_tail_and_the_steady_wind():
    tail, pivot, checks = hinge_of(0)
    buffer, (boom, vane) = pivot.stops.buffer, (weight / G for weight, _ in weights(tail))
    area, size = math.pi / 4 * (buffer.size**2 - 0.008**2), buffer.size
    modulus = 0.0981e6 * (56 + 7.62336 * 90) / (0.137505 * (254 - 2.54 * 90))  # Gent's relation.
    stiffness = modulus * (1 + 2 * (size / (4 * size)) ** 2) * area / size
    energy = (boom * 1.2**2 / 3 + vane * (to_vane(tail) ** 2 + 0.4**2 / 12)) * (3.6 / to_vane(tail)) ** 2 / 2
    expect(checks, "tail buffers", TAIL_BLOW, demand=math.sqrt(2 * energy / stiffness), capacity=size / 4, rel=0.01)
    # Its lever is taken as that round a sleeve no wider than the boom.
    lever = 0.8 * (0.0483 + 0.012) + 0.006 + size / 2
    torque = resultant(on_tail(tail, (1, 0, 0)), about=(0, 0, 0))[1][2]
    expect(checks, "tail buffers", STUCK, demand=torque / lever / stiffness, capacity=size / 4, rel=0.02)


@pytest.mark.parametrize("degrees", [5, 30])
def test_a_striker_lies_flat_on_its_buffer_at_each_end_of_the_swing(degrees):
    pivot = hinge_of(degrees)[1]
    faces, strikers = pivot.stops.faces(0.1), pivot.stops.strikers(0.1)
    assert strikers[0] == pytest.approx(faces[0], abs=1e-6)
    assert turned(pivot.hinge.travel) @ strikers[1] == pytest.approx(faces[1], abs=1e-6)


def test_a_buffer_and_the_boom_give_way_as_springs_in_series():
    hinged = hinged_tail(turning=0.3)[0]
    tail, stops = hinged.tail, hinged.pivot.stops
    of_boom = 3 * 210e9 * math.pi / 64 * (0.0483**4 - 0.0419**4) / tail.arm
    of_buffer = 3 * stops.buffer.stiffness * stops.radius**2
    assert stop_stiffness(hinged) == pytest.approx(of_boom * of_buffer / (of_boom + of_buffer))
    assert of_buffer < of_boom / 2


def test_a_boom_wider_than_every_sleeve_fails():
    _, pivot, checks = hinge_of(10, boom=Pipe(0.61, 0.01))
    expect(checks, "hinge sleeve beside the boom", "fit", demand=1.05 * 0.61, capacity=pivot.sleeve.size)
    assert not find(checks, "hinge sleeve beside the boom", "fit").passes


def test_a_socket_goes_on_the_vanes_bolts_beside_its_boom():
    tail = size_fixed_tail(needs_of("control.boom.pipe=323.9 x 6.3"), 0.1, ledger := Ledger())
    needed = (0.3239 + tail.vane.bolt.socket) / 2
    expect(ledger.checks, "vane bolts beside the boom", "fit", demand=needed, capacity=0.175)
