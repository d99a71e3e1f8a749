"""Shapes that break other tools, the stated limits, and a sample of the long survey."""

from dataclasses import replace

import numpy as np
import pytest
import survey
import trimesh
import yaml
from plausible import plausible
from pytest import approx
from support import example, shared

import windwright
from windwright import InputError
from windwright.aero.horizontal.comparison import compare
from windwright.airfoil.naca import naca
from windwright.catalog.materials import MATERIALS
from windwright.export.solid.mesh import mesh_of
from windwright.parts import solids
from windwright.parts.bench import Bench
from windwright.parts.flat import rectangle
from windwright.parts.frames import at
from windwright.parts.horizontal.turbine import CONSTRUCTIONS
from windwright.parts.machine import model


def sized(write, seed, *keys):
    return windwright.size(windwright.load_spec(write(yaml.safe_dump(plausible(seed))), keys))


def placed_meshes(part):
    return [assert_whole(part.solid).apply_transform(place) for place in part.placements]


def assert_whole(solid):
    mesh = trimesh.Trimesh(*mesh_of("part", solid))
    assert solid.isValid()
    assert mesh.is_volume
    assert mesh.volume == approx(1e9 * solids.volume(solid), rel=0.02)
    return mesh


def assert_carves(spec):
    turbine = windwright.size(spec).turbine
    group = CONSTRUCTIONS["carved"](turbine.blade, spec, Bench(MATERIALS["steel S235"], "blade", "rotor", at()))
    mesh = assert_whole(next(part.solid for part in group.parts if part.id == "blade"))
    assert mesh.volume == approx(1e9 * turbine.blade.volume, rel=0.1)


def coordinates(digits, count, decimals=6):
    shape, x = naca(digits).outline(), (1 + np.cos(np.linspace(0, 2 * np.pi, count))) / 2
    nose = int(shape[:, 0].argmin())
    y = np.r_[np.interp(x[: count // 2], *shape[nose::-1].T), np.interp(x[count // 2 :], *shape[nose:].T)]
    return [f"{a:.{decimals}f} {b:.{decimals}f}\n" for a, b in zip(x, y, strict=True)]


@pytest.mark.parametrize("count", [5, 20, 80])
def test_a_round_root_blends_into_an_airfoil(write, count):
    rows = (
        f"    - "
        f"{{radius: {r:.4f}, chord: {np.interp(r, [0.1, 0.3, 1], [0.07, 0.16, 0.07]):.4f}, twist: {4 / r - 2:.2f}, "
        f"airfoil: {'cylinder' if r < 0.2 else 'NACA 4415'}}}\n"
        for r in np.linspace(0.1, 1, count)
    )
    assert_carves(windwright.load_spec(write("rotor:\n  stations:\n" + "".join(rows))))


def test_a_coarse_reversed_section_beside_a_fine_rounded_one(write):
    write("".join(coordinates("4421", 35)[::-1]), "root.dat")
    write("".join(coordinates("4412", 200, 3)), "tip.dat")
    assert_carves(windwright.load_spec(write("rotor: {diameter: 1.6, airfoil: [root.dat, tip.dat]}")))


@pytest.mark.parametrize(
    "keys",
    [["rotor.airfoil=NACA 0006"], ["rotor.chord=[140 mm, 20 mm]"], ["rotor.twist=[60, 4]", "rotor.tip_speed_ratio=2"]],
    ids=str,
)
def test_extreme_blades(keys):
    assert_carves(example("minimal", "control.type=brake", *keys))


def test_a_helical_bucket_with_a_thin_wall():
    parts = model(windwright.size(example("savonius-helical", "rotor.wall=1.2 mm"))).parts
    assert [assert_whole(part.solid) for part in parts if part.role == "bucket"]


def test_small_holes_in_a_long_part_stay_round():
    plate = solids.extruded(rectangle(1.5, 0.04).drilled(0.003, [(x, 0) for x in (-0.7, 0, 0.7)]), 0.004)
    assert 1500 * 40 * 4 - assert_whole(plate).volume == approx(3 * np.pi * 1.5**2 * 4, rel=0.01)


@pytest.mark.parametrize("name", ["minimal", "darrieus-h", "savonius-drums"])
def test_a_standing_rotor_has_torque_and_no_power(name):
    curve = windwright.curve(example(name), 6, 0)
    assert (curve.cp[0], curve.cq[0] > 0, curve.ct[0] > 0) == (0, True, True)


@pytest.mark.parametrize("keys", [["rotor.diameter=0.1"], ["rotor.diameter=25", "control.type=brake"]], ids=str)
def test_the_ends_of_the_range_end_in_a_design_or_in_advice(keys):
    try:
        design = windwright.size(example("minimal", *keys))
        assert design.passes or design.remedies
    except windwright.DesignError as error:
        assert "rotor." in str(error)


BOMB = "a: &a [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{b}: &{b} [{f'*{a}, ' * 9}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rotor: {diameter: 26}", "outside the 0.1 to 25 m"),
        ("rotor: {diameter: 2, blades: 37}", "outside 1 to 36"),
        ("rotor: {diameter: 20, blades: 6, construction: printed}", "printed segments"),
        (
            "rotor:\n  stations:\n"
            + "".join(f"  - {{radius: {n / 100}, chord: 0.1, twist: 5}}\n" for n in range(1, 600)),
            "stations",
        ),
        ("#" * 2_000_001, "over 2 MB"),
        ("a: " + "[" * 100_000, "nests over 12"),
        ("a: [" + "1, " * 500_000 + "]", "20000 values"),
        (BOMB, "20000 values"),
    ],
    ids=["diameter", "blades", "parts", "stations", "bytes", "depth", "values", "aliases"],
)
def test_past_a_limit_it_refuses(write, text, words):
    with pytest.raises(InputError, match=words):
        windwright.size(windwright.load_spec(write(text)))


@pytest.mark.parametrize(
    ("seed", "words"),
    [
        (218, "does not reach through"),
        (315, "starts only in a strong wind, so it is made with"),
        (582, "long-series"),
        (100, ""),
        (341, ""),
        (387, ""),
        (748, "flange must stand"),
        (17, ""),
        (604, ""),
        (829, "rotor.thickness at 0.21"),
        (895, ""),
    ],
    ids=[
        "cutter's reach",
        "late start",
        "longer cutter",
        "pinned speed",
        "stout guyed mast",
        "dented yaw pipe",
        "deep blades on a flange",
        "thin bolt through a spar",
        "glue under the ribs",
        "thin extrusion",
        "head as tall as the default",
    ],
)
def test_sizing_finds_a_way_round(write, seed, words):
    design = sized(write, seed)
    assert design.passes
    assert words in " ".join(design.warnings)


def test_a_flange_that_is_given_too_short_is_refused(write):
    spec = plausible(748)
    spec["load"]["flange"] = {"length": 20}
    with pytest.raises(InputError, match=r"load.flange.length: the blades would sweep.*It needs \d+ mm"):
        windwright.size(windwright.load_spec(write(yaml.safe_dump(spec))))


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_taper_that_runs_out_before_the_tip(write):
    plan = sized(write, 192).turbine.blade.drawing
    tips = [entry.plan.rotor().chord[-1] for entry in compare(plan)]
    assert len(tips) >= 10
    assert min(tips) > 0


def test_a_darrieus_that_gives_nothing_says_so(write):
    design = sized(write, 516)
    assert design.to_dict()["yield"]["energy_kwh_per_year"] < 1
    assert "gives no power" in " ".join(design.warnings)


def test_a_bucket_wider_than_the_bed_prints_across_its_corners(tmp_path):
    keys = ("rotor.diameter=0.3", "rotor.helix=0", "workshop.printer.bed=[180, 180, 180]")
    windwright.build(example("savonius-helical", *keys), tmp_path, only=["stl"])
    mesh = trimesh.load_mesh(tmp_path / "stl" / "rotor-bucket-segment.stl")
    plan = mesh.convex_hull.vertices[:, :2]
    assert mesh.extents.max() <= 180 < np.linalg.norm(plan[:, None] - plan, axis=2).max()


def test_a_tab_that_grazes_a_milled_blade_leaves_no_fin(write):
    machine = model(sized(write, 626))
    assert_whole(next(part.solid for part in machine.parts if part.id == "blade-blank-back-up"))


def test_a_stout_gin_pole_passes_under_the_guys(write):
    machine = model(sized(write, 341))
    placed = {}
    for part in machine.parts:
        if part.id in ("gin-cap", "turnbuckle", "guy-1"):
            placed[part.id] = placed_meshes(part)
    (cap,) = placed.pop("gin-cap")
    assert len(placed) == 2
    for rigging in placed.values():
        assert all(cap.intersection(each).is_empty for each in rigging)


@pytest.mark.parametrize("seed", [1, 3])
def test_a_sample_of_plausible_specs(tmp_path, seed):
    shared("check_pack.py")
    assert survey.outcome(seed, tmp_path) == ("sound", "")


def test_paths_that_were_written_on_windows(write, tmp_path):
    (tmp_path / "my files").mkdir()
    write("".join(coordinates("4418", 60)), "my files/foil.dat")
    write("item,price,per\nwasher,0.5,each\n", "my files/prices.csv")
    text = "rotor:\n  diameter: 2\n  airfoil: my files\\foil.dat\nworkshop:\n  prices: my files\\prices.csv\n"
    spec = windwright.load_spec(write(text))
    assert spec.rotor.airfoil.families[0].base.thickness == approx(0.18, abs=0.002)
    assert spec.workshop.prices.prices[0].amount == 0.5


def test_a_mould_with_a_long_root_takes_its_dowels(write):
    machine = model(sized(write, 856))
    halves = [assert_whole(part.solid) for part in machine.parts if part.id.startswith("mould-")]
    assert [round(1 - mesh.euler_number / 2) for mesh in halves] == [14, 14]  # Seven holes in each flange.


def test_a_plug_takes_the_pull_of_the_modelled_blade(write):
    design = sized(write, 30)
    machine, blade = model(design), design.turbine.blade
    parts = {part.id: part for part in machine.parts}

    def out(part):
        from_hub = placed_meshes(part)[0].center_mass - machine.rotor_origin
        return np.linalg.norm(np.cross(from_hub, machine.spin_axis)) / 1000

    flying = [part for name, part in parts.items() if name.startswith(("blade-segment", "spar-"))]
    pull = sum(part.mass * out(part) for part in flying if part.id != "spar-plug") * blade.running.top_speed**2
    plug, tube = (assert_whole(parts[name].solid) for name in ("spar-plug", "spar-1"))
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


def test_three_pieces_make_a_bucket_that_no_bed_would_hold(write):
    design = sized(write, 751)
    made, bed = design.turbine.mast.wheel.buckets, 1000 * np.array(design.spec.workshop.printer.bed)
    pieces = [part for part in model(design).parts if part.role == "bucket" and part.process == "print"]
    assert len(pieces) == 3
    assert all((assert_whole(part.solid).extents <= bed).all() for part in pieces)
    meshes = [assert_whole(part.solid).apply_transform(part.placements[0]) for part in pieces]
    assert trimesh.boolean.union(meshes).volume == approx(sum(mesh.volume for mesh in meshes), rel=1e-3)
    layer = trimesh.creation.box([5000, 5000, 1]).apply_translation(meshes[0].centroid)
    cuts = [mesh.intersection(layer).volume for mesh in meshes]
    wall = 1e6 * made.wall * made.rotor.bucket_radius * made.rotor.arc(made.wall)
    assert sum(cuts) == approx(1.2 * wall, rel=0.02)  # Two lips, each a tenth of the arc.


def test_feathered_blades_are_sized_for_the_speed_that_a_storm_gives_them(write):
    design = sized(write, 416)
    rotor, run, gust = design.turbine.rotor, design.turbine.blade.running, design.conditions.wind_class.gust
    feathered, top = replace(rotor, twist=rotor.twist + np.pi / 4), run.top_speed * run.radius
    governed = 1.4 * run.tsr * design.spec.control.wind
    assert design.passes
    assert (feathered.curve(run.air, gust, np.array([governed, top]) / gust).cq > 0).tolist() == [True, False]


def test_a_rotor_that_is_braked_before_it_starts_says_so(write):
    design = sized(write, 256, "rotor.tip_speed_ratio=7")
    assert design.to_dict()["yield"]["energy_kwh_per_year"] == 0
    assert "never runs" in " ".join(design.warnings)
    assert sized(write, 256).to_dict()["yield"]["energy_kwh_per_year"] > 500  # Its speed was left open.


def test_a_dowel_keeps_off_the_creases_of_a_mould(write):
    halves = [part.solid for part in model(sized(write, 176)).parts if part.id.startswith("mould-")]
    assert len(halves) == 2
    assert min(edge.Length() for half in halves for edge in half.Edges()) > 0.01
