"""Buckets, their plates and their fixings, in a storm of 42 m/s and at a top speed of 20 rad/s in 15 m/s."""

import functools
import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import example
from worked import expect, find

from windwright.aero.vertical.savonius import SavoniusRotor
from windwright.catalog.materials import MATERIALS
from windwright.components.savonius.bucket_shell import BucketRequirements
from windwright.components.savonius.buckets import size_buckets
from windwright.components.stands.wheel import SpeedLimit
from windwright.drive.operation import Regime
from windwright.solve.conditions import conditions_for
from windwright.solve.workshop import workshop_of
from windwright.spec.families import BUCKETS
from windwright.structure.cases import BRAKING, FATIGUE, OVERSPEED, PARKED
from windwright.structure.checks import Ledger
from windwright.structure.shell import Shell

STEEL, PLYWOOD, ACROSS_LAYERS = 235e6 / 1.1, 34e6 * 0.9 / 1.3, 11e6 / 3
STORM = 2.3 * 0.6125 * 42**2  # Rosato §7.2.1.1 gives a drag of 2.3 on the hollow side, and 1.2 on the back.
# Radius, height, construction, material, wall, and the torque that stops it.
KINDS = {
    "steel": (0.5, 1.0, "sheet", "steel S235", 0.001, 100),
    "printed": (0.2, 0.4, "printed", "ASA", 0.006, 5),
    "wrenched": (0.5, 1.0, "sheet", "steel S235", None, 1500),
    "welded": (0.5, 1.0, "sheet", "steel S235", 0.002, 100),
    "vast": (2.4, 1.0, "sheet", "steel S235", 0.003, 100),
}


@functools.cache
def buckets(kind, wind=15, speed=20, stages=1):
    """Two buckets with an overlap of 0.2, their checks, and the stresses that a pascal causes in one.

    Those stresses are tested against CalculiX in test_structure.py, for a bucket with no bars.
    """
    radius, height, construction, name, wall, torque = KINDS[kind]
    spec, ledger, stuff = example("savonius-helical", "site.wind_class=IV"), Ledger(), MATERIALS[name]
    rotor = SavoniusRotor(radius, height, overlap=0.2, mast=0.05, stages=stages, helix=1.0 if kind == "welded" else 0)
    limit = SpeedLimit(Regime(12), speed, wind)
    brief = BucketRequirements(
        shop=workshop_of(spec),
        conditions=conditions_for(spec, 1),
        limit=limit,
        rotor=rotor,
        kind=BUCKETS[construction],
        material=stuff,
        torque=torque,
        wall=wall,
    )
    made = size_buckets(brief, ledger)
    return made, ledger.checks, Shell(0.6 * radius, made.wall, made.tier, stuff.stiffness, made.bar, 210e9).stresses()


def turning(made, wind=15, speed=20):
    """The pressure of wind and spin on the steel bucket, whose arc has a radius of 0.3 m, 0.2 m from the axis."""
    blown = max(2.3 * 0.6125 * wind**2, 1.2 * 0.6125 * (wind + 0.2 * speed) ** 2)
    shell = 7850 * 0.001 * math.pi * 0.3 * abs(np.mean(0.2 + 0.3 * np.exp(1j * np.linspace(0, np.pi, 5001))))
    bars = 2 * 7850 * made.bar.width * made.bar.thickness * 0.5  # Both are taken at the tip, on the safe side.
    return blown + (shell + bars) * speed**2 / 0.6


def end_force(made, pressure):
    """On one end of a bucket. That the worst fixing takes 1.5 times its share is an estimate."""
    return 1.5 * pressure * 2 * made.rotor.bucket_radius * made.tier / 2


def test_a_bucket_in_the_storm():
    made, checks, (along, around, in_bar) = buckets("steel")
    assert made.bar
    expect(checks, "bucket: along it", PARKED, demand=3.0 * STORM * along, capacity=STEEL)
    expect(checks, "bucket: round it", PARKED, demand=3.0 * STORM * around, capacity=STEEL)
    expect(checks, "bucket: edge bars", PARKED, demand=3.0 * STORM * in_bar, capacity=STEEL)
    # A third of a cylinder's classical 0.6 E t / r: an estimate, which CalculiX finds safe.
    expect(checks, "bucket: edges buckling", PARKED, demand=3.0 * STORM * along, capacity=0.2 * 210e9 * 0.001 / 0.3)


@pytest.mark.parametrize(("wind", "speed"), [(15, 20), (42, 140)], ids=["braked", "running away in the storm"])
def test_a_bucket_bears_its_spin_and_the_wind_together(wind, speed):
    made, checks, (along, _, _) = buckets("steel", wind, speed)
    expect(checks, "bucket: along it", OVERSPEED, demand=3.0 * turning(made, wind, speed) * along, capacity=STEEL)


def test_the_wind_reverses_on_a_bucket_each_turn():
    _, checks, (along, _, _) = buckets("steel")
    swing = (2.3 + 1.2) * 0.6125 * 8.4**2
    expect(checks, "bucket: along it", FATIGUE, demand=swing * along, capacity=0.405 * 90e6 / 1.25)


@pytest.mark.parametrize(("case", "headwind"), [(PARKED, 42), (OVERSPEED, 15 + 0.2 * 20)])
def test_the_wind_on_its_back_does_not_cave_a_bucket_in(case, headwind):
    made, checks, _ = buckets("steel")
    # Batdorf's short cylinder under lateral pressure, whose coefficient is 1.04 √Z.
    plate, z = 210e9 * 0.001**3 / (12 * 0.91), made.tier**2 / (0.3 * 0.001) * math.sqrt(0.91)
    whole = 1.04 * math.sqrt(z) * math.pi**2 * plate / (0.3 * made.tier**2)
    # That free edges leave a quarter of it is an estimate.
    expect(checks, "bucket: caving in", case, demand=3.0 * 1.2 * 0.6125 * headwind**2, capacity=whole / 4, rel=5e-3)


@pytest.mark.parametrize("case", [PARKED, OVERSPEED, BRAKING])
def test_the_cleats_and_their_bolts(case):
    made, checks, _ = buckets("steel")
    # The brake bites at the top speed. Its whole torque is taken to pass through one end of the two buckets.
    force = end_force(made, STORM if case == PARKED else turning(made)) + 1.5 * 100 / (2 * 0.3) * (case == BRAKING)
    bolt, leg, each = made.fixing.bolt, made.fixing.angle, force / len(made.fixing.angles)
    # A cleat pries with twice its load: 0.6 of a leg over 0.4, rounded up. EN 1993-1-8, table 3.4, shares summed.
    expect(checks, "bucket bolts", case, demand=3.0 * (2 + 0.9 / 0.6) * each, capacity=0.9 * 800e6 * bolt.area / 1.25)
    bending = each * 0.6 * leg.width / (leg.width * leg.thickness**2 / 6)
    expect(checks, "bucket cleats", case, demand=3.0 * bending, capacity=STEEL)
    # EN 1993-1-3's pull-through under wind, 0.5 d t f, with the yield for f.
    expect(checks, "bucket: at its bolts", case, demand=3.0 * each / (0.5 * bolt.washer * 0.001), capacity=STEEL)
    # A middle plate holds a tier on each face.
    bearing = 2 * each / (bolt.diameter * made.plate)
    expect(checks, "bucket plates: at the bolts", case, demand=3.0 * bearing, capacity=PLYWOOD)
    expect(checks, "bucket plates: on the mast", case, demand=3.0 * 4 * force / (0.05 * made.plate), capacity=PLYWOOD)


def test_a_wall_is_thickened_until_its_bolts_hold():
    made, checks, _ = buckets("wrenched")
    assert made.wall > buckets("steel")[0].wall  # Which is enough for the wind.
    assert find(checks, "bucket: at its bolts", BRAKING).passes


def test_one_hub_takes_the_whole_torque():
    made, checks, _ = buckets("steel")
    bolt, shear = made.hub_bolts.bolt, 100 / sum(abs(hole) for hole in made.hub_bolts.holes)
    expect(checks, "bucket hub bolts", BRAKING, demand=3.0 * shear * 0.9 / 0.6, capacity=0.9 * 800e6 * bolt.area / 1.25)
    bearing = shear / (bolt.diameter * made.lowest)
    expect(checks, "bucket plates: at the hub's bolts", BRAKING, demand=3.0 * bearing, capacity=PLYWOOD)


def test_the_lowest_plate_carries_the_stack():
    made, checks, _ = buckets("steel")
    weight, ratio = 9.81 * sum(mass for mass, _ in made.masses(0)), made.plate_radius / made.hub_bolts.reach
    # Timoshenko's plate, fixed at a hub and loaded at its rim, with no Poisson's ratio. We take the limit for a small
    # hub, which is a little more.
    exact = weight / (4 * math.pi) * (2 * ratio**2 * math.log(ratio) + ratio**2 - 1) / (ratio**2 + 1)
    moment = weight / (4 * math.pi) * (2 * math.log(ratio) + 1)
    assert exact < moment < 1.1 * exact
    expect(checks, "bucket plates: weight", PARKED, demand=3.0 * 6 * moment / made.lowest**2, capacity=PLYWOOD)


def test_only_the_lowest_steel_plate_is_as_thick_as_the_stacks_weight_asks():
    made, checks, _ = buckets("welded")
    assert made.plate_radius / 150 <= made.plate < made.lowest
    assert made.length == approx(1.0 + made.tiers * made.plate + made.lowest)
    assert find(checks, "bucket plates: weight", PARKED).passes


def test_a_plate_between_two_stages_carries_the_upper_one():
    made, checks, _ = buckets("steel", stages=2)
    weight = replace(made, thicker_below=0).weight  # What the lowest plate gains does not stand on this one.
    moment = weight / 2 / (4 * math.pi) * (2 * math.log(made.plate_radius / made.hub_bolts.reach) + 1)
    expect(checks, "bucket plates: under a stage", PARKED, demand=3.0 * 6 * moment / made.plate**2, capacity=PLYWOOD)


def test_a_plate_too_wide_for_the_thickest_plywood_fails():
    made, checks, _ = buckets("vast")
    expect(checks, "bucket plates: stiffness", "fit", demand=made.plate_radius / 60, capacity=0.04)
    assert not find(checks, "bucket plates: stiffness", "fit").passes


def test_a_printed_bucket():
    made, checks, (along, around, _) = buckets("printed")
    assert made.needs.seams
    # ASA bears 42 MPa along its layers and 11 across them.
    expect(checks, "bucket: along it", PARKED, demand=3.0 * STORM * along, capacity=ACROSS_LAYERS)
    expect(checks, "bucket: round it", PARKED, demand=3.0 * STORM * around, capacity=42e6 / 3)
    # A lip laps a twentieth of the arc, and is taken to pass the wall's greatest stress right through its thickness.
    arc = 0.12 * made.rotor.arc(0.006)
    expect(checks, "bucket: glued seams", PARKED, demand=3.0 * STORM * around * 0.006 / (arc / 20), capacity=4e6 / 3)


def test_a_printed_buckets_flange_and_tabs():
    made, checks, _ = buckets("printed")
    force, fixing = end_force(made, STORM), made.fixing
    bearing = force / len(fixing.angles) / (fixing.bolt.diameter * 1.5 * 0.006)
    expect(checks, "bucket flange", PARKED, demand=3.0 * bearing, capacity=42e6 / 3)
    # Three tabs, each 0.12 of the arc, share the load evenly. Glued in, each bends in an S over half the plate.
    width, shear = 0.36 * 0.12 * made.rotor.arc(0.006), force / 1.5
    stress = shear / (width * 0.006) + shear * made.plate / 4 / (width * 0.006**2 / 6)
    expect(checks, "bucket tabs", PARKED, demand=3.0 * stress, capacity=ACROSS_LAYERS)


def test_the_rivets_feed_an_edge_bar_its_force():
    """The force in a bar is half a sine wave, so it gains most at its ends: π / L times its greatest."""
    made, checks, _ = buckets("steel")
    greatest = STORM * Shell(0.3, made.wall, made.tier, 210e9, made.bar, 210e9).bar_force
    shear = greatest * math.pi / made.tier * made.rivet_pitch
    expect(checks, "bucket rivets", PARKED, demand=3.0 * shear, capacity=2900 / 1.25)
    # EN 1993-1-3, table 8.1, for a rivet of 4.8 mm in a thin sheet.
    expect(checks, "bucket: at its rivets", PARKED, demand=3.0 * shear / (2.1 * 0.0048 * 0.001), capacity=STEEL)


def test_the_hubs_fillet_takes_the_torque_and_the_weight():
    made, checks, _ = buckets("steel")
    shear = math.hypot(100 / 0.025, made.weight) / (math.pi * 0.05 * made.hub_weld / math.sqrt(2))
    expect(checks, "bucket hub weld", BRAKING, demand=3.0 * math.sqrt(3) * shear, capacity=STEEL)


def test_a_helical_bucket_of_steel_is_welded_to_its_plates():
    """The shear round half a tube peaks at twice its mean."""
    made, checks, _ = buckets("welded")
    shear = 2 * end_force(made, STORM) / (made.rotor.arc(made.wall) * made.rotor.bucket_radius * made.wall)
    expect(checks, "bucket: end welds", PARKED, demand=3.0 * math.sqrt(3) * shear, capacity=STEEL)


def test_the_lower_hub_is_a_ring_that_carries_the_stack_at_its_rim():
    made, checks, _ = buckets("steel")
    # Timoshenko and Woinowsky-Krieger, table 3, case 1: the stress is k P / t², by the ratio of the ring's radii.
    k = np.interp(made.hub_bolts.reach / 0.025, (1.25, 1.5, 2, 3, 4, 5), (1.10, 1.26, 1.48, 1.88, 2.17, 2.34))
    expect(checks, "bucket hub: weight", PARKED, demand=3.0 * k * made.weight / made.hub**2, capacity=STEEL, rel=0.02)


def test_a_great_torque_takes_more_bolts_before_thicker_ones():
    made, checks, _ = buckets("wrenched")
    bolt, holes = made.hub_bolts.bolt, np.array(made.hub_bolts.holes)
    assert len(holes) > 4 and bolt.diameter <= 0.016
    assert np.sort(np.abs(holes[:, None] - holes))[:, 1].min() >= 5 * bolt.diameter  # EN 1995-1-1, table 8.4.
    assert find(checks, "bucket plates: at the hub's bolts", BRAKING).passes
