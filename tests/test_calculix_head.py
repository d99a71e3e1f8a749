"""The plywood hub, a magnet disc, a tail's stops, and a joint of square tubes, solved again by CalculiX."""

import itertools
import subprocess
import sys

import numpy as np
import pytest
import shapely
from support import LONG_ONLY, ROOT, long, program
from worked import find

from windwright.catalog.fasteners import BOLTS
from windwright.catalog.stock import SquareTube
from windwright.components.alternators.discs import size_discs
from windwright.components.protection.buffer import Buffer
from windwright.components.protection.tail_stops import Stops
from windwright.drive.magnetics import pull
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.structure.cases import SPINNING, YAW_STUCK, YAWING
from windwright.structure.checks import Ledger
from windwright.structure.square_joints import square_wall_check

sys.path.insert(0, str(ROOT / "tests" / "checks"))
from test_light_head import WIDE
from test_plywood_hub import FLAP, plywood_hub

STEEL = ("*ELASTIC", "210e9,0.3")
# Typical of birch plywood, which is fifty times softer in shear between its plies than it is along them.
PLYWOOD = ("*ELASTIC,TYPE=ENGINEERING CONSTANTS", "9e9,9e9,1e9,0.05,0.3,0.3,620e6,200e6", "200e6,0")


def run(folder, points, lines):
    """Solves a deck on these nodes, and gives each node's move and force at the end."""
    nodes = (f"{n},{x:.7f},{y:.7f},{z:.7f}" for n, (x, y, z) in enumerate(points, 1))
    deck = ["*NODE,NSET=ALL", *nodes, *lines, "*NODE PRINT,NSET=ALL,FREQUENCY=999", "U,RF", "*END STEP"]
    (folder / "job.inp").write_text("\n".join(deck) + "\n")
    subprocess.run([program("ccx"), "job"], cwd=folder, capture_output=True, check=True)
    rows = [line.split() for line in (folder / "job.dat").read_text().splitlines()]
    table = np.array([row[1:] for row in rows if len(row) == 4 and row[0].isdigit()], dtype=float)
    return table[-2 * len(points) : -len(points)], table[-len(points) :]


def plate(folder, radii, thickness, held, loads, elastic=STEEL):
    """A plate on `radii`, which is (rays, rings). `held` and `loads` take its points, and act along z.

    `held` gives for each point the first direction that is held: 1 for all, 3 for z, or 0 for none.
    """
    turn = np.exp(2j * np.pi * np.arange(len(radii)) / len(radii))[:, None] * radii
    grid = np.stack([np.stack([turn.real, turn.imag, 0 * radii + z], -1) for z in (-thickness / 2, thickness / 2)])
    points, number = grid.reshape(-1, 3), np.arange(1, grid[..., 0].size + 1).reshape(grid.shape[:3])
    ahead = np.roll(number, -1, axis=1)
    corners = [
        each for z in (0, 1) for each in (number[z, :, :-1], number[z, :, 1:], ahead[z, :, 1:], ahead[z, :, :-1])
    ]
    lines = ["*ELEMENT,TYPE=C3D8I,ELSET=BODY"]
    lines += [",".join(map(str, [n, *each])) for n, each in enumerate(np.stack(corners, -1).reshape(-1, 8), 1)]
    lines += ["*MATERIAL,NAME=M", *elastic, "*SOLID SECTION,ELSET=BODY,MATERIAL=M", "*BOUNDARY"]
    lines += [f"{n},{first},3" for n, first in enumerate(held(points), 1) if first]
    lines += ["*STEP", "*STATIC", "*CLOAD", *(f"{n},3,{each:.6e}" for n, each in enumerate(loads(points), 1) if each)]
    return points, *run(folder, points, lines)


@pytest.mark.parametrize("blades", [3, long(5), 6])
@pytest.mark.parametrize("pattern", ["yawing", "one blade", "thrust"])
def test_the_plywood_beside_its_rings(tmp_path, pattern, blades):
    """Each root bends the plate by its share of the flap. The plate is held rigid inside a circle."""
    hub, checks = plywood_hub(blades=blades)
    angles, first_row = 2 * np.pi * np.arange(blades) / blades, hub.needs.blade.joint.rows[0]
    shares = {"yawing": np.cos(angles), "one blade": angles == 0, "thrust": np.ones(blades)}[pattern]
    thickness, rays = hub.layers.thickness, np.exp(2j * np.pi * np.arange(72) / 72)
    lines = (shapely.LineString([(0, 0), (each.real, each.imag)]) for each in rays)
    rim = np.array([shapely.Polygon(hub.outline).intersection(line).length for line in lines])

    def rocked(points):
        forces = np.zeros(len(points))
        for angle, share in zip(angles, shares, strict=True):
            along = (points[:, 0] + 1j * points[:, 1]) * np.exp(-1j * angle)
            under = (along.real > first_row - 0.02) & (abs(along.imag) < 0.085)
            lever = under * (along.real - along.real[under].mean())
            forces += share * FLAP * lever / (lever @ lever)
        return forces

    def along_a_circle(radius):
        """The greatest shear and moment on each metre of it."""

        def inside(points):
            return (np.hypot(*points[:, :2].T) < radius + 1e-6).astype(int)

        points, _, forces = plate(tmp_path, np.linspace(radius, rim, 17).T, thickness, inside, rocked, PLYWOOD)
        lower, upper = forces[inside(points) > 0].reshape(2, -1, 3)
        radial = np.real((upper - lower)[:, :2] @ [1, 1j] / rays)
        pitch = 2 * np.pi * radius / len(rays)
        return abs(lower + upper)[:, 2].max() / pitch, abs(radial).max() * thickness / 2 / pitch

    # The shaft's own checks are for half a flap from each blade, and a little weight.
    assert hub.needs.loads[0].moment_at(0.1) == pytest.approx(blades / 2 * FLAP, rel=0.05)
    shear = 3 * 1.5 * along_a_circle(hub.ring_radius + thickness / 2)[0] / thickness
    bending = 3 * 6 * along_a_circle(hub.ring_radius)[1] / thickness**2
    checked = max(
        find(checks, "rear hub plate: centre", YAWING).demand, find(checks, "rear hub plate: arms", SPINNING).demand
    )
    least = 0.1 if blades == 3 else 0  # More blades raise the moment that is checked, but not one blade's share.
    assert least < shear / find(checks, "rear hub plate: shear", YAWING).demand <= 1
    assert 0.5 < bending / checked <= 1


def test_a_magnet_disc_on_its_stops(tmp_path):
    """It rests on each stop at a point, and on six studs that do not clamp it."""
    discs = size_discs(WIDE, top_speed=70, shop=USUAL_WORKSHOP, ledger=Ledger(), core=0.12)
    stops, rays, magnets = discs.stops, 12 * discs.stops.count, WIDE.magnets
    rings = np.r_[np.linspace(0.08, 0.1025, 3)[:-1], np.linspace(0.1025, stops.radius, 7)[:-1]]
    rings = np.r_[
        rings, np.linspace(stops.radius, magnets.radius, 6)[:-1], np.linspace(magnets.radius, WIDE.disc_radius, 4)
    ]

    def on(points, radius, count):
        place = points[:, 0] + 1j * points[:, 1]
        return (abs((place / radius) ** count - 1) < 1e-3) & (points[:, 2] < 0)

    def held(points):
        studs = on(points, 0.1025, 6)
        first = 3 * (studs | on(points, stops.radius, stops.count))
        first[np.flatnonzero(studs)[:2]] = 1
        return first

    def pulled(points):
        return -pull(magnets) / rays * on(points, magnets.radius, rays)

    _, moves, _ = plate(tmp_path, np.tile(rings, (rays, 1)), discs.thickness, held, pulled)
    assert 0.7 < abs(moves[:, 2]).max() / discs.dish <= 1


@LONG_ONLY
@pytest.mark.parametrize("subject", ["hinge-deck", "hinge-lug"])
def test_the_plates_of_a_tails_stops_hardly_yield_under_what_they_may_bear(tmp_path, subject):
    """The deck is held round its pin, and the lug under its sleeve. A buffer presses on an edge, off its middle."""
    stops = Stops(buffer=Buffer(size=0.05, stud=BOLTS["M8"]), sleeve=0.0889, travel=1.7, plate=0.01)
    (check,) = (each for each in stops.checks(1.0, USUAL_WORKSHOP.steel) if each.subject == subject)
    force, cell = 3 / check.utilisation / stops.radius, 0.004
    outline, place, behind, held = (
        (stops.deck_outline, stops.faces(0)[0], -0.06, 0.038)
        if subject == "hinge-deck"
        else (stops.lug_outline, stops.strikers(0)[0], 0.01, 0.044)
    )
    # Turned so that the loaded edge lies along x = 0, with the plate toward +x.
    inward = np.sign(behind) * place[:2, 2]
    axes, origin = np.array([inward, [-inward[1], inward[0]]]), place[:2, 3] / 1000 + behind * place[:2, 2]
    shape, pin = shapely.Polygon((outline - origin) @ axes.T), -origin @ axes.T
    numbers, bricks = {}, []
    for i, j, k in itertools.product(range(-40, 45), range(-70, 70), range(3)):
        if shapely.contains_xy(shape, (i + 0.5) * cell, (j + 0.5) * cell):
            corners = [(i + a, j + b, k + c) for c in (0, 1) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
            bricks.append([numbers.setdefault(each, len(numbers) + 1) for each in corners])
    points = np.array(list(numbers)) * [cell, cell, 0.01 / 3] - [0, 0, 0.005]
    edge = (abs(points[:, 0]) < 1e-9) & (abs(points[:, 1]) < 0.028)
    level = points[:, 2] * edge
    loads = force * (edge / edge.sum() + 0.0065 * level / (level @ level))

    def moved(plastic):
        lines = [
            "*ELEMENT,TYPE=C3D8I,ELSET=BODY",
            *(",".join(map(str, [n, *each])) for n, each in enumerate(bricks, 1)),
        ]
        lines += ["*MATERIAL,NAME=M", *STEEL, *plastic, "*SOLID SECTION,ELSET=BODY,MATERIAL=M", "*BOUNDARY"]
        lines += [f"{n + 1},1,3" for n in np.flatnonzero(np.hypot(*(points[:, :2] - pin).T) < held)]
        lines += ["*STEP", "*STATIC", "*CLOAD", *(f"{n + 1},1,{loads[n]:.6e}" for n in np.flatnonzero(edge))]
        return run(tmp_path, points, lines)[0][:, 0] @ loads

    assert 0.98 < moved(["*PLASTIC", "235e6,0", "260e6,0.1"]) / moved([]) < 1.1


@LONG_ONLY
@pytest.mark.parametrize("about", [0, 2], ids=["in plane", "across"])
def test_a_branch_on_a_square_tube_bears_its_moment(tmp_path, about):
    """In N and mm: a capped tube of 100 x 5 along z, held at its foot, and a branch along y whose end is turned."""
    numbers, quads = {}, []

    def face(origin, first, second, counts):
        for i, j in np.ndindex(*counts):
            steps = ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))
            places = (tuple(np.round(origin + a * first + b * second, 3) + 0.0) for a, b in steps)
            quads.append([numbers.setdefault(place, len(numbers) + 1) for place in places])

    x, y, z = 9.5 * np.eye(3)  # Ten elements span the middle of the tube's walls.
    half = 4  # The branch's width, in pairs of elements.
    for start, along in ((-x - y, x), (x - y, y), (x + y, -x), (y - x, -y)):
        face(5 * start - 18 * z, along, z, (10, 28))
    face(-5 * (x + y) + 10 * z, x, y, (10, 10))
    for start, along in ((-x - z, x), (x - z, z), (x + z, -x), (z - x, -z)):
        face(half * start + 5 * y, along, y, (2 * half, 8))
    points = np.array(list(numbers))
    end, foot = points[:, 1] > 13 * 9.5 - 0.1, points[:, 2] < -18 * 9.5 + 0.1
    # The end turns as a plane by 0.06 rad, and is free to move across.
    lever = points[:, 2 - about]
    lines = ["*ELEMENT,TYPE=S4,ELSET=BODY", *(",".join(map(str, [n, *each])) for n, each in enumerate(quads, 1))]
    lines += ["*MATERIAL,NAME=M", "*ELASTIC", "210000,0.3", "*PLASTIC", "235,0", "260,0.1"]
    lines += ["*SHELL SECTION,ELSET=BODY,MATERIAL=M", "5", "*BOUNDARY", *(f"{n + 1},1,3" for n in np.flatnonzero(foot))]
    lines += [
        "*STEP",
        "*STATIC",
        "0.125,1,1e-3,0.125",
        "*BOUNDARY",
        *(f"{n + 1},2,2,{0.06 * lever[n]:.5f}" for n in np.flatnonzero(end)),
    ]
    _, forces = run(tmp_path, points, lines)
    borne = abs(forces[end, 1] @ lever[end]) / 1000
    moments = (1.0, 0.0) if about == 0 else (0.0, 1.0)
    branch = SquareTube((2 * half * 9.5 + 5) / 1000, 0.005)
    check = square_wall_check("wall", YAW_STUCK, SquareTube(0.1, 0.005), branch, *moments, USUAL_WORKSHOP.steel)
    assert 1 <= borne / (3 * 1.1 / check.utilisation) < 2.5
