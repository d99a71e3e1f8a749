"""Shapes that break CAD kernels and meshers still give whole solids."""

import numpy as np
import pytest
import trimesh
from awkward import assert_whole, sized
from manifold3d import Manifold
from pytest import approx
from support import LONG_ONLY, example

import windwright
from windwright.airfoil.naca import naca
from windwright.cad.solids import solid_of
from windwright.catalog.materials import MATERIALS
from windwright.components.blades import moulds
from windwright.components.blades.moulded import make_moulded
from windwright.components.drives.tray import Tray, folded
from windwright.model import shapes as solids
from windwright.model.bench import Bench
from windwright.model.flat import rectangle
from windwright.model.frames import at


def assert_carves(spec):
    design = windwright.size(spec)
    mesh = assert_whole(design.assembly.by_id["blade"].shape)
    assert mesh.volume == approx(1e9 * design.turbine.blade.volume, rel=0.1)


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
    parts = windwright.size(example("savonius-helical", "rotor.wall=1.2 mm")).assembly.parts
    buckets = [assert_whole(part.shape) for part in parts if part.role == "bucket"]
    assert len(buckets) >= 1


def test_small_holes_in_a_long_part_stay_round():
    plate = solids.extruded(rectangle(1.5, 0.04).drilled(0.003, [(x, 0) for x in (-0.7, 0, 0.7)]), 0.004)
    assert 1500 * 40 * 4 - assert_whole(plate).volume == approx(3 * np.pi * 1.5**2 * 4, rel=0.01)


def test_a_bucket_wider_than_the_bed_prints_across_its_corners(tmp_path):
    keys = ("rotor.diameter=0.3", "rotor.helix=0", "workshop.printer.bed=[180, 180, 180]")
    windwright.build(example("savonius-helical", *keys), tmp_path, only=["stl"])
    mesh = trimesh.load_mesh(tmp_path / "stl" / "rotor-bucket-segment.stl")
    plan = mesh.convex_hull.vertices[:, :2]
    assert mesh.extents.max() <= 180 < np.linalg.norm(plan[:, None] - plan, axis=2).max()


def test_three_pieces_make_a_bucket_that_no_bed_would_hold():
    design = sized("wide-printed-bucket")
    made, bed = design.turbine.mast.wheel.buckets, 1000 * np.array(design.spec.workshop.printer.bed)
    pieces = [part for part in design.assembly.parts if part.role == "bucket" and part.process == "print"]
    assert len(pieces) == 3
    assert all((assert_whole(part.shape).extents <= bed).all() for part in pieces)
    meshes = [assert_whole(part.shape).apply_transform(part.placements[0]) for part in pieces]
    assert trimesh.boolean.union(meshes).volume == approx(sum(mesh.volume for mesh in meshes), rel=1e-3)
    layer = trimesh.creation.box([5000, 5000, 1]).apply_translation(meshes[0].centroid)
    cuts = [mesh.intersection(layer).volume for mesh in meshes]
    wall = 1e6 * made.wall * made.rotor.bucket_radius * made.rotor.arc(made.wall)
    assert sum(cuts) == approx(1.2 * wall, rel=0.02)  # Two lips, each a tenth of the arc.


@LONG_ONLY
def test_a_tab_that_grazes_a_milled_blade_leaves_no_fin():
    machine = sized("grazing-tab").assembly
    assert_whole(next(part.shape for part in machine.parts if part.id == "blade-blank-back-up"))


def mould_halves(design):
    group = make_moulded(design.turbine.blade, Bench(MATERIALS["steel S235"], "blade", "rotor", at()))
    return [next(part.shape for part in group.parts if part.id == f"mould-{side}") for side in ("face", "back")]


@LONG_ONLY
def test_a_mould_with_a_long_root_takes_its_dowels():
    for half in mould_halves(sized("long-rooted-mould")):
        assert round(1 - assert_whole(half).euler_number / 2) == 14  # Seven holes in each flange.
        assert {face.geomType() for face in solid_of(half).Faces() if face.innerWires()} == {"PLANE"}


def dowels_to_creases(half):
    """From the middle of each dowel to each crease, in mm. Creases run across the flange to its rim."""
    half = solid_of(half)
    rim = half.BoundingBox().ymax
    creases = np.array([corner.X for corner in half.Vertices() if abs(corner.Y - rim) < 1e-3])
    dowels = np.array([edge.arcCenter().x for edge in half.Edges() if edge.geomType() == "CIRCLE"])
    return np.abs(dowels[:, None] - creases).ravel()


@LONG_ONLY
def test_a_dowel_keeps_off_the_creases_of_a_mould(monkeypatch):
    design = sized("creased-mould")
    gaps = dowels_to_creases(mould_halves(design)[0])
    radius = gaps[np.abs(gaps - 4).argmin()]  # Of a dowel whose hole would just touch a crease.
    monkeypatch.setattr(moulds, "_KEY", 2 * radius / 1000)
    for half in mould_halves(design):
        assert np.abs(dowels_to_creases(half) - radius).min() > 0.1
        assert min(edge.Length() for edge in solid_of(half).Edges()) > 0.01


@pytest.mark.parametrize("beside", [1.5, 2.5])
def test_a_beam_that_passes_close_by_a_guards_wall_does_not_slit_its_fold(beside):
    tray = Tray(length=200, width=100, depth=50, thickness=1.5)
    beam = Manifold.cube((150, 40, 200)).translate((-60, 50 + beside, -100))
    flat, shape = folded(tray, [beam], [])
    assert flat.area_and_centre[0] == approx(200 * 100 + 2 * (200 + 100) * 48.5, rel=1e-4)
    assert_whole(shape)
