"""The rotor's shaft, its flange and its two pillow blocks, under round-numbered loads."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support import example
from worked import expect, find

from windwright.catalog.stock import SquareTube
from windwright.components.drives.shaft import EndLoad, ShaftRequirements, size_shaft
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.structure.cases import FATIGUE, OVERSPEED, PARKED
from windwright.structure.checks import Ledger
from windwright.structure.rotor_loads import ShaftLoad

RPM = math.pi / 30
BORE, TO_FACE, FRAME = 0.04, 0.05, 0.06
STORM = ShaftLoad(PARKED, wind=42, thrust=900, torque=30, moment=120, side=200)
CYCLE = ShaftLoad(FATIGUE, wind=0, thrust=100, torque=10, moment=20, side=300)
AREA, MODULUS = math.pi * BORE**2 / 4, math.pi * BORE**3 / 32


def shaft_and_ledger(
    *keys, top_rpm=500, tolerated_drag=10.0, on_end=None, cycle=CYCLE, upright=False, shop=USUAL_WORKSHOP
):
    """A shaft of 40 mm, in two UCP208 blocks."""
    brief = ShaftRequirements(
        loads=[STORM, cycle],
        upright=upright,
        speed=300 * RPM,
        to_face=TO_FACE,
        frame=FRAME,
        to_end=0.4,
        coupled=0.03,
        top_speed=top_rpm * RPM,
        tolerated_drag=tolerated_drag,
        on_end=on_end or EndLoad(),
    )
    ledger = Ledger()
    return size_shaft(brief, example("minimal", "rotor.shaft=40", *keys).rotor, shop, ledger), ledger


@pytest.fixture(scope="module")
def made():
    shaft, ledger = shaft_and_ledger()
    return shaft, ledger.checks


def von_mises(load, behind_face):
    direct = load.thrust / AREA + (load.moment + load.side * (TO_FACE + behind_face)) / MODULUS
    return math.sqrt(direct**2 + 3 * (load.torque / (2 * MODULUS) + load.side / AREA) ** 2)


def front_reaction(shaft, load):
    """From moments about the rear bearing."""
    front, rear = shaft.bearings
    return (load.moment + load.side * (TO_FACE + rear)) / (rear - front)


def bolt_pull(shaft):
    """Two bolts share the reaction. Thrust, 49.2 mm up, tips the block over the edge of a foot 54 mm wide."""
    return front_reaction(shaft, STORM) / 2 + STORM.thrust * 49.2 / 27 / 2


def test_the_shaft_at_its_front_bearing(made):
    shaft, checks = made
    # S355 from 16 to 40 mm is taken at 0.957 of its yield. Fatigue: the cut-off limit of class 90.
    at = shaft.bearings[0]
    expect(checks, "shaft", PARKED, demand=3 * von_mises(STORM, at), capacity=0.957 * 355e6 / 1.1)
    expect(checks, "shaft", FATIGUE, demand=von_mises(CYCLE, at), capacity=0.405 * 90e6 / 1.25)


def test_keyed_shafting_has_its_keyway_at_the_bearing():
    shaft, ledger = shaft_and_ledger(shop=replace(USUAL_WORKSHOP, tools=frozenset(["welder"])))
    # A keyway of 4 by 2.5 mm in a shaft of 12 mm takes b t (d − t)² / 2d from its section modulus.
    left, at = 1 - 16 * 4 * 2.5 * 9.5**2 / (math.pi * 12**4), shaft.bearings[0]
    demand, capacity = 3 * von_mises(STORM, at) / left, 0.957 * 355e6 / 1.1
    expect(ledger.checks, "shaft", PARKED, demand=demand, capacity=capacity, rel=0.015)
    expect(ledger.checks, "shaft", FATIGUE, demand=von_mises(CYCLE, at), capacity=0.405 * 80e6 / 1.25)


def test_the_shaft_at_the_toe_of_its_weld(made):
    shaft, checks = made
    demand = von_mises(CYCLE, shaft.flange + 0.010)
    expect(checks, "shaft at the flange's weld", FATIGUE, demand=demand, capacity=0.405 * 36e6 / 1.25)


def test_the_flange_and_its_bolts(made):
    shaft, checks = made
    moment, radius = 120 + 200 * TO_FACE, shaft.circle.diameter / 2
    assert (shaft.circle.count, str(shaft.circle.bolt), shaft.flange) == (6, "M10", 0.015)
    tension, shear = 2 * moment / (6 * radius) + 900 / 6, 30 / (6 * radius) + 200 / 6
    # EN 1993-1-8: 0.9 fub As in tension and 0.6 in shear, with the two shares summed.
    expect(checks, "flange bolts", PARKED, demand=3 * (tension + 1.5 * shear), capacity=0.9 * 800 * 58 / 1.25)
    per_width = moment / (math.pi * BORE)  # Roark's trunnion on a wide plate.
    expect(checks, "shaft flange", PARKED, demand=3 * 6 * per_width / 0.015**2, capacity=235e6 / 1.1)


HARD_CYCLE = ShaftLoad(FATIGUE, wind=0, thrust=100, torque=10, moment=90, side=300)  # Too much for a weld.


def test_a_taper_bush_takes_the_place_of_a_weld_that_would_tire():
    shaft, ledger = shaft_and_ledger(cycle=HARD_CYCLE)
    checks, length = ledger.checks, 0.0381
    assert shaft.mount.bush.name == "1615"
    assert all(check.passes and check.subject != "shaft-at-flange" for check in checks)
    expect(
        checks, "shaft at the taper bush", FATIGUE, demand=von_mises(HARD_CYCLE, length), capacity=0.405 * 80e6 / 1.25
    )
    expect(checks, "taper bush: rocking", FATIGUE, demand=(90 + 300 * (TO_FACE + length)) / 2, capacity=485 / 4)
    expect(checks, "taper bush: grip", PARKED, demand=3 * math.hypot(30, 900 * BORE / 2), capacity=485)
    # A rigid pin in a socket: the pressure varies along it as the stress does across a beam of the same rectangle.
    pressure = (120 + 200 * (TO_FACE + length)) / (BORE * length**2 / 6) + 200 / (BORE * length)
    expect(checks, "taper bush: crushing", PARKED, demand=3 * pressure, capacity=200e6)


def test_the_flange_on_a_bushs_hub_is_a_welded_detail():
    shaft, ledger = shaft_and_ledger(cycle=HARD_CYCLE)
    moment, radius, throats = 90 + 300 * TO_FACE, 0.083 / 2, 2 * 0.707 * 0.007
    stress = 3 * moment / (math.pi * radius * shaft.flange**2)
    expect(ledger.checks, "shaft flange", FATIGUE, demand=stress, capacity=0.405 * 36e6 / 1.25)
    # A ring of weld as a line (Shigley, tables 9-1 and 9-2): its area is 2 pi r, and its modulus pi r².
    along = moment / (math.pi * radius**2) + 100 / (2 * math.pi * radius)
    across = 10 / (2 * math.pi * radius**2) + 300 / (2 * math.pi * radius)
    stress = math.sqrt(3) * math.hypot(along, across) / throats
    expect(ledger.checks, "shaft flange: weld", FATIGUE, demand=stress, capacity=0.405 * 36e6 / 1.25)


def test_an_upright_shaft_keeps_its_welded_flange():
    shaft, ledger = shaft_and_ledger(cycle=HARD_CYCLE, upright=True)
    assert not shaft.mount.bush and not find(ledger.checks, "shaft at the flange's weld", FATIGUE).passes


def test_the_front_bearing(made):
    shaft, checks = made
    # ISO 76 gives the greater of Fr and 0.6 Fr + 0.5 Fa. Makers also keep the thrust under half of C0.
    radial = front_reaction(shaft, STORM)
    assert max(radial, 0.6 * radial + 450) < 1800
    expect(checks, "front bearing", PARKED, demand=3 * 1800, capacity=17_800)
    # ISO 281: C = P (L10)^(1/3), with X 0.56 and the highest Y, 2.3.
    radial, millions = front_reaction(shaft, CYCLE), 300 * 60 * 8760 * 20 / 1e6
    equivalent = max(radial, 0.56 * radial + 2.3 * 100)
    expect(checks, "front bearing: 20 years", FATIGUE, demand=equivalent * millions ** (1 / 3), capacity=29_100)


def test_a_crank_on_the_rear_end_loads_both_bearings():
    shaft, ledger = shaft_and_ledger(on_end=EndLoad(running=1000, peak=4000, beyond=0.05))
    (front, rear), pin = shaft.bearings, shaft.end + 0.05

    def on_rear(load, force):
        """From moments about the front bearing."""
        return (load.moment + load.side * (TO_FACE + front) + force * (pin - front)) / (rear - front)

    life, on_front = (300 * 60 * 8760 * 20 / 1e6) ** (1 / 3), front_reaction(shaft, STORM)
    on_front += 4000 * (pin - rear) / (rear - front)
    expect(ledger.checks, "rear bearing", PARKED, demand=3 * on_rear(STORM, 4000), capacity=17_800)
    expect(ledger.checks, "rear bearing: 20 years", FATIGUE, demand=on_rear(CYCLE, 1000) * life, capacity=29_100)
    expect(ledger.checks, "front bearing", PARKED, demand=3 * on_front, capacity=17_800)
    pulled = 3 * (on_rear(STORM, 4000) / 2 + 1.5 * 900 / 2)
    expect(ledger.checks, "bearing bolts", PARKED, demand=pulled, capacity=0.9 * 800 * 115 / 1.25)


def test_the_blocks_bolts_and_pads(made):
    shaft, checks = made
    pull = bolt_pull(shaft)
    expect(checks, "bearing bolts", PARKED, demand=3 * (pull + 1.5 * 900 / 2), capacity=0.9 * 800 * 115 / 1.25)
    # Each end of a pad is a cantilever from the post's side to its bolt. The bolts are 137 mm apart.
    stress = pull * (0.137 - FRAME) / 2 / (shaft.pad_width * shaft.pad**2 / 6)
    expect(checks, "bearing pads", PARKED, demand=3 * stress, capacity=235e6 / 1.1)
    socket = 1.3 * 0.021 + 0.004  # For an M14 nut: an estimate.
    expect(checks, "bearing's nuts beside its post", "fit", demand=FRAME + socket, capacity=0.137)


@pytest.mark.parametrize(
    ("rpm", "tolerance", "share"), [(650, "h9", 0.2), (670, "h8", 0.5), (1700, "h7", 0.8), (2700, "h6", 1.0)]
)
def test_the_shaft_has_the_tolerance_that_its_speed_needs(rpm, tolerance, share):
    shaft, ledger = shaft_and_ledger(top_rpm=rpm)
    assert shaft.tolerance == tolerance
    expect(ledger.checks, "bearings: speed", OVERSPEED, demand=rpm, capacity=share * 3300)


def test_no_tolerance_bears_more_than_the_limiting_speed():
    assert not find(shaft_and_ledger(top_rpm=3400)[1].checks, "bearings: speed", OVERSPEED).passes


@pytest.mark.parametrize(
    ("keys", "tolerated_drag", "seals", "drag"),
    [((), 0.41, "rubbing", 0.4), ((), 0.39, "non-contact", 0.08), (("rotor.seals=rubbing",), 0.1, "rubbing", 0.4)],
)
def test_seals_rub_only_where_they_cost_little_or_the_spec_says_so(keys, tolerated_drag, seals, drag):
    shaft, _ = shaft_and_ledger(*keys, tolerated_drag=tolerated_drag)
    assert (shaft.seals, shaft.drag) == (seals, approx(drag))


def test_a_post_takes_all_the_thrust_and_the_greater_reaction(made):
    shaft, _ = made
    tube = SquareTube(FRAME, 0.004)
    direct = front_reaction(shaft, STORM) / tube.area + 900 * 0.12 / tube.modulus
    checks = shaft.post_checks(tube, 0.12, USUAL_WORKSHOP.steel)
    demand = 3 * math.sqrt(direct**2 + 3 * (900 / tube.area) ** 2)
    expect(checks, "bearing posts", PARKED, demand=demand, capacity=235e6 / 1.1)


@pytest.mark.parametrize(("force", "bores"), [(3500, 3), (3900, 4), (4200, 5)])
def test_before_a_pumps_rod_the_bearings_stand_as_close_as_they_can_bear(force, bores):
    """A UCP208 bears 17.8 kN, or 5933 N before the factor. The force acts 80 mm behind the rear bearing."""
    needs = ShaftRequirements(
        loads=[ShaftLoad(PARKED, wind=42)],
        speed=RPM,
        to_face=TO_FACE,
        frame=FRAME,
        coupled=0.03,
        top_speed=RPM,
        tolerated_drag=10,
        on_end=EndLoad(peak=force),
        overhangs=True,
    )
    shaft = size_shaft(needs, example("minimal", "rotor.shaft=40").rotor, USUAL_WORKSHOP, Ledger())
    assert shaft.bearings[1] - shaft.bearings[0] == approx(bores * BORE, abs=0.005)
    assert shaft.end - shaft.bearings[1] == approx(0.08)
