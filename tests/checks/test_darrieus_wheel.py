"""What a Darrieus's blades, struts and starter together bring to the mast."""

import functools

import numpy as np
from pytest import approx
from support import DESIGNS, example
from worked import expect

from windwright.aero.vertical.blade import DarrieusBlade
from windwright.aero.vertical.darrieus import DarrieusRotor, Struts
from windwright.aero.vertical.savonius import SavoniusRotor
from windwright.airfoil.library import find_section
from windwright.catalog.stock import Pipe
from windwright.components.darrieus.wheel import WheelRequirements, size_wheel
from windwright.components.darrieus.winds import winds_on
from windwright.components.stands.wheel import SpeedLimit
from windwright.drive.operation import Regime
from windwright.solve.conditions import conditions_for
from windwright.solve.workshop import workshop_of
from windwright.structure.checks import Ledger


@functools.cache
def wheel():
    """Three blades of 2 × 0.2 m at a radius of 1 m, on a mast of 100 mm; their checks; and the push on them alone."""
    spec = example("darrieus-starter", "site.wind_class=IV")
    conditions, limit, ledger = conditions_for(spec, 1), SpeedLimit(Regime(12, 15), top=18, gust=15), Ledger()
    blade = DarrieusBlade(1.0, 2.0, (0.2, 0.2), find_section("NACA 0018", DESIGNS))
    rotor = DarrieusRotor(blade, 3, Struts((-0.6, 0.6), 0.01, None), SavoniusRotor(0.2, 0.9, stages=2))
    needs = WheelRequirements(asked=spec.rotor, conditions=conditions, shop=workshop_of(spec), rotor=rotor, tsr=3)
    made = size_wheel(needs, 2, limit, Pipe(0.1, 0.004), ledger)
    return made, ledger.checks, winds_on(conditions, rotor, 3, limit)[1]


def test_the_starter_needs_100_mm_between_the_hubs():
    made, checks, _ = wheel()
    between = made.arms.places[1] - made.arms.places[0]  # The blade reaches 1 m each way.
    strut = made.arms.strut
    bolt = strut.bolt.length_through(strut.bar.thickness + made.arms.hub) + strut.bolt.head
    # At each end: half a strut, a bolt that stands over its hole, and 60 mm for the starter's plates and hub.
    free = 2 * (strut.bar.thickness / 2 + bolt + 0.06)
    assert free > 0.25
    expect(checks, "starter between the hubs", "fit", demand=0.1, capacity=between - free)


def test_the_storm_meets_one_standing_blade_flat_on_and_two_at_60_degrees():
    blades, starter = 1.5 * (1 + 2 * 0.5) * 2 * 0.2, (2.3 + 1.2) / 2 * 0.4 * 0.9
    assert wheel()[2].parked.force == approx(0.6125 * 42**2 * (blades + starter), rel=2e-3)


def test_the_mast_and_the_struts_drag_in_every_wind():
    made, _, bare = wheel()
    area = 1.2 * 0.1 * np.ptp(made.arms.places) + 6 * 1.0 * made.arms.strut.bar.thickness
    for name, wind in (("running", 8.4), ("at_top", 15), ("parked", 42)):
        assert getattr(made.pushes, name).force - getattr(bare, name).force == approx(0.6125 * wind**2 * area)
