"""The spine on the support's top plate, and the brake on the spine. Each takes a bench in the drive's frame."""

import math

from windwright.base.numbers import mm, round_up
from windwright.catalog.stock import Pipe
from windwright.components.drives.drivetrain import ROD_CLEARANCE
from windwright.components.protection.brake import CALIPER_SHOWN, JAW, PAD, Brake, caliper, controller
from windwright.components.stands.stand import Stand
from windwright.drive.operation import Regime
from windwright.model import shapes
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import Flat, box_points, disc, polygon, rectangle
from windwright.model.frames import at, circle_points
from windwright.model.part import Part
from windwright.model.port import NECK
from windwright.structure.statics import Y, Z
from windwright.structure.strength import fillet

_ROUND_THE_WELDS = 0.024  # That the top plate is wider than the neck, or the spine's corners.


def top_plate(stand: Stand, neck: Pipe, bench: Bench) -> Group:
    side = stand.frame.size
    flat = disc(round_up(max(neck.size, math.sqrt(2) * side) + _ROUND_THE_WELDS, 0.002)).marked(box_points(side, side))
    plate = bench.plate("Top plate", flat, stand.seat.thickness, [at(-stand.offset * Y + stand.end * Z)])
    how = "Weld the top plate square on the middle of the support's top, all round, with its marked face up."
    bench.weld("top-plate", [NECK, plate], how, leg=fillet(neck.wall), checks=["top-plate"])
    return bench.group("Top plate")


def spine(stand: Stand, bench: Bench) -> Group:
    tube, frame = make_spine(stand, bench), stand.frame
    how = (
        "Stand the spine's lower end on its mark on the top plate, in line with the support and facing as the drawings "
        "show. Weld it all round, in short, opposite runs."
    )
    bench.weld("spine", ["top-plate", tube], how, leg=fillet(frame.wall), checks=["spine", "top-plate"])
    return bench.group("Spine")


def make_spine(stand: Stand, bench: Bench) -> Part:
    """Adds the spine, with its cap unless a brake brings that, and returns it."""
    frame, front, axis = stand.frame, stand.train.front, -(stand.train.drop + stand.frame.size / 2) * Y
    shape, notes = shapes.tube(frame, stand.end - front), "Ends square."
    if rod := stand.train.works.rod:
        hole, down = rod.size + ROD_CLEARANCE, stand.train.rod - front
        shape = shapes.drilled(shape, hole, [at(down * Z, z=Y)], frame.size)
        notes += f" Drill {mm(hole)} mm right through, {mm(down)} mm from its upper end."
    tube = bench.tube("Spine", frame, stand.end - front, [at(axis + front * Z)], notes=notes, shape=shape)
    if not stand.brake:
        cap = bench.plate(
            "Spine cap", rectangle(frame.size, frame.size), stand.cap, [at(axis + (front - stand.cap) * Z)]
        )
        how = "Weld the cap on the spine's upper end."
        bench.weld("spine-cap", [tube, cap], how, leg=0, unchecked="The cap only keeps the rain out.")
    return tube


def brake_group(stand: Stand, brake: Brake, regime: Regime, bench: Bench) -> Group:
    """The brake that a controller holds off."""
    fit_brake(stand, brake, caliper(brake), bench)
    controller(regime, "cut the caliper's current", bench)
    return bench.group("Brake")


def fit_brake(stand: Stand, brake: Brake, source: str, bench: Bench) -> None:
    """Adds a disc on the shaft's flange, and on the spine's cap a caliper that is bought as `source`."""
    train, frame, circle, bolt = stand.train, stand.frame, stand.shaft.circle, brake.bolt
    flat = disc(2 * brake.radius).drilled(stand.shaft.block.bore + 0.0004)
    flat = flat.drilled(circle.bolt.hole, circle_points(circle.count, circle.radius))
    if brake.spokes:
        flat = flat.slotted(*brake.spokes.windows)
    notes, place = "Must be flat. Leave its rim unpainted; stainless steel is better.", at(-brake.disc * Z, x=Y)
    plate = bench.using(moves="rotor").plate("Brake disc", flat, brake.disc, [place], notes=notes, bare=True)

    near, far, width = brake.radius - PAD, brake.screws_at + bolt.socket / 2, brake.width
    holes = [(side * bolt.socket, -brake.screws_at) for side in (1, -1)]
    seat, top = train.front - brake.seat, -brake.disc - JAW
    flat = _strip(max(frame.size, width), train.drop, max(far, train.drop + frame.size)).drilled(bolt.diameter, holes)
    notes = f"Drill and tap its holes to suit your caliper, {bolt} or larger."
    cap = bench.plate("Spine cap", flat, brake.seat, [at(seat * Z)], notes=notes, small_tools=(bolt.tap,))
    body = shapes.lifted(shapes.extruded(_strip(width, near, far).drilled(bolt.hole, holes), seat - top), top)
    jaws = shapes.lifted(shapes.block(2 * width, 2 * brake.radius + 0.004, brake.disc + 0.002), -brake.disc - 0.001)
    bought = bench.bought("Brake caliper", source, shapes.cut(body, jaws), [at()], notes=CALIPER_SHOWN)
    screws = bench.screws("Caliper", bolt, [at((x, y, top)) for x, y in holes], seat - top)

    how = (
        "Bevel the spine's upper end. Weld the cap on it, all round, with the edge nearest its holes flush with the "
        "posts' side."
    )
    bench.weld("spine-cap", ["spine", cap], how, leg=0, checks=["spine.under-the-caliper"])
    how = "Lay the disc on the shaft's flange, over the shaft's end. The rotor's bolts will clamp it."
    bench.join("fit", "brake-disc", ["shaft-flange", plate], how, checks=["flange-bolts"])
    how = f"Screw the caliper to the spine's cap, with its pads on the outer {mm(PAD)} mm of the disc."
    bench.join("bolted", "caliper", [cap, bought, screws], how, checks=["caliper-screws"])


def _strip(width: float, near: float, far: float) -> Flat:
    """A rectangle between two distances from the shaft, on the spine's side of it."""
    return polygon([(-width / 2, -near), (width / 2, -near), (width / 2, -far), (-width / 2, -far)])
