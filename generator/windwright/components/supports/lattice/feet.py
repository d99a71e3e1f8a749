"""What a lattice tower stands on: a plate on anchor rods under each leg, and a buried footing under each plate."""

import math
from dataclasses import replace

import numpy as np

from windwright.base.numbers import Array, mm
from windwright.catalog.stock import Pipe
from windwright.components.foundations.base import Base, anchor_cages, size_base
from windwright.components.foundations.buried import size_footing
from windwright.components.foundations.concrete import CURE, CastIn, cast, dig, on_ground
from windwright.components.foundations.footing import COVER, UNSHORED, Block, Loads, size_pad
from windwright.components.supports.lattice.forces import Solved
from windwright.components.supports.lattice.outline import Outline
from windwright.components.supports.support import SupportRequirements
from windwright.model import shapes
from windwright.model.bench import Bench
from windwright.model.joint import Stage
from windwright.structure.checks import Ledger, all_pass, fit
from windwright.structure.statics import Wrench, Z, force_at

_TWIST = -math.pi / 4  # Each footing turns a corner to the middle, so that four stand square with the tower.
_PITS, _FOR_A_SHALLOW_PIT = (UNSHORED, 1.7, 2.0), 1.3
_ROD_STRESS = 500e6 / 1.15  # Where the anchor rods reinforce a stem, they are counted as common bars.


def size_plates(needs: SupportRequirements, leg: Pipe, solved: Solved, ledger: Ledger, *, least_foot: float) -> Base:
    """The base under each leg. The leg that is pressed hardest stands for the one that is lifted."""
    loads = [
        (case, Wrench(np.array([np.hypot(feet[..., 0], feet[..., 1]).max(), 0, np.abs(feet[..., 2]).max()])))
        for case, feet in zip(solved.cases, solved.feet, strict=True)
    ]
    return size_base(needs.asked, leg, loads, needs.shop, ledger, gussets=False, least_foot=least_foot)


def size_footings(
    needs: SupportRequirements, outline: Outline, base: Base, solved: Solved, ledger: Ledger
) -> tuple[Block, ...]:
    """A footing for each leg. One block lies under all if the spec gives its size, or if they stand too close."""
    asked = needs.asked.foundation
    layouts = [_one_block] if asked.side or asked.depth else [_apart, _one_block]
    return ledger.choose_layout(
        "the tower's footings", layouts, lambda size, trial: size(needs, outline, base, solved, trial)
    )


def _apart(
    needs: SupportRequirements, outline: Outline, base: Base, solved: Solved, ledger: Ledger
) -> tuple[Block, ...]:
    distance, anchors = _distance(outline), base.anchors
    least = anchors.diameter / math.sqrt(2) + anchors.bolt.diameter + 2 * COVER
    apart = distance * math.sqrt(2)
    # Each footing turns a corner to the middle, where any well must pass between them.
    room = apart - needs.seat.well / math.sqrt(2)
    rods = anchors.count * anchors.bolt.area * _ROD_STRESS
    loads, least = _on_one_foot(solved, outline.foot), max(least, base.side + COVER)

    def no_deeper(deepest: float, trial: Ledger) -> Block:
        return size_footing("footing", needs.ground, loads, least, trial, room, rods=rods, deepest=deepest)

    # A shallow pit is safer to dig and takes shorter rods, so it is worth some concrete.
    most = _FOR_A_SHALLOW_PIT * no_deeper(_PITS[-1], Ledger()).volume
    footing = ledger.choose_layout(
        "the footings' depth", _PITS, no_deeper, lambda block, trial: block.volume <= most and all_pass(trial.checks)
    )
    ledger.add([fit("footings-side-by-side", footing.side, room)])
    if needs.seat.slab:
        ledger.add([fit("footings-side-by-side", (footing.stem or footing.side) + needs.seat.slab, apart)])
    bearings = (2 * math.pi * (n + 0.5) / outline.legs for n in range(outline.legs))
    return tuple(replace(footing, distance=distance, bearing=each, twist=_TWIST) for each in bearings)


def _distance(outline: Outline) -> float:
    """From the tower's axis to the middle of a base plate."""
    return round(outline.radius(outline.foot), 3)


def _on_one_foot(solved: Solved, height: float) -> Loads:
    """For each case: the most lifted foot and the most pressed, each with the greatest level force of its kind."""
    found = []
    for case in dict.fromkeys(solved.cases):
        feet = solved.feet[[each == case for each in solved.cases]].reshape(-1, 3)
        level, up = np.hypot(feet[:, 0], feet[:, 1]), feet[:, 2]
        for sign in (1, -1):
            if (own := sign * up >= 0).any():
                force = np.array([level[own].max(), 0, sign * np.abs(up[own]).max()])
                found.append((case, force_at(force, height * Z)))
    return found


def _one_block(
    needs: SupportRequirements, outline: Outline, base: Base, solved: Solved, ledger: Ledger
) -> tuple[Block, ...]:
    points = np.array([outline.point(n, outline.foot) for n in range(outline.legs)])
    loads = [
        (case, sum(map(force_at, feet[0], points), Wrench()))
        for case, feet in zip(solved.cases, solved.feet, strict=True)
    ]

    def uplift(load: Wrench) -> float:
        return 2 * load.bending(Z) / (outline.legs * outline.radius(outline.foot))

    reach = float(np.abs(points[:, :2]).max())
    return (size_pad(needs.ground, loads, 2 * reach + 1.42 * base.side + 0.3, uplift, ledger, off_centre=reach),)


def foot_frames(outline: Outline) -> list[Array]:
    """A place on the ground under each leg. No anchor rod then lies under a lug."""
    under = Block(0, 0, distance=_distance(outline), bearing=math.pi / outline.legs, twist=_TWIST)
    return outline.all_round(on_ground(under))


def lay_footings(blocks: tuple[Block, ...], outline: Outline, base: Base, well: float, bench: Bench) -> None:
    if blocks[1:]:
        where = "Mark the tower's middle, further from houses, roads and power lines than the turbine is tall."
        bench.advise(Stage.FOUND, f"{where}{' It is over the well, which is drilled first.' * bool(well)}")
    dig(blocks[0], bench, f"{len(blocks)} pits, each with a corner toward the middle," if blocks[1:] else "a pit")
    held = [anchor_cages(base, blocks[0], foot_frames(outline), bench)]
    bench.advise(
        Stage.FOUND,
        f"Screw the {outline.legs} templates to a stiff, level frame of battens, with their centres "
        f"{mm(round(outline.width(outline.foot), 3))} mm apart and {mm(round(outline.radius(outline.foot), 3))} mm "
        "from the middle, to within 2 mm. Turn each so that two of its holes are in line with the middle.",
    )
    if well and not blocks[1:]:
        casing = shapes.cylinder(well, 2 * blocks[0].depth, -1.5 * blocks[0].depth * Z)
        words = f"The well's casing, of {mm(well)} mm or more, comes up through the block's middle."
        held.append(CastIn([], [casing], f"{words} Drill it first."))
    cast(blocks, held, bench)
    bench.advise(Stage.FOUND, CURE)
