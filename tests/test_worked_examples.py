"""The references' own examples, with their misprints corrected. docs/structure.md lists those."""

import math
from pathlib import Path

import aerosandbox
import numpy as np
import pytest
from pytest import approx

from windwright.aero.horizontal import methods, optimum
from windwright.aero.horizontal.methods import JansenSmulders, Nybroe, Svrcek
from windwright.aero.horizontal.planform import Planform
from windwright.airfoil.library import find_section
from windwright.airfoil.lineup import Lineup
from windwright.airfoil.polar import ALPHA
from windwright.catalog.stock import Pipe
from windwright.drive.claims import judge
from windwright.drive.furling import rosato_vane_area
from windwright.site.air import Air
from windwright.site.climate import steady
from windwright.site.wind import WINDS, Weibull, at_height
from windwright.structure import ground

EIGHTHS = 1.7 * np.arange(1, 9) / 8


def only(name):
    return Lineup((1.0,), (find_section(name, Path()),))


# Its lift of 0.9 at 4° is found in the plate's polar, and not given.
ARCHED_STEEL = JansenSmulders(4, 1.7, 4, 1, Air(1.225, 15e-6), only("arched plate 7%"))


def test_jansen_smulders_3_0_power_coefficient_and_radius():
    cp = optimum.highest_cp(4, 4, 0.02)
    assert cp == approx(0.483, abs=0.001)
    assert judge(1100, np.pi * 1.705**2, 8, "horizontal").cp == approx(0.8 * 0.48, rel=0.0012)


def test_jansen_smulders_table_3_2():
    assert ARCHED_STEEL.chord(EIGHTHS) == approx([0.386, 0.398, 0.338, 0.281, 0.237, 0.204, 0.178, 0.158], abs=0.001)
    assert np.degrees(ARCHED_STEEL.twist(EIGHTHS)) == approx([38.3, 26, 18.5, 13.7, 10.5, 8.3, 6.6, 5.4], abs=0.06)


def test_jansen_smulders_3_1_straight_lines():
    through, ends = np.array([0.85, 1.4875]), np.array([0.17, 1.7])
    assert optimum.line_through(ends, through, ARCHED_STEEL.chord(through)) == approx([0.391, 0.144], abs=0.001)
    twist = optimum.line_through(ends, through, ARCHED_STEEL.twist(through))
    assert np.degrees(twist) == approx([21.3, 4.3], abs=0.1)


def test_jansen_smulders_4_1_tip_reynolds_number():
    assert ARCHED_STEEL.reynolds(EIGHTHS, ARCHED_STEEL.chord(EIGHTHS))[-1] == approx(4.3e4, rel=0.015)


@pytest.mark.parametrize(
    ("tsr", "blades"), [(1, (6, 20)), (2, (4, 12)), (3, (3, 6)), (4, (2, 4)), (6, (2, 3)), (12, (1, 2))]
)
def test_jansen_smulders_table_3_1(tsr, blades):
    assert optimum.usual_blades(tsr) == blades


def test_nybroe():
    radius, wind = 0.817, 8.55
    assert judge(220 / 0.7, np.pi * radius**2, wind, "horizontal", 1.2).cp == approx(0.4, rel=0.0025)
    plan = Nybroe(2, radius, 7, wind, Air(), only("NACA 2412"), "linear", given_lift=0.85)
    assert plan.chord(np.array([2 / 3, 1]) * radius) == approx([0.0824, 0.055], abs=0.0003)


def test_jischke():
    def root_and_tip(cl, cd):
        return [math.degrees(methods.most_torque(cl, cd, math.atan2(1, 6 * span))) for span in (0.1, 1)]

    theirs = aerosandbox.Airfoil("naca4424").get_aero_from_neuralfoil(np.degrees(ALPHA), 6e6)
    assert root_and_tip(theirs["CL"], theirs["CD"]) == approx([15.0, 13.6], abs=0.25)
    root, tip = root_and_tip(*only("NACA 4424").polar(1).at(6e6))
    assert 0.8 < tip / root < 1


SVRCEK_TSR = math.pi / 0.5384  # From his advance ratio.
SVRCEK_TABLE_1 = {0.5: 0.00623, 0.6: 0.00635, 0.7: 0.00645, 0.8: 0.00654, 0.9: 0.00660, 1.0: 0.00651}


def test_svrcek_blade_factor_and_one_station():
    assert methods.blade_factor(SVRCEK_TSR, 4) == approx(1.089, abs=0.001)
    around, along = methods.velocities(0.5, 0.00623, SVRCEK_TSR, 1)
    assert (around, along, math.hypot(around, along)) == approx((0.5125, 0.1184, 0.526), abs=2e-4)
    assert math.degrees(math.atan2(along, around)) - 2.66 == approx(10.33, abs=0.03)


def test_svrcek_circulation_and_power():
    best = methods.best_circulation(np.array(list(SVRCEK_TABLE_1)), SVRCEK_TSR, 1, 0.024)
    assert best == approx(list(SVRCEK_TABLE_1.values()), rel=0.06)
    span = np.linspace(0.1, 1, 91)
    circulation = methods.best_circulation(span, SVRCEK_TSR, 1.089, 0.024)
    around, along = methods.velocities(span, circulation, SVRCEK_TSR, 1.089)
    cp = 8 * SVRCEK_TSR**3 * np.trapezoid(circulation * (along - 0.024 * around) * span, span)
    assert (cp, cp * 0.6125 * math.pi * 10.2**2 * 8**3) == approx((0.463, 47.5e3), rel=0.04)


def test_svrcek_blade_carries_the_load_of_his_table_2():
    lineup = Lineup((1.0,), only("Clark Y").families, thickness=(0.23, 0.08))
    plan = Svrcek(4, 10.2, SVRCEK_TSR, 8, Air(), lineup, chord_law=(1.24, 0.478))
    radii = np.array([0.5, 0.7, 0.9]) * 10.2
    assert plan.chord(radii) == approx([0.901, 0.732, 0.562], abs=0.001)
    assert [lineup.shape(span).thickness for span in (0.5, 0.7, 0.9)] == approx([0.1633, 0.13, 0.0966], abs=0.001)
    assert plan.load(radii) / plan.chord(radii) == approx([0.8438, 0.7860, 0.8241], rel=0.06)


def test_rosato_4_5_1_constant_chord_twist_and_vane():
    plan = Planform(2, 2.5, 5, 5.5, Air(), only("E377 mod"), given_lift=1.5, given_attack=math.radians(8))
    middle = np.array([1.25])
    assert plan.chord(middle)[0] == approx(0.335, abs=0.001)
    assert math.degrees(plan.twist(middle)[0]) == approx(6.5, abs=0.05)
    assert rosato_vane_area(5, 0.5, 2) == approx(0.785, abs=0.001)


def test_rosato_4_5_1_speed(run, write):
    spec = write("rotor: {diameter: 5 m, blades: 2, tip_speed_ratio: 5, design_wind: 5.5, airfoil: e377-mod}")
    assert run("size", spec, "--json").json["rotor"]["design_rpm"] == approx(105, abs=0.1)


def test_rosato_7_3_1_pole_and_block():
    drag = ground.pole_drag(Air(density=1.24), 30, 10, (0.168 + 0.089) / 2)
    assert drag == approx(860, abs=1)
    moment = 131 * 10 + drag * 5
    assert moment == approx(5610, abs=5)
    assert moment / Pipe(0.168, 0.004).modulus == approx(68e6, rel=0.003)
    assert ground.empirical_resistance(5000 + 1860 + 500, 0.5, 1.0) == approx(7064)


def test_rosato_table_8_2():
    hours, winds = steady(Weibull(6)).hours, np.arange(4.0, 15)
    assert np.interp([1, 5, 10, 14], WINDS, hours) == approx([374, 1107, 432, 74], abs=1)
    assert np.interp(winds, WINDS, hours) @ (0.61 * winds**3) / 1000 == approx(1962, abs=2)


def test_rosato_8_6_1_shear_and_scale():
    assert at_height(4.5, 50, 20, 0.8) == approx(3.50, abs=0.005)
    assert Weibull(4.5, 1.433).scale == approx(4.955, abs=0.002)


@pytest.mark.parametrize("shape", [1.5, 2, 3])
def test_a_weibull_year_has_its_hours_its_mean_and_its_most_energetic_wind(shape):
    site, winds = Weibull(5, shape), WINDS
    hours = steady(site).hours * WINDS[1]
    assert hours.sum() == approx(8760, rel=1e-3)
    assert hours @ winds / 8760 == approx(5, rel=1e-3)
    assert winds[(hours * winds**3).argmax()] == approx(site.most_energetic, abs=WINDS[1] / 2)
