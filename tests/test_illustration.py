"""The pictures of the steps, on joints that are small enough to judge by eye."""

import numpy as np
import pytest
import trimesh
from pytest import approx

from windwright.catalog.fasteners import BOLTS
from windwright.catalog.materials import MATERIALS
from windwright.catalog.stock import round_bar
from windwright.export.drawing.figure import Circle, Figure
from windwright.export.drawing.scene import Copy, shape_of
from windwright.export.illustration import framing
from windwright.export.illustration.marks import RADIUS, add_balloons
from windwright.export.illustration.panels import panels
from windwright.export.illustration.parting import Piece, draw_back, fastener_pieces, solid_pieces
from windwright.model import shapes
from windwright.model.assembly import Assembly
from windwright.model.bench import Bench
from windwright.model.flat import disc
from windwright.model.frames import at
from windwright.model.joint import Stage
from windwright.solve.access import Ways
from windwright.solve.steps import steps_of
from windwright.structure.statics import X, Z


@pytest.fixture
def bench():
    return Bench(MATERIALS["steel S235"], "head", "fixed")


def assembly_of(bench):
    return Assembly(support=(bench.group("Rig"),), head=(), ground=(), rotor_origin=np.zeros(3), spin_axis=X, views={})


def copies_of(part):
    mesh = part.shape.mesh.to_mesh64()
    shape = shape_of(trimesh.Trimesh(mesh.vert_properties, mesh.tri_verts, process=False))
    return [Copy(part, shape, matrix) for matrix in part.placements]


@pytest.mark.parametrize("side", [1, -1])
def test_a_bolted_joint_parts_along_its_bolt_in_the_order_of_fitting(bench, side):
    """The cover lies above the base or below it, and the bolt goes in through the cover."""
    for name, level in (("Base", 0), ("Cover", side * 0.01)):
        bench.plate(name, disc(0.1).drilled(0.011), 0.01, [at(level * Z)])
    bench.bolts("Cover", BOLTS["M10"], [at((0.005 + side * 0.015) * Z, z=-side * Z)], 0.02)
    copies = {part.id: copies_of(part) for part in bench.parts}
    named, ways = [copy for each in copies.values() for copy in each], Ways(assembly_of(bench))
    pieces = solid_pieces({"cover": frozenset(["cover"])}, frozenset(["base"]), copies=copies, named=named, ways=ways)
    pieces += fastener_pieces(named[2:], named)
    draw_back(pieces, named, 100)
    assert np.array([piece.shift[:2] for piece in pieces]) == approx(0)
    spans = [(*sorted(side * named[0].bounds[:, 2]), "base")]
    spans += [(*sorted(side * (each.copies[0].bounds + each.shift)[:, 2]), each.copies[0].part.id) for each in pieces]
    lows, highs, names = zip(*sorted(spans), strict=True)
    assert names == ("cover-nut", "cover-washer", "base", "cover", "cover-washer", "cover-bolt")
    assert (np.array(lows[1:]) > np.array(highs[:-1]) + 2).all()


def test_a_ring_comes_off_the_open_end_of_its_pin_though_the_other_is_nearer(bench):
    """The joint does not name the deck that closes the nearer end."""
    bench.tube("Pin", round_bar(0.02), 0.2, [at()])
    bench.plate("Deck", disc(0.1), 0.01, [at(-0.01 * Z)])
    bench.plate("Ring", disc(0.05).drilled(0.021), 0.005, [at()])
    copies, ways = {part.id: copies_of(part) for part in bench.parts}, Ways(assembly_of(bench))
    named, base = copies["pin"] + copies["ring"], frozenset(["pin", "deck"])
    (ring,) = solid_pieces({"ring": frozenset(["ring"])}, base, copies=copies, named=named, ways=ways)
    assert ring.way == approx(Z)


@pytest.mark.parametrize("normal", [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, -1)])
def test_a_part_on_a_wall_is_seen_from_its_own_side(bench, normal):
    normal = np.array(normal, dtype=float)
    (wall,) = copies_of(bench.plate("Wall", disc(2), 0.01, [at(z=normal)]))
    (boss,) = copies_of(bench.plate("Boss", disc(0.05), 0.02, [at(0.01 * normal, z=normal)]))
    assert framing.best_basis([(boss, 20 * normal)], [wall, boss], [normal])[2] @ normal > 0.3


def test_bolts_on_a_flange_are_one_site_and_those_at_a_beams_ends_are_two():
    def boxes(places):
        return np.array([[(x, 0, 0), (x + 20, 20, 60)] for x in places], dtype=float)

    assert len(framing.sites(boxes([0, 100, 200, 300]))) == 1
    assert [box[:, 0].tolist() for box in framing.sites(boxes([0, 100, 3000, 3100]))] == [[0, 120], [3000, 3120]]


def test_crowded_balloons_keep_apart_and_on_the_picture():
    figure = Figure(118, 60)
    add_balloons(figure, {n: np.array([2.0 + n % 4, -2.0 - n // 4]) for n in range(12)})
    places = np.array([complex(m.x, m.y) for m in figure.marks if isinstance(m, Circle) and m.radius == RADIUS])
    assert np.abs(places[:, None] - places)[np.triu_indices(12, 1)].min() > 2 * RADIUS
    assert min(places.real.min(), -places.imag.max()) >= RADIUS


def test_each_joint_has_a_panel_and_advice_stays_with_the_joint_before_it(bench):
    a, b, c = (bench.plate(name, disc(0.1), 0.01, [at()]) for name in "ABC")
    bench.join("fit", "first", [a, b], "Join them.", unchecked="Light.", caution="Mind your fingers.")
    bench.advise(Stage.FIT, "Oil it.")
    bench.join("fit", "second", [b, c], "Add the third.", unchecked="Light.")
    assembly = assembly_of(bench)
    first, second = (each for each in panels(assembly, steps_of(assembly)) if each.step.stage is Stage.FIT)
    assert [each.words for each in first.operations.values()] == ["Mind your fingers. Join them.", "Oil it."]
    assert (list(second.operations), first.bodies.of("b"), second.bodies.of("b")) == ([3], {"b"}, {"a", "b"})


def test_a_caliper_comes_off_across_its_screws_though_the_joint_does_not_name_the_disc_in_its_jaws(bench):
    bench.plate("Seat", disc(0.3), 0.01, [at(-0.01 * Z)])
    bench.plate("Disc", disc(0.2), 0.005, [at(0.03 * Z)])
    body = shapes.shifted(shapes.block(0.06, 0.04, 0.06), (0.1, 0, 0))
    jaws = shapes.lifted(shapes.cylinder(0.204, 0.007), 0.029)
    bench.bought("Caliper", "caliper", shapes.cut(body, jaws), [at()], 1.0)
    bench.screws("Caliper", BOLTS["M6"], [at((0.12, 0, -0.01))], 0.01)
    copies, ways = {part.id: copies_of(part) for part in bench.parts}, Ways(assembly_of(bench))
    named, base = copies["seat"] + copies["caliper"] + copies["caliper-screw"], frozenset(["seat", "disc"])
    (caliper,) = solid_pieces({"caliper": frozenset(["caliper"])}, base, copies=copies, named=named, ways=ways)
    assert caliper.way[2] == approx(0)


def test_like_parts_that_lie_side_by_side_are_drawn_back_together(bench):
    bench.plate("Base", disc(0.3), 0.01, [at(-0.01 * Z)])
    bench.plate("Tile", disc(0.05), 0.01, [at(0.05 * n * X) for n in range(3)])
    base, tiles = map(copies_of, bench.parts)
    pieces = [Piece([tile], Z) for tile in tiles]
    draw_back(pieces, base + tiles, 100)
    assert [piece.distance for piece in pieces] == approx([pieces[0].distance] * 3)
