"""The parts of a guyed frame. Those of the post at +Y are made about its axis, and then copied to the other."""

import math
from dataclasses import replace

from windwright.base.numbers import MM, mm, round_up
from windwright.catalog.stock import SquareTube, round_bar
from windwright.components.foundations.anchor import PLAY, Anchor, ground_anchors
from windwright.components.foundations.concrete import CURE, CastIn, cast, dig
from windwright.components.foundations.footing import PLINTH, Block
from windwright.components.supports.frame_joints import Joints
from windwright.components.supports.frame_statics import DIAGONAL, GuyedFrame
from windwright.components.supports.guys import Guys, guy_ropes
from windwright.model import shapes, stock
from windwright.model.assembly import Group
from windwright.model.bench import LOOSE, SNUG, Bench, Named, to_torque
from windwright.model.flat import box_points, hull, octagon, rectangle
from windwright.model.frames import at, turned
from windwright.model.joint import Stage, Table, When
from windwright.model.part import Part, blank
from windwright.structure.guys import string_frequency
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import fillet, least_fillet, width_under

_CAST_IN = 0.2  # How deep a cheek goes into its block.
_ON_A_TUBE = 0.4  # The share of a bolt's full torque that does not dent a hollow post.
_UNDER_THE_BEAM, _TO_WORK = 0.45, 0.2  # What the drive takes beneath a frame that lies down, and room to spare.
_LONGEST = 6.0  # That every merchant holds.


def inner_of(frame: GuyedFrame, joints: Joints) -> float:
    """The distance from the middle to a post's inner face."""
    return frame.beams.half + joints.plate


def frame_foundation(
    frame: GuyedFrame, joints: Joints, foot: Block, anchor: Anchor, winch: Anchor, bench: Bench
) -> Group:
    axis = inner_of(frame, joints) + frame.post.thick / 2
    bench.advise(
        Stage.FOUND,
        f"Peg out the two posts, {mm(round(2 * axis, 3))} mm between their centres. Each has two guy anchors, outward "
        f"at 45° to each side of the line through both. For those, 'the middle' below is their own post. The winch's "
        "anchor is measured from half-way between the posts, square to their line. The frame lies down away from it.",
    )
    dig(foot, own := _at_post(frame, joints, bench), "a pit under each post,")
    cast([foot], [_cheeks(frame, joints, 2 * axis, own)], own)
    ground_anchors(anchor, anchor.blocks([math.pi / 4, 3 * math.pi / 4]), own)
    _copy_to_other_post(bench)
    ground_anchors(winch, winch.blocks([math.pi]), bench)
    bench.advise(Stage.FOUND, CURE)
    return bench.group("Foundation")


def frame_posts(frame: GuyedFrame, joints: Joints, guys: Guys, stay_at: float, bench: Bench) -> Group:
    """The posts, pinned to their feet and bolted to the beams. The gin pole's stays are `stay_at` above the pivots."""
    own, post, bolt, plate = _at_post(frame, joints, bench), frame.post, joints.bolt, joints.plate
    at_beams = [level + side * joints.spacing / 2 for level in frame.heights.tolist() for side in (-1, 1)]
    posts = _post(frame, joints, [joints.pivot, joints.gin, joints.pivot + stay_at, *at_beams], own)
    span = post.thick + 2 * (PLAY + plate)
    pivots = own.bolts("Base pivot", bolt, [at((0, span / 2, joints.pivot), z=-Y)], span, LOOSE)
    lying = max(1.1 * frame.beams.radius - frame.beams.offset, _UNDER_THE_BEAM) + _TO_WORK
    low, high = (round_up(joints.pivot + lying * each / frame.heights[0], 0.05) for each in frame.heights.tolist())
    how = (
        "Lay the posts away from the winch, each with its foot between two cheeks, and fit the pivot bolts, greased. "
        f"Rest both on firm trestles: {low:g} m high just below the lower beam's holes, and {high:g} m at their tops."
    )
    checks = ["hinge-bolts", "hinge-holes", "hinge-cheeks", "frame-posts", "frame-posts.holes"]
    parts: list[Named] = ["base-cheek", posts, pivots]
    own.join("pivot", "base-hinge", parts, how, checks=checks, stage=Stage.ERECT, travel=math.pi / 2)

    ends = [_end_plate(frame, joints, name, own) for name in ("lower", "upper")]
    outer = _guy_plates(frame, joints, guys, own)
    tightening = to_torque(bolt, _ON_A_TUBE) if isinstance(post.section, SquareTube) else SNUG
    seats = [at((0, post.thick / 2 + plate, each), z=-Y) for each in at_beams]
    bolts = own.bolts("Frame", bolt, seats, post.thick + 2 * plate, tightening)
    how = (
        "Put the two beams between the posts, with their bearings uppermost and the drive toward the pivots. Bolt each "
        "end through its post and a guy plate, with the lugs' holes toward the pivots. Make the frame's two diagonals "
        "equal within 3 mm, and sight across the posts to take out any twist, before you tighten."
    )
    checks = ["frame-bolts", "frame-posts.holes", "frame-posts.round-their-holes", "guy-plates"]
    own.join("bolted", "frame-corners", [posts, ends, outer, bolts], how, checks=checks, stage=Stage.ERECT)
    own.advise(Stage.ERECT, "Strap any electric cord along the lower beam and down a post, with a loop at its pivot.")
    what = (
        "To work on the rotor or its bearings, lower the frame. Put the brake on, uncouple any pipes, and rig the gin "
        "pole and the winch. Take the strain, unpin the guys on the winch's side, and pull the frame over with a line, "
        "down onto its trestles."
    )
    own.maintain(When.YEAR, what, [posts])
    _copy_to_other_post(bench)
    return bench.group("Frame")


def frame_guys(frame: GuyedFrame, joints: Joints, guys: Guys, bench: Bench) -> Group:
    guy_ropes(guys, _at_post(frame, joints, bench))
    _copy_to_other_post(bench)
    how = "Shackle each guy to its lug, with guy 1 at the lower beam, and wire the shackle's pin."
    parts = ["guy-lug", "guy-shackle", "guy-1", "guy-2", "rope-grip", "turnbuckle"]
    checks = ["guys", "guy-lugs", "frame-plates.holes", "guys.room-for-their-grips"]
    bench.join("tied", "guys", parts, how, checks=checks, stage=Stage.ERECT)
    parts, checks = ["guy-anchor-plate", "turnbuckle"], ["guy-anchor.holes", "guy-anchor.plate"]
    how = (
        "Pin the four guys on the side where the frame lies to their anchors, guy 1 in the lower hole. They will stop "
        "it from going over. Lay the other four out toward theirs, where the lift cannot foul them."
    )
    bench.join("tied", "guys-before-lift", parts, how, checks=checks, stage=Stage.ERECT)
    return bench.group("Guys")


def pin_frame_guys(guys: Guys, bench: Bench) -> Group:
    """The work that follows the lift."""
    how = (
        "Keep the winch taut, and pin the four guys on its side. Plumb both posts both ways, by the lower guys and "
        "then by the upper, and tighten all to the table. Wire the turnbuckles so that they cannot unwind, and tighten "
        f"the lower grips to {guys.rope.grip.torque:g} N m once more. Then take off the winch, the stays and the gin "
        "pole, and keep them dry."
    )
    rows: list[dict[str, float]] = []
    for number, level in enumerate(guys.levels, 1):
        swings = 10 * string_frequency(level.length, level.pretension, guys.rope.mass)
        height, slope = round(level.height / MM), round(math.degrees(level.slope))
        rows.append({"level": number, "height_mm": height, "slope_deg": slope, "pretension_n": level.pretension})
        rows[-1]["swings_in_10_s"] = round(swings)
    legend = "Level 1 is the lower beam. Pluck a guy and film it, to count its swings; or use a rope tension gauge."
    table, checks = Table("guys", "Guy tensions", legend, tuple(rows)), ["guy-anchor.holes", "guy-anchor.plate"]
    parts = ["guy-anchor-plate", "turnbuckle"]
    bench.join("tied", "guy-anchors", parts, how, checks=checks, stage=Stage.RAISE, table=table)
    return bench.group("Guys' tension")


def _at_post(frame: GuyedFrame, joints: Joints, bench: Bench) -> Bench:
    return bench.using(base=at((inner_of(frame, joints) + frame.post.thick / 2) * Y))


def _copy_to_other_post(bench: Bench) -> None:
    """Doubles all that the bench has made, by turning it half round the support's axis."""
    half_turn = turned(math.pi)
    bench.parts[:] = [
        replace(
            part,
            placements=(*part.placements, *(half_turn @ each for each in part.placements)),
            copies=part.copies if part.placements else 2 * part.copies,
        )
        for part in bench.parts
    ]


def _post(frame: GuyedFrame, joints: Joints, holes: list[float], bench: Bench) -> Part:
    """A post with a hole through it at each of these heights."""
    post, foot = frame.post, joints.pivot - joints.end
    length = round_up(max(holes) + joints.end - foot, 0.005)
    drills, where = [at((each - foot) * Z, z=Y) for each in holes], sorted(round(each - foot, 3) for each in holes)
    notes = f"Drill both posts alike, {', '.join(map(mm, where))} mm from the foot."
    if length > _LONGEST:
        notes += f" It is over {_LONGEST:g} m long, so order it in one piece."
    if isinstance(post.section, SquareTube):
        shape = shapes.drilled(shapes.tube(post.section, length), joints.bolt.hole, drills, post.thick)
        bench.consumable("Post plug", f"plastic end plug for {mm(post.wide)} mm square tube")
        notes += " Plug its top against rain."
        return bench.tube("Frame post", post.section, length, [at(foot * Z)], notes=notes, shape=shape)
    shape = shapes.drilled(shapes.block(post.wide, post.thick, length), joints.bolt.hole, drills, post.thick)
    notes += " The holes go through its thickness. Buy it pressure-treated, and seal its ends and its holes."
    timber, source = bench.using(material=post.material), stock.plank(post.section)
    return timber.made("Frame post", "saw", source, shape, [at(foot * Z)], blank=blank(length), notes=notes)


def _cheeks(frame: GuyedFrame, joints: Joints, apart: float, bench: Bench) -> CastIn:
    """Makes the two plates that hold one post's pivot. The posts' centres are `apart`."""
    half, plate, inside = joints.cheek / 2, joints.plate, frame.post.thick + 2 * PLAY
    depth = round_up(joints.pivot - PLINTH + _CAST_IN, 0.005)
    outline = hull(octagon((0, 0), half), [(x, -depth - 2 * joints.bar) for x in (-half, half)])
    places = [at((0, y, joints.pivot), z=-Y, x=X) for y in (inside / 2 + plate, -inside / 2)]
    drilled = outline.drilled(joints.bolt.hole).drilled(joints.bar, [(0, -depth)])
    cheek = bench.plate("Base cheek", drilled, plate, places, notes="Galvanise or tar it.")
    length = round_up(inside + 2 * plate + 0.08, 0.01)
    across = at((0, -length / 2, joints.pivot - depth), z=Y)
    bar = bench.tube("Base cheek bar", round_bar(joints.bar), length, [across])
    how = f"Weld each pair of cheeks on its bar, {mm(inside)} mm apart inside, with a bolt through their upper holes."
    unchecked = "The cheeks are pressed down into their concrete, so the bar only spaces them while it is poured."
    bench.weld(bar.id, [cheek, bar], how, leg=least_fillet(min(plate, joints.bar / 4)), unchecked=unchecked)
    takes_up = [shapes.placed(shapes.extruded(outline, plate), each) for each in places]
    setting = (
        "Hang both pairs of cheeks from one straight, level rod through all four holes, with the pairs' middles "
        f"{mm(round(apart, 3))} mm apart, and the rod {mm(joints.pivot - PLINTH)} mm above the concrete."
    )
    return CastIn([cheek, bar], [*takes_up, shapes.placed(shapes.cylinder(joints.bar, length), across)], setting)


def _end_plate(frame: GuyedFrame, joints: Joints, which: str, bench: Bench) -> Part:
    beam, level = (frame.beams.lower, frame.heights[0]) if which == "lower" else (frame.beams.upper, frame.heights[1])
    side, holes = beam.tube.size, [(0.0, way * joints.spacing / 2) for way in (1, -1)]
    flat = rectangle(width_under(beam.tube), joints.tall).drilled(joints.bolt.hole, holes)
    flat = flat.marked(box_points(side, side))
    place = at((0, -frame.post.thick / 2, level), z=-Y, x=X)
    plate = bench.plate(f"{which.capitalize()} beam end", flat, joints.plate, [place])
    how = f"Weld a plate square on each end of the {which} beam, all round, with its holes above and below the beam."
    bench.weld(plate.id, [beam.id, plate], how, leg=fillet(beam.tube.wall), checks=[beam.id])
    return plate


def _guy_plates(frame: GuyedFrame, joints: Joints, guys: Guys, bench: Bench) -> Part:
    """Makes the plate outside each beam's end, with its two lugs, and returns the plate."""
    plate, root, half = joints.plate, joints.lug_root, joints.tall / 2
    wide = round_up(2 * DIAGONAL * (root + 1.5 * plate), 0.005)
    aside = DIAGONAL * (root + plate / 2)
    flat = rectangle(wide, joints.tall).drilled(joints.bolt.hole, [(0.0, way * joints.spacing / 2) for way in (1, -1)])
    flat = flat.marked(*([(way * aside, -half), (way * aside, 0)] for way in (1, -1)))
    levels, face = frame.heights.tolist(), frame.post.thick / 2 + plate
    plates = bench.plate("Guy plate", flat, plate, [at((0, face, each), z=-Y, x=X) for each in levels])
    hole = (guys.collar.eye, guys.levels[0].height - levels[0])
    flat = hull(octagon(hole, 2 * joints.pin), [(root, 0), (root, -half)]).drilled(joints.pin + PLAY, [hole])
    upright = [at((0, plate / 2, each), z=-Y, x=X) for each in levels]
    lugs = bench.plate("Guy lug", flat, plate, [turned(way) @ each for each in upright for way in guys.collar.bearings])
    how = (
        "Stand two lugs on each guy plate, with one corner of the long straight edge on each mark. Lean them apart, at "
        "45° to the plate, with their holes toward the marked end. Fill the groove under each, and fillet its far side."
    )
    bench.weld(
        "guy-lugs",
        [plates, lugs],
        how,
        leg=fillet(plate / 2),
        other_side="bevel",
        all_round=False,
        checks=["guy-lugs"],
        title="Weld the guy plates",
    )
    return plates
