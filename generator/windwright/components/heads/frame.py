"""The parts and welds of the head's frame. Places are those of `HeadLayout`."""

import math

import shapely

from windwright.base.numbers import mm, round_up
from windwright.catalog.stock import Pipe
from windwright.components.heads.head import ABOVE_ARM, DENTED, Head
from windwright.components.heads.layout import cap_under
from windwright.components.heads.sleeves import swept_radius
from windwright.components.heads.stub import FIT
from windwright.model import shapes
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import box_points, disc, polygon, rectangle, ring_points
from windwright.model.frames import at
from windwright.model.part import Part
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import fillet, ledge_for, width_under

_ROUND_ROD = 0.004  # Its hole in the spine is wider by this.


def head_frame(head: Head, bench: Bench) -> Group:
    """The yaw pipe, with the spine unless that tilts."""
    frame = head.frame
    pipe, cap = _lined_yaw_pipe(head, bench) if head.yaw.liner else _sliding_yaw_pipe(head, bench)
    if head.offset:
        _arm(head, spine(head, bench), pipe, bench)
    elif not head.riser:
        made = spine(head, bench, cable=head.cord_hole)
        how = (
            f"Lay the spine across the cap, with the hole that is {mm(-head.front)} mm from its front end over the "
            "cap's. The front end is the rotor's. Weld both edges, and across beneath."
        )
        bench.weld("spine", [cap, made], how, leg=fillet(frame.wall), checks=["frame-spine", "yaw-cap"])
    return bench.group("Head frame")


def _sliding_yaw_pipe(head: Head, bench: Bench) -> tuple[Part, Part]:
    """Adds it with its cap and its ring, and returns it and the cap."""
    yaw, top, foot = head.yaw, head.top_plate, at(-(head.yaw.top + head.yaw.length) * Z)
    tube, notes = yaw.pipe, "Try it on the stub first; file out its seam if it binds."
    pipe, leg = bench.tube("Yaw pipe", tube, yaw.length, [foot], notes=notes), fillet(tube.wall)
    cap = _cap(head, bench)
    ring = bench.plate("Yaw ring", disc(top.ring_diameter).drilled(tube.size + FIT), top.ring, [foot])
    how = "Centre the yaw cap on one end of the yaw pipe, and weld all round."
    bench.weld("yaw-cap", [pipe, cap], how, leg=leg, checks=["yaw-pipe", "yaw-cap"], title="Weld the head frame")
    how = "Slide the yaw ring on, flush with the pipe's other end. Weld all round, on the face toward the cap only."
    bench.weld("yaw-ring", [pipe, ring], how, leg=leg, checks=["yaw-ring"])
    return pipe, cap


def _lined_yaw_pipe(head: Head, bench: Bench) -> tuple[Part, Part]:
    """Adds it with its liner, its cap and its ring, and returns it and the cap."""
    yaw, top, tube = head.yaw, head.top_plate, head.yaw.pipe
    foot, leg = -(yaw.top + yaw.length), fillet(tube.wall)
    pipe = bench.tube("Yaw pipe", tube, yaw.length - top.ring, [at((foot + top.ring) * Z)], notes="Ends square.")
    if isinstance(tube, Pipe):
        inside, mark = disc(tube.bore - FIT), ring_points(tube.radius)
    else:
        half, corner = tube.size / 2 - tube.wall - FIT / 2, tube.corner - tube.wall
        outline = shapely.Polygon(box_points(2 * (half - corner), 2 * (half - corner))).buffer(corner, quad_segs=2)
        inside, mark = polygon(outline.exterior.coords), box_points(tube.size, tube.size)
    notes = "Its hole runs on the stub: file it smooth, and round its edges."
    flat = inside.drilled(yaw.bore)
    liner = bench.plate("Yaw liner", flat, yaw.liner, [at(-(yaw.top + yaw.liner) * Z)], notes=notes)
    cap = _cap(head, bench)
    flat = disc(top.ring_diameter).drilled(yaw.bore).marked(mark)
    ring = bench.plate("Yaw ring", flat, top.ring, [at(foot * Z)], notes=notes)
    how = "Set the yaw liner in one end of the yaw pipe, flush. Bevel the joint, weld all round, and grind it flat."
    bench.weld("yaw-liner", [pipe, liner], how, leg=0, checks=["yaw-liner"], title="Weld the head frame")
    how = "Centre the yaw cap on that end, and weld all round."
    bench.weld("yaw-cap", [pipe, cap], how, leg=leg, checks=["yaw-pipe", "yaw-cap"])
    how = "Stand the other end on the yaw ring's mark. Try the stub's pipe through both holes, and weld all round."
    bench.weld("yaw-ring", [pipe, ring], how, leg=leg, checks=["yaw-ring", "yaw-liner"])
    return pipe, cap


def _cap(head: Head, bench: Bench) -> Part:
    tube = head.yaw.pipe
    width = width_under(tube)
    if head.riser:
        width = max(width, 2 * (swept_radius(head.frame) + ledge_for(fillet(head.frame.wall))))
    elif not head.offset:
        width = max(width, cap_under(head.frame.size))
    flat = disc(round_up(width, 0.001)) if isinstance(tube, Pipe) else rectangle(width, width)
    notes = "The cord goes down through the hole: round its edges and fit a grommet."
    if head.rod:
        notes = "The pump's rod goes down through the hole."
    return bench.plate("Yaw cap", flat.drilled(head.yaw.hole), head.yaw.cap, [at(-head.yaw.top * Z)], notes=notes)


def spine(head: Head, bench: Bench, cable: float = 0.0) -> Part:
    """The spine. The cable goes in by a hole of diameter `cable` in its side, and down by another in its underside."""
    frame, length, notes = head.frame, head.rear - head.front, "Ends square, and left open to drain."
    shape, to_axis = shapes.tube(frame, length), f"{mm(-head.front)} mm from the front end"
    if head.rod:
        shape = shapes.drilled(shape, head.rod + _ROUND_ROD, [at(-head.front * Z, z=Y)], frame.size)
        notes += f" Drill {mm(head.rod + _ROUND_ROD)} mm through top and bottom, {to_axis}."
    elif cable:
        seats = [at((0, -frame.size / 2, -head.front), z=Y), at((-frame.size / 2, 0, length - 1.5 * cable), z=X)]
        shape = shapes.drilled(shape, cable, seats, frame.size / 2)
        notes += (
            f" Drill {mm(cable)} mm for the cord, with grommets: in its underside, {to_axis}, and in one side, "
            f"{mm(length - 1.5 * cable)} mm from that end."
        )
    place = at((head.front, head.offset, -head.drop - frame.size / 2), z=X, x=Y)
    return bench.tube("Spine", frame, length, [place], notes=notes, shape=shape)


def _arm(head: Head, spine: Part, pipe: Part, bench: Bench) -> None:
    frame, radius, reach = head.frame, head.yaw.pipe.size / 2, head.offset - head.frame.size / 2
    place, leg = at((0, reach, -head.drop - frame.size / 2), z=-Y, x=Z), fillet(frame.wall)
    if isinstance(head.yaw.pipe, Pipe):
        hollow = shapes.cylinder(2 * radius, 2 * frame.size, reach * Z - frame.size * X, X)
        longest = reach - math.sqrt(max(radius**2 - frame.size**2 / 4, 0))
        notes = f"One end square. Hollow the other to fit the yaw pipe, leaving {mm(reach - radius)} mm at the deepest."
        shape = shapes.cut(shapes.tube(frame, reach), hollow)
        arm = bench.tube("Arm", frame, longest, [place], notes=notes, shape=shape)
        stance, seat = ", with its hollow upright", "into the arm's hollow"
    else:
        arm = bench.tube("Arm", frame, reach - radius, [place], notes="Ends square.")
        stance, seat = "", "against the arm's end"
    how = (
        f"Look along the spine from its front end, which is the rotor's. Weld the arm to its {head.sides[0]} side, "
        f"centred {mm(-head.front)} mm from that end{stance}. Weld all round."
    )
    bench.weld("arm", [spine, arm], how, leg=leg, checks=["frame-arm", "frame-spine"])
    how = (
        f"Weld the yaw pipe upright {seat}, all round, with the cap's underside {mm(ABOVE_ARM)} mm above the arm. "
        f"Its centre must be {mm(head.offset)} mm from the spine's."
    )
    leg = fillet(frame.wall, head.yaw.pipe.wall)
    bench.weld("yaw-pipe", [arm, pipe], how, leg=leg, checks=["frame-arm", "yaw-pipe", DENTED])
