"""The brake's torque, the heat in its disc, and the screws that hold its caliper."""

import math
from dataclasses import replace

import pytest
import shapely
from head_statics import bolt_tension
from pytest import approx
from worked import expect, find, sized

from windwright.catalog.fasteners import THREADS
from windwright.components.protection.brake import Brake, caliper_seat, hub_check, on_a_cap, size_brake, with_windows
from windwright.components.protection.trip import to_the_spring
from windwright.drive.springs import extension_spring
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.structure.cases import BRAKING, OVERSPEED, PARKED
from windwright.structure.checks import Ledger


def brake_of(inertia=2.0):
    """For a rotor at 60 rad/s that the wind drives with 80 N m, or 50 N m when it stands in the storm."""
    ledger = Ledger()
    return size_brake(
        (80, 50), inertia, 60, radius=0.15, height=0.04, shop=USUAL_WORKSHOP, ledger=ledger
    ), ledger.checks


def test_the_brake_is_half_as_strong_again_as_the_rotor():
    _, checks = brake_of()
    expect(checks, "brake: stopping the rotor", OVERSPEED, demand=80, capacity=120)
    expect(checks, "brake: holding the rotor", PARKED, demand=50, capacity=120)


def test_the_discs_rim_takes_the_work_of_one_stop():
    brake, checks = brake_of()
    seconds = 2.0 * 60 / (120 - 80)
    work = 120 * 60 / 2 * seconds
    rim = 7850 * brake.disc * math.pi * (0.15**2 - 0.115**2)  # The pads sweep its outer 35 mm.
    expect(checks, "brake disc: heat of one stop", BRAKING, demand=work, capacity=rim * 460 * 150)


def test_a_stop_that_overheats_the_thickest_disc_fails():
    assert not find(brake_of(inertia=500)[1], "brake disc: heat of one stop", BRAKING).passes


def test_the_time_in_which_it_must_bite():
    """It trips at 1.1 times the held speed, and the top speed is 1.2 times."""
    assert brake_of()[0].delay == approx((60 - 55) / (80 / 2.0))


def on_screw(brake, under_disc):
    """Two screws share the pads' drag, and hold down a caliper that it would tip over.

    The caliper is bought, so its shape is an estimate: it tips about an edge one socket from the screws, and is dragged
    one socket above the pads.
    """
    drag, socket = brake.torque / (brake.radius - 0.035 / 2), brake.bolt.socket
    return drag * (under_disc + 0.035 + socket) / socket / 2 + drag / 2 * 0.9 / 0.6


def test_the_calipers_screws():
    brake, checks = brake_of()
    expect(checks, "caliper screws", BRAKING, demand=3.0 * on_screw(brake, 0.04), capacity=bolt_tension(brake.bolt))


def test_a_large_generator_lifts_the_disc_and_so_loads_the_screws():
    design = sized("hinged-brake", "load.body={diameter: 400 mm}")
    train = design.turbine.drivetrain
    under_disc = train.drop - train.brake.radius - train.brake.seat
    assert under_disc > 0.09
    demand, capacity = 3.0 * on_screw(train.brake, under_disc), bolt_tension(train.brake.bolt)
    expect(design.checks, "caliper screws", BRAKING, demand=demand, capacity=capacity, rel=0.04)  # Taken to 5 mm.


def test_a_shorted_generator_is_credited_with_twice_its_torque_less_a_margin():
    design = sized("five-guys-shorted")
    rating, driving = design.turbine.driven.rating, design.turbine.bounds.driving
    shorted = 2 * rating.power / rating.efficiency / rating.speed
    expect(design.checks, "brake: stopping the rotor", OVERSPEED, demand=driving[0], capacity=shorted / 1.2)
    expect(design.checks, "brake: holding the rotor", PARKED, demand=driving[1], capacity=shorted / 1.2)


def test_the_weld_round_the_discs_hub_takes_the_torque_and_the_calipers_force():
    """The hub is twice the 40 mm shaft. The pads' middle is 17.5 mm inside the rim."""
    brake, _ = brake_of()
    shear = (120 / 0.04 + 120 / (0.15 - 0.0175)) / (math.pi * 0.08 * brake.disc)
    checks = [hub_check(brake, 0.04, USUAL_WORKSHOP)]
    expect(checks, "brake disc: at its hub", BRAKING, demand=3.0 * math.sqrt(3) * shear, capacity=235e6 / 1.1)


@pytest.mark.parametrize("reach", [0.04, 0.048, 0.055, 0.062, 0.07, 0.085, 0.1])
@pytest.mark.parametrize("thread", ["M6", "M8", "M12"])
def test_a_screw_through_the_whole_caliper_ends_inside_the_cap(thread, reach):
    bolt = THREADS[thread]
    plain = Brake(torque=40, radius=0.125, disc=0.004, bolt=bolt, seat=caliper_seat(bolt, USUAL_WORKSHOP), delay=1)
    cap = on_a_cap(plain, reach=reach, far_side=0.15, shop=USUAL_WORKSHOP).seat
    to_the_beam = reach + 0.004 + 0.025
    under_its_washer = bolt.length_into(to_the_beam - cap) - bolt.washer_thickness
    assert to_the_beam - cap + bolt.diameter - 1e-9 <= under_its_washer < to_the_beam
    assert on_a_cap(plain, reach=reach, far_side=0.12, shop=USUAL_WORKSHOP) == plain  # Its end is in the open.


@pytest.mark.parametrize(("plate", "lug"), [(0.006, 0.015), (0.006, 0.025), (0.015, 0.04)])
def test_the_trips_spring_passes_over_the_triggers_lug(plate, lug):
    spring = extension_spring(264, 422, 0.067)
    lever_face = 2 * plate + 0.001  # From the beam: the hanger, a washer and the lever.
    assert lever_face + to_the_spring(spring, plate=plate, lug=lug) - spring.outside / 2 >= lug + 0.0019


def windowed(radius, shop=USUAL_WORKSHOP):
    brake, ledger = replace(brake_of()[0], torque=3000, radius=radius, disc=0.01), Ledger()
    return with_windows(brake, flange=0.27, shop=shop, ledger=ledger), ledger.checks


def test_the_spokes_of_a_wide_disc():
    """They run from a radius of 150 mm to one of 450, which is 15 mm inside the pads."""
    brake, checks = windowed(0.5)
    at_rim = 3000 / 0.45 / 8 + 2 * (3000 / 0.4825) / 8
    stress = at_rim * 0.3 / (0.01 * brake.spokes.width**2 / 6)
    expect(checks, "brake disc: spokes", BRAKING, demand=3 * stress, capacity=235e6 / 1.1)
    first, second, *_ = windows = [shapely.Polygon(each) for each in brake.spokes.windows]
    assert first.distance(second) == approx(brake.spokes.width, abs=0.0005)
    track, flange = shapely.Point(0, 0).buffer(0.451), shapely.Point(0, 0).buffer(0.149)
    assert all(track.contains(each) and flange.disjoint(each) for each in windows)


def test_a_small_disc_is_left_whole_and_so_is_one_that_is_cut_by_hand():
    assert windowed(0.25)[0].spokes is None
    assert windowed(0.5, replace(USUAL_WORKSHOP, tools=frozenset(["welder"])))[0].spokes is None
