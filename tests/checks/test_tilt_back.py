"""The springs that hold a tilting head down, and the bolt, the ears and the bars that carry it.

Points are (x, z) from the tilt bolt. The rotor of 2 m and 8 kg stands 0.3 m upwind, and 12 kg of works 0.05 m downwind.
"""

import math
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from head_statics import S235, SIDE_WIND, YIELD, G, bolt_tension, plain_blade, round_stress, yield_of
from worked import expect, find

from windwright.catalog.stock import SquareTube
from windwright.components.protection.tilt import cradle
from windwright.components.protection.tilt_sizing import TiltRequirements, size_tilt
from windwright.model.bench import Bench
from windwright.model.part import centre_of
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.structure.cases import THRUST, YAWING
from windwright.structure.checks import Ledger
from windwright.structure.rotor_loads import ShaftLoad

SIDE, DROP, WEIGHT = 0.08, 0.12, 20 * G
NOSE_DOWN = G * (8 * 0.3 - 12 * 0.05)  # The moment of that weight, with the head level.
LOADS = {
    THRUST: ShaftLoad(THRUST, wind=15, thrust=900, torque=30, side=8 * G),
    YAWING: ShaftLoad(YAWING, wind=8, moment=400, side=8 * G),
}


def tilt_of(wind=11, radius=1.0):
    needs = TiltRequirements(
        running=plain_blade(radius).running,
        thrust_coefficient=0.8,
        wind=wind,
        loads=list(LOADS.values()),
        masses=[(8, -0.3), (12, 0.05)],
        root_thickness=0.04,
        overhang=0.3,
        side=SIDE,
        drop=DROP,
        front=-0.1,
        rear=0.25,
        shop=USUAL_WORKSHOP,
    )
    return size_tilt(needs, ledger := Ledger()), ledger.checks


def cradle_of(tilt):
    """The weight of the ears and their bars, which tilt too, and its centre."""
    head = SimpleNamespace(frame=SquareTube(SIDE, 0.004), front=-0.1, rear=0.25, offset=0, drop=DROP, rod=0)
    parts = cradle(head, tilt, Bench(S235, "head", "yaw")).parts
    mass, (x, _, z) = centre_of(part for part in parts if part.id != "spine")
    return G * mass, (x, z + DROP + SIDE + tilt.ear)


@pytest.fixture(scope="module")
def sized_tilt():
    return tilt_of()


def turned(point, angle):
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]]) @ point


def holding(tilt, degrees):
    """The moment of the springs and the weight against the tilt: the slope of their energy."""
    eye, spring, height = np.array([tilt.eye.real, tilt.eye.imag]), tilt.spring, tilt.ear + SIDE + DROP

    def stretch(angle):
        return math.dist(turned(eye, angle), (0, -tilt.foot)) - math.dist(eye, (0, -tilt.foot))

    def energy(angle):
        rate = (spring.last - spring.first) / stretch(math.radians(75))
        centre = (-NOSE_DOWN / WEIGHT, height - 0.2 * DROP)  # Its height is an estimate.
        lifted = sum(weight * turned(point, angle)[1] for weight, point in ((WEIGHT, centre), cradle_of(tilt)))
        return 2 * (spring.first * stretch(angle) + rate * stretch(angle) ** 2 / 2) + lifted

    return (energy(math.radians(degrees) + 1e-6) - energy(math.radians(degrees) - 1e-6)) / 2e-6


def test_it_lifts_in_time_and_comes_down_again(sized_tilt):
    tilt, checks = sized_tilt
    per_wind_squared = 0.8 * 0.6 * math.pi * (tilt.ear + SIDE + DROP)
    lifts = math.sqrt(holding(tilt, 0) / per_wind_squared)
    expect(checks, "tilt-back", "wind at which it lifts", demand=lifts, capacity=1.1 * 11)
    shares = [holding(tilt, degrees) / (per_wind_squared * 11**2) for degrees in range(0, 76, 5)]
    assert min(shares) >= 0.35
    assert max(shares) <= 1 / math.sin(math.radians(55))  # What the rotor's loads allow for.
    expect(checks, "tilt-back: springs", "coming down again", demand=0, capacity=1)


def test_a_head_too_heavy_for_its_thrust_fails():
    _, checks = tilt_of(wind=4, radius=0.3)
    assert not find(checks, "tilt-back", "wind at which it lifts").passes
    assert not find(checks, "tilt-back: springs", "coming down again").passes


def test_the_springs_wire(sized_tilt):
    tilt, checks = sized_tilt
    spring, index = tilt.spring, tilt.spring.coil / tilt.spring.wire
    wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    stress = wahl * 8 * spring.last * spring.coil / (math.pi * spring.wire**3)
    strength = (1980 - 740 * math.log10(1000 * spring.wire)) * 1e6  # Grade SM of EN 10270-1.
    expect(checks, "tilt-back: springs' wire", "end of travel", demand=stress, capacity=0.45 * strength)


@pytest.mark.parametrize("case", LOADS, ids=lambda case: case.name)
def test_the_bolt_the_ears_and_the_bars(sized_tilt, case):
    (tilt, checks), load = sized_tilt, LOADS[case]
    height, spring = tilt.ear + SIDE + DROP, tilt.spring.last
    # Thrust holds the head on the upper stop. With none, it rests on the lower. The rotor's moment may add to either.
    moment = (900 * height if case == THRUST else holding(tilt, 0)) + load.moment + 8 * G * 0.3
    # A stop presses square to the post's face. Its centre is half a post and half a bar, of 0.6 posts at most, aside.
    on_stop = moment / math.sqrt(tilt.reach**2 - (0.8 * SIDE) ** 2)
    # Every force is added as if all were in line, with the wind on the blades' edges as well.
    edges = 1.5 * SIDE_WIND * 3 * 0.04
    on_ear = (
        (on_stop + load.thrust + WEIGHT + cradle_of(tilt)[0]) / 2
        + spring
        + (load.torque + edges * (height + 0.3)) / SIDE
    )
    expect(checks, "tilt bolt", case, demand=3.0 * on_ear * 0.9 / 0.6, capacity=bolt_tension(tilt.bolt))
    bearing = 1.5 * tilt.bolt.diameter * tilt.plate * yield_of(tilt.plate)  # EN 1993-1-8, table 3.10.
    expect(checks, "tilt ears", case, demand=3.0 * on_ear, capacity=bearing)
    on_post, bearing = tilt.frame_checks(SquareTube(SIDE, 0.004), S235), 1.5 * tilt.bolt.diameter * 0.004 * YIELD
    expect(on_post, "tilt post at its bolt", case, demand=3.0 * on_ear, capacity=bearing)
    # One size of bar serves as a stop, which is taken to bear 12 mm from each ear, and as a spring's peg.
    peg = 0.001 + tilt.plate + 0.004 + tilt.spring.outside / 2
    stress = max(
        round_stress(tilt.bar, tilt.bar / 2, bending=force * lever, shear=force)
        for force, lever in ((on_stop / 2, 0.012), (spring, peg))
    )
    expect(checks, "tilt stops", case, demand=3.0 * stress, capacity=yield_of(tilt.bar))


def test_the_springs_pass_the_bolts_washer_all_through_the_tilt(sized_tilt):
    tilt, checks = sized_tilt
    lines = (
        shapely.LineString([turned((tilt.eye.real, tilt.eye.imag), math.radians(degrees)), (0, -tilt.foot)])
        for degrees in range(76)
    )
    nearest = min(line.distance(shapely.Point(0, 0)) for line in lines)
    needed = (tilt.spring.outside + tilt.bolt.washer) / 2
    expect(checks, "tilt springs past the bolt", "fit", demand=needed, capacity=nearest)
    assert needed <= nearest
