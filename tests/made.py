"""What the files of each blade construction must show. test_examples.py calls these on the examples' packs."""

import re
import subprocess
from functools import partial

import ezdxf
import numpy as np
import shapely
import trimesh
from moving import BY_PROTECTION, belt_fits, crank_turns, leans_downwind
from pytest import approx
from scipy.interpolate import PchipInterpolator, make_interp_spline
from support import edge_length, outline, parts_of, placed, program, read_json, rows

from windwright.structure.beam import sections_of


def mesh_of(pack, part):
    return trimesh.load_mesh(pack / part["files"]["stl"])


def lean_of(points):
    """Of the long axis of their convex hull, in degrees."""
    u, v = np.array(shapely.MultiPoint(np.c_[points.real, points.imag]).convex_hull.exterior.coords).T
    uu, uv, vv = sections_of(np.c_[u, v][None]).second[:, 0]
    return np.degrees(np.arctan2(2 * uv, uu - vv)) / 2


def section_errors(pack, airfoil):
    """In chord and twist, at the stations and between them. The cuts are of the first blade's own STL files."""
    design, manifest = read_json(pack / "design.json")["rotor"], read_json(pack / "manifest.json")
    pieces = [placed(pack, part)[0] for part in manifest["parts"] if part["role"] == "blade" and part["placements"]]
    keys = ("radius_m", "chord_m", "twist_deg", "thickness_m")
    radii, *columns = (np.array([each[key] for each in design["stations"]]) for key in keys)
    cuts = np.interp(np.arange(0, len(radii) - 0.9, 0.5), range(len(radii)), radii).clip(
        radii[0] + 1e-4, radii[-1] - 1e-4
    )
    # A panel of skin runs straight from rib to rib.
    joined = partial(make_interp_spline, k=1) if design["construction"] == "ribbed" else PchipInterpolator
    for radius, (chord, twist, thickness) in zip(cuts, joined(radii, np.transpose(columns))(cuts), strict=True):
        loops = [
            loop
            for piece in pieces
            for loop in piece.slice(manifest["rotor"]["origin"][2] + 1000 * radius + 0.01).to_polygons()
        ]
        # Along the chord toward the tail, and toward the suction side.
        points = np.vstack(loops) @ [1j, manifest["rotor"]["spin_axis"][0]] * np.exp(-1j * np.radians(twist))
        if airfoil.solid:
            expected, corners = (
                lean_of(
                    airfoil.base.reshaped(thickness / chord, design["trailing_edge_m"] / chord).outline() @ [1, 1j]
                ),
                0,
            )
        else:  # An arc is symmetric, and its square edges overhang its chord.
            sag = np.ptp(points.imag) - 1000 * thickness
            expected, corners = 0, 1000 * thickness * np.sin(2 * np.arctan(2 * sag / (1000 * chord)))
        yield np.ptp(points.real) - corners - 1000 * chord, lean_of(points) - expected


def sections_match_the_design(pack, airfoil):
    chord, twist = np.abs(list(section_errors(pack, airfoil))).max(axis=0)
    assert chord <= 0.5
    assert twist <= 0.2


def patterns_keep_their_edges(pack):
    rolled = [part for part in parts_of(pack).values() if part["process"] == "roll" and part["role"] == "blade"]
    for part in rolled:
        assert outline(pack / part["files"]["dxf"]).length == approx(edge_length(pack, part), rel=0.005), part["id"]
    assert rolled


def masses_agree(pack):
    design = read_json(pack / "design.json")["rotor"]
    carried = [
        p
        for p in parts_of(pack).values()
        if p["placements"]
        and p["moves"] == "rotor"
        and (p["role"] in ("blade", "spar", "rib", "batten") or p["id"] in ("root-block", "hub-body"))
    ]
    assert sum(p["mass_kg"] * p["quantity"] for p in carried) / design["blades"] == approx(
        design["blade_mass_kg"], rel=0.15
    )


def prints_slice(pack):
    bed = read_json(pack / "manifest.json")["printer_mm"]
    printed = [part for part in parts_of(pack).values() if part["process"] == "print"]
    for part in printed:
        found = subprocess.run([program("admesh"), pack / part["files"]["stl"]], capture_output=True, text=True).stdout
        repairs = re.findall(r"(?:Degenerate facets|Edges fixed|Facets [ra]\w+ed|Backwards edges)\s*:\s*(\d+)", found)
        assert repairs == ["0"] * 6, found
    shape = f"0x0,{bed[0]:g}x0,{bed[0]:g}x{bed[1]:g},0x{bed[1]:g}"
    settings = [
        "--bed-shape",
        shape,
        "--max-print-height",
        f"{bed[2]:g}",
        "--layer-height",
        "0.4",
        "--first-layer-height",
        "0.4",
        "--fill-density",
        "0",
        "--skirts",
        "0",
    ]
    copies = 0
    for plate in sorted(pack.glob("plates/*.3mf")):
        code = plate.with_suffix(".gcode")
        sliced = subprocess.run(
            [program("prusa-slicer"), "-g", "--dont-arrange", "--gcode-label-objects", *settings, "-o", code, plate],
            capture_output=True,
            text=True,
        )
        assert sliced.returncode == 0, sliced.stderr
        assert "outside" not in sliced.stdout + sliced.stderr
        copies += len(set(re.findall(r"^; printing object (.*)", code.read_text(encoding="utf-8"), re.MULTILINE)))
    assert copies == sum(part["quantity"] for part in printed)


def printed(pack):
    parts = parts_of(pack)
    segments = [part for name, part in parts.items() if name.startswith("blade-segment")]
    assert segments
    for part in segments:
        mesh = mesh_of(pack, part)
        (body,) = placed(pack, part | {"placements": [np.eye(4)]})
        steep = (mesh.face_normals[:, 2] < -0.75) & (mesh.triangles_center[:, 2] > 0.01)
        # Only the roof of the socket, which is bridged.
        assert mesh.area_faces[steep].sum() < 100
        # The channel is enclosed wherever there is one.
        for height in np.linspace(7, mesh.extents[2] - 7, 9):
            loops = sorted(
                map(shapely.Polygon, body.slice(height).to_polygons()),
                key=lambda each: -each.area,
            )
            assert all(loops[0].exterior.distance(each) >= 1.1 for each in loops[1:])
    assert "filament-petg" in parts


def milled(pack):
    parts = parts_of(pack)
    back, face = (mesh_of(pack, parts[f"blade-blank-{side}-up"]) for side in ("back", "face"))
    assert back.volume == approx(face.volume, rel=1e-3)
    assert back.volume > mesh_of(pack, parts["blade"]).volume
    assert back.center_mass[1] == approx(-face.center_mass[1], abs=0.05)


def laminated(pack):
    """The stack of layers holds the whole blade."""
    parts = parts_of(pack)
    layers = [
        outline(pack / part["files"]["dxf"]).buffer(0.1)
        for name, part in parts.items()
        if name.startswith("blade-layer")
    ]
    points = mesh_of(pack, parts["blade"]).vertices
    which = np.minimum((points[:, 2] - points[:, 2].min()) // 9, len(layers) - 1).astype(int)
    assert (
        np.mean([layers[n].contains(shapely.Point(point[:2])) for n, point in zip(which, points, strict=True)]) > 0.995
    )


def moulded(pack):
    parts = parts_of(pack)
    halves = [mesh_of(pack, parts[f"mould-{side}"]) for side in ("face", "back")]
    for half in halves:
        assert half.area_faces[(half.face_normals[:, 2] < -0.02) & (half.triangles_center[:, 2] > 0.01)].sum() < 1
    # Closed, they are a box with the blade's shape left out.
    length, width, _ = halves[0].extents
    root = read_json(pack / "design.json")["rotor"]["root_thickness_m"] * 1000
    cavity = length * width * (root + 36) - sum(half.volume for half in halves)
    assert cavity == approx(mesh_of(pack, parts["blade"]).volume, rel=0.08)
    assert sum(int(row["plies"]) for row in rows(pack / "plies.csv")) * 0.4 >= 0.15 * root


def pipe(pack):
    blade = parts_of(pack)["blade"]
    size, wall = map(float, re.findall(r"[\d.]+", blade["stock"]))
    template = pack / blade["files"]["template"]
    holes = sum(np.pi * hole.dxf.radius**2 for hole in ezdxf.readfile(template).modelspace().query("CIRCLE"))
    area = outline(template).area * (size - wall) / size - holes
    assert area * wall == approx(mesh_of(pack, blade).volume, rel=0.003)


BY_CONSTRUCTION = {
    "printed": [printed],
    "milled": [milled],
    "laminated": [laminated],
    "moulded": [moulded],
    "pipe": [pipe],
    "sheet": [patterns_keep_their_edges],
    "ribbed": [patterns_keep_their_edges],
}


def judge(pack, spec):
    # A model's blades are thin plates with no spar, and test_models.py judges them.
    if spec.rotor.type == "horizontal" and not spec.indoors:
        if spec.rotor.position == "upwind":  # A level cut is not square to a coned blade.
            sections_match_the_design(pack, spec.rotor.lineup.families[0])
        # A printed head's tail has no sleeve; test_weldless.py swings it.
        moved = () if spec.weldless else BY_PROTECTION.get(spec.protection, ())
        for check in (*moved, *[leans_downwind] * (spec.rotor.position == "downwind")):
            check(pack)
        for check in (masses_agree, *BY_CONSTRUCTION.get(spec.rotor.built_as, ())):
            check(pack)
    if (pack / "plates").is_dir():
        prints_slice(pack)
    for name, check in (("crank-disc", crank_turns), ("belt", belt_fits)):
        if name in parts_of(pack):
            check(pack)
