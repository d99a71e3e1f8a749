"""A blade milled from both sides, held in its blank by tabs."""

import math
from dataclasses import replace

import numpy as np

from windwright.base.numbers import MM, mm
from windwright.catalog.stock import Board
from windwright.parts import solids
from windwright.parts.bench import Bench
from windwright.parts.flat import box_points, rectangle
from windwright.parts.frames import each_blade
from windwright.parts.horizontal.carved import CLEAR_WOOD, SEAL, blade_solid, gauges
from windwright.parts.part import Blank, Group
from windwright.sizing.horizontal.blanks import FRAME, cutting_depth, milled_blank
from windwright.sizing.horizontal.carved import CarvedBlade
from windwright.sizing.loft import seen_from_wind
from windwright.spec.schema import Spec

_TAB_PITCH, _TAB_WIDTH = 0.25, 0.012
_DOWEL = 0.008


def milled_blades(blade: CarvedBlade, spec: Spec, bench: Bench) -> Group:
    loft, plank, inner, tip = blade.carving.loft, blade.root, blade.joint.inner, blade.rotor.radius
    (length, width), solid, cutter = milled_blank(spec, blade.carving), blade_solid(blade), spec.workshop.router.cutter
    wood, middle = bench.using(material=blade.wood), (inner + tip) / 2
    blank = Blank(length / MM, width / MM, plank.thickness / MM)
    wood.made(
        "Blade",
        "mill",
        f"planed plank {Board(width, plank.thickness)}",
        solid,
        each_blade(blade.rotor.blades),
        CLEAR_WOOD,
        blank,
    )

    # The dowels lie on the line that the blank is turned over about, so they serve both sides.
    dowels = [(side * (length - FRAME) / 2, 0.0) for side in (-1, 1)]
    frame = (
        rectangle(length, width).slotted(box_points(length - 2 * FRAME, width - 2 * FRAME)[:-1]).drilled(_DOWEL, dowels)
    )
    held = [solids.extruded(frame, plank.thickness).translate((middle / MM, 0, -plank.thickness / 2 / MM))]
    first = (inner + loft.radii[0]) / 2
    for radius in np.linspace(
        max(first, blade.joint.outline[-1][0] + _TAB_WIDTH), tip - 0.03, math.ceil((tip - first) / _TAB_PITCH) + 1
    ):
        travel, face, back = seen_from_wind(loft.at(np.array([radius]))[0])
        for n, side in ((11, -1), (25, 1)):
            deep, edge = max(plank.thickness / 8, 0.004), side * (width - FRAME) / 2
            level = np.clip(
                (face[n] + back[n]) / 2 - deep / 2, -plank.thickness / 2 + 0.001, plank.thickness / 2 - deep - 0.001
            )
            held.append(
                solids.block(_TAB_WIDTH, abs(edge - travel[n]), deep).translate(
                    (radius / MM, (edge + travel[n]) / 2 / MM, level / MM)
                )
            )
    whole = solids.joined(solid, *held).translate((-middle / MM, 0, 0))
    for name, angle, words in (("back", 0, "first"), ("face", 180, "second")):
        standing = solids.lifted(whole.rotate((0, 0, 0), (1, 0, 0), angle), plank.thickness / 2)
        wood.using(role="jig").made(
            f"Blade blank {name} up",
            "mill",
            "the blade's own plank",
            standing,
            [],
            f"What is left after both cuts, lying as for the {words}.",
            replace(blank, pieces=0),
        )
        wood.unplaced(blade.rotor.blades)
    steps = (
        f"Plane each plank to exactly {mm(plank.thickness)} mm. Clamp it by its frame, and drill the two "
        f"{mm(_DOWEL)} mm locating holes through it and into the spoilboard, {mm(length - FRAME)} mm apart.",
        f"Make toolpaths from the two blank files, for a ball-nosed cutter of {mm(cutter)} mm that reaches "
        f"{mm(cutting_depth(spec, blade.carving))} mm deep. Both have their origin on the bed, at the blank's middle. "
        "Cut the back and drill the root's holes.",
        "Turn the blank over about its long axis, onto dowels in the locating holes, and cut the face.",
        "Saw through the tabs and sand their stumps flush.",
        SEAL,
    )
    return Group("Blades", tuple(bench.parts), steps, tuple(gauges(blade)))
