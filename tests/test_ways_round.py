"""Where the usual choice would fail, sizing finds another, and says so if the builder must know."""

import re
from dataclasses import replace

import numpy as np
import pytest
import steps
import trimesh
from awkward import assert_whole, placed_meshes, sized, spec_of
from pytest import approx
from support import LONG_ONLY, OWN_SIZES, long

import windwright
from windwright import DesignError, InputError
from windwright.catalog.stock import SQUARE_TUBES
from windwright.components.blades import ribbed
from windwright.components.blades.spar import root_blocks
from windwright.model.bench import Bench
from windwright.model.flat import disc
from windwright.model.frames import at
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.solve.assemble import refuse_empty_plates


def said(design):
    return " ".join([*design.warnings, *design.notes])


def assert_passes_as_asked(design):
    """Slowing the rotor cures most things, and would hide the loss of the cure that is being tested."""
    assert design.passes
    assert "With the usual values" not in said(design)


def worst_use(design, part):
    return max(check.utilisation for check in design.checks if check.part == part)


def test_a_blade_too_deep_for_the_cutter_is_milled_from_a_thinner_plank():
    design = sized("deep-milled-blade")
    assert design.passes
    assert "does not reach through" in said(design)
    assert design.to_dict()["rotor"]["root_thickness_m"] <= 0.060 - 0.008 / 2  # The usual reach, less the ball.


def test_a_blade_that_needs_its_depth_asks_for_a_longer_cutter():
    design = sized("long-cutter")
    assert design.passes
    assert 60 < float(re.search(r"must reach (\d+) mm deep, which takes a long-series", said(design))[1]) <= 100


def test_a_rotor_that_hardly_starts_is_eased_and_yields_more():
    eased, usual = sized("late-starter"), sized("late-starter", "control.wind=11")
    assert (eased.passes, usual.passes) == (True, True)
    assert "starts late, so it is made with" in said(eased)
    after, before = (each.to_dict()["yield"] for each in (eased, usual))
    assert after["starting_wind_m_s"] < before["starting_wind_m_s"]
    assert after["energy_kwh_per_year"] > before["energy_kwh_per_year"]


def test_an_extrusion_that_may_be_neither_slowed_nor_thickened_is_widened():
    design = sized("wide-extrusion")
    rotor = design.to_dict()["rotor"]
    assert design.passes
    assert rotor["stations"][-1]["chord_m"] > rotor["diameter_m"] / 2 / 4  # Other blades stop at a quarter.


def test_an_extrusion_too_thin_for_its_stub_is_thickened():
    design = sized("thin-extrusion")
    told, tip = re.search(r"rotor\.thickness at (0\.\d+)", said(design)), design.to_dict()["rotor"]["stations"][-1]
    assert design.passes
    assert 0.15 < float(told[1]) == approx(tip["thickness_m"] / tip["chord_m"], abs=0.002)


def test_a_spar_takes_a_thinner_bolt_whose_hole_weakens_it_less():
    design = sized("thin-spar-bolt")
    spar = design.turbine.blade.spar
    fitting = [
        joint.bolt.diameter
        for _, joint in root_blocks(spar.steps[0].pipe, blades=2, opening=0.03, size=None, shop=USUAL_WORKSHOP)
    ]
    assert_passes_as_asked(design)
    assert spar.joint.bolt.diameter < max(fitting)


@LONG_ONLY
def test_a_spar_stays_stout_where_the_ribs_need_its_glue(monkeypatch):
    monkeypatch.setattr(ribbed, "_RIBS", ribbed._RIBS[:1])  # More and thicker ribs are the first cure.
    design = windwright.size(spec_of("glued-ribs"))
    assert_passes_as_asked(design)
    assert design.turbine.blade.cladding.grips
    assert 0.5 < worst_use(design, "glue on the spar") <= 1


def test_a_plug_takes_the_pull_of_the_modelled_blade():
    design = sized("thin-spar-bolt")
    machine, blade = design.assembly, design.turbine.blade
    parts = {part.id: part for part in machine.parts}

    def out(part):
        from_hub = placed_meshes(part)[0].center_mass - machine.rotor_origin
        return np.linalg.norm(np.cross(from_hub, machine.spin_axis)) / 1000

    flying = [part for name, part in parts.items() if name.startswith(("blade-segment", "spar-"))]
    pull = sum(part.mass * out(part) for part in flying if part.id != "spar-plug") * blade.running.top_speed**2
    plug, tube = (assert_whole(parts[name].shape) for name in ("spar-plug", "spar-1"))
    across, _, length = plug.extents / 1000
    glued = np.pi * across * (length - 3 * blade.joint.bolt.diameter)
    glue = next(check for check in design.checks if check.part == "spar's plug: glue")
    assert design.passes
    assert glue.demand == approx(3 * pull / glued, rel=0.08)

    # A bolt that is pushed a little off centre meets the plug, and not the tube.
    def struck(mesh):
        bolt = trimesh.creation.cylinder(500 * blade.joint.bolt.hole, 100)
        bolt.apply_transform(trimesh.transformations.rotation_matrix(np.pi / 2, [1, 0, 0]))
        bolt.apply_translation([0, 0, mesh.bounds[0, 2] + 3000 * blade.joint.bolt.diameter + 0.5])
        return not mesh.intersection(bolt).is_empty

    assert (struck(plug), struck(tube)) == (True, False)


@LONG_ONLY
def test_an_arm_that_would_dent_every_yaw_pipe_is_widened():
    design = sized("dented-yaw-pipe")
    narrower = max(tube.size for tube in SQUARE_TUBES if tube.size < design.turbine.head.frame.size)
    assert_passes_as_asked(design)
    assert worst_use(sized("dented-yaw-pipe", f"support.frame={1000 * narrower:g}"), "yaw pipe at the arm") > 1


def test_deep_blades_ask_for_a_longer_flange_and_refuse_a_short_one():
    design = sized("deep-blades-on-a-flange")
    needed = re.search(r"flange must stand (\d+) mm", said(design))[1]
    assert design.passes
    with pytest.raises(InputError, match=rf"load.flange.length: the blades would sweep.*It needs {needed} mm"):
        sized("deep-blades-on-a-flange", "load.flange.length=20")


@LONG_ONLY
def test_a_tall_head_raises_the_default_height_but_not_one_that_is_given():
    design = sized("tall-pumping-head")
    usual = 3.6  # Half of the rotor's 1.89 m, and 1.2 m and three quarters of that height for its drive.
    assert design.passes
    assert design.to_dict()["support"]["hub_height_m"] > usual
    with pytest.raises(DesignError, match="leaves no room for a pole"):
        sized("tall-pumping-head", f"support.height={usual}")


@LONG_ONLY
def test_a_stout_mast_spreads_its_guys_and_its_gin_pole_passes_under_them():
    design = sized("stout-guyed-mast")
    guys = design.to_dict()["support"]["guys"]
    assert design.passes
    assert guys["radius_m"] > 0.6 * guys["levels"][-1]["height_m"] + 0.1  # The usual rule, and its rounding.
    parts = {part.id: part for part in design.assembly.parts}
    (cap,) = placed_meshes(parts["gin-cap"])
    rigging = placed_meshes(parts["turnbuckle"]) + placed_meshes(parts["guy-1"])
    assert len(rigging) >= 8
    assert all(cap.intersection(each).is_empty for each in rigging)


def test_a_tilt_backs_frame_is_sized_by_its_strength_and_not_by_its_bolt():
    design = sized("stormy-tilt-back")
    assert_passes_as_asked(design)
    assert max(worst_use(design, part) for part in ("tilt post", "frame spine")) > 0.6
    assert design.turbine.head.riser < design.turbine.rotor.radius


def test_a_steep_hinge_stands_back_from_the_side_vane():
    design = sized("steep-hinge-by-a-side-vane")
    assert_passes_as_asked(design)
    assert 0.3 < worst_use(design, "furled vane to side vane") <= 1


CROWDED = [
    "heavy-helix",
    "caliper-by-a-wide-cap",
    "fast-wide-discs",
    "thick-walled-deck",
    "caliper-by-a-wide-hub",
    "guard-by-a-side-arm",
    "thick-sheet-brackets",
    "starter-over-strut-bolts",
    "coupling-behind-a-pad",
    "long-caliper-screws",
    "wide-boom",
    "thick-brackets",
]


@pytest.mark.parametrize("name", CROWDED)
@pytest.mark.parametrize("sizes", [(), long(("workshop.stock.size_price=",))], ids=["own-sizes", "shared-sizes"])
def test_stout_parts_leave_room_for_the_bolts_and_welds_beside_them(name, sizes):
    design = sized(name, *sizes)
    assert design.passes
    assert steps.faults_of(design) == []


def test_a_mast_of_no_given_height_is_tall_enough_for_its_guys():
    many_guys = ("control.type=furling", "support.guys.levels=5")
    with pytest.raises(InputError, match="leaves no room for guys under the rotor") as refusal:
        sized("stormy-tilt-back", *many_guys, "support.height=6.5")
    enough = float(re.search(r"Give ([\d.]+) m", str(refusal.value))[1])
    design = sized("stormy-tilt-back", *many_guys)
    assert design.passes
    assert design.conditions.hub_height == enough


def test_a_wheel_takes_thicker_spokes_before_unusual_bolts():
    design = sized("thin-walled-spokes")
    members = design.turbine.blade.layout.members
    assert_passes_as_asked(design)
    assert members.bolt.diameter <= 0.012 and members.spoke.wall > 0.002
    assert design.turbine.blade.needs.overhang >= design.turbine.overhang


def test_a_braked_rotor_turns_on_a_trailer_hub_which_is_lighter_than_a_shaft():
    braked = ("control.type=brake", "rotor.diameter=3")
    on_hub, on_shaft = sized("stormy-tilt-back", *braked), sized("stormy-tilt-back", *braked, "load.mount=shaft")
    assert on_hub.passes and on_shaft.passes
    assert "trailer-hub" in on_hub.assembly.by_id
    assert on_hub.totals.head < 0.85 * on_shaft.totals.head


def test_a_head_that_fails_is_named_before_the_height_that_its_size_would_need():
    design = sized(
        "stormy-tilt-back", "rotor.blades=5", "rotor.tip_speed_ratio=4", "control.wind=7", "support.height=5"
    )
    assert not design.passes
    assert design.checks[0].subject.startswith("tilt-back")
    assert design.conditions.hub_height == 5


def test_a_calipers_screws_end_above_the_beam_under_its_cap():
    parts = sized("caliper-over-a-beam", "workshop.stock.size_price=").assembly.by_id
    screw, beam = (placed_meshes(parts[name])[0].bounds for name in ("caliper-screw", "lower-beam"))
    assert beam[0, 0] < screw[0, 0] < beam[1, 0]
    assert screw[0, 2] >= beam[1, 2]


def test_eight_fast_sheet_blades_have_no_rings_and_give_as_much_power_as_six(write):
    def design_with(blades):
        rotor = f"{{diameter: 2, blades: {blades}, tip_speed_ratio: 2, construction: sheet}}"
        return windwright.size(windwright.load_spec(write(f"scope: rotor\nrotor: {rotor}"), [OWN_SIZES]))

    eight, six = design_with(8), design_with(6)
    assert eight.passes
    assert "outer-ring" not in {part.id for part in eight.assembly.parts}
    assert eight.curve.peak_cp > 0.95 * six.curve.peak_cp


def test_a_root_block_is_made_longer_before_stout_bolts_make_it_wider():
    design = sized("crushed-root-block")
    spar = design.turbine.blade.spar
    assert design.passes
    assert spar.joint.bolt.diameter < spar.steps[0].pipe.size / 4


def test_a_guard_reaches_toward_the_rotor_for_its_studs_if_it_finds_no_place_behind():
    design = sized("guard-between-tilt-ears")
    assert any(part.role == "guard" for part in design.assembly.parts)
    assert not [fault for fault in steps.faults_of(design) if "guard" in fault]


@LONG_ONLY
def test_a_sail_whose_spar_takes_most_of_its_power_is_slowed(write):
    path = write("format: 2\nrotor: {diameter: 3, construction: sail}\nsite: {mean_wind: 5.2}")
    eased, usual = (
        windwright.size(windwright.load_spec(path, [OWN_SIZES, *more])) for more in ([], ["rotor.tip_speed_ratio=6"])
    )
    assert "gives little power, so it is made with" in said(eased)
    assert eased.operation.energy > 1.2 * usual.operation.energy


def test_a_plate_that_is_smaller_than_its_hole_is_refused():
    machine, bench = sized("heavy-helix").assembly, Bench(USUAL_WORKSHOP.steel, "head", "fixed")
    refuse_empty_plates(machine)
    bench.plate("Cap", disc(0.1).drilled(0.11), 0.01, [at()])
    with pytest.raises(DesignError, match="The cap is too small for the parts that pass through it"):
        refuse_empty_plates(replace(machine, ground=(bench.group("Extra"),)))
