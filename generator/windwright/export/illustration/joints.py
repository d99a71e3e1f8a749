"""The picture of a joint being made: what stands is grey, and what goes on is in colour, drawn back along its way."""

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import trimesh
from manifold3d import Manifold

from windwright.base.numbers import Array
from windwright.export.drawing.scene import Copy, Shape, linked, shape_of, touching
from windwright.export.drawing.views import Picture
from windwright.export.illustration import framing
from windwright.export.illustration.colours import BUILT
from windwright.export.illustration.framing import box_round, corners, grown, size_of, within
from windwright.export.illustration.marks import add_arrow, add_balloons, add_guides
from windwright.export.illustration.panels import Panel
from windwright.export.illustration.parting import Piece, draw_back, fastener_pieces, in_line, is_shank, solid_pieces
from windwright.export.illustration.studio import Illustration, Room, Studio, enlargement, is_rigging, locator, shot
from windwright.model.colours import Colour
from windwright.model.joint import Joint, Stage
from windwright.model.stock import Form

_WHOLE = 2.8  # A part is shown whole if that makes the view no more than this many times as large.
_LYING = (Stage.ERECT, Stage.RAISE)  # In the others, a head is easier to know if it is drawn upright.
_LEGIBLE = 3.0  # The least width on paper of a bolt's head.
_WIDEST_ENLARGED = 1 / 3  # Of the picture's width.
_ARROWS = 3  # For the pieces of one part.


@dataclass(frozen=True, eq=False)
class _Scene:
    """The copies that a joint brings together, in their places in the machine."""

    joint: Joint
    base: frozenset[str]  # The ids of the body that stays put.
    arriving: dict[str, frozenset[str]]  # Each other body, by the id of its first part in the joint.
    copies: list[Copy]

    @cached_property
    def named(self) -> list[Copy]:
        return [copy for copy in self.copies if copy.part.id in self.joint.parts]

    @cached_property
    def new(self) -> list[Copy]:
        """The named copies that go on. If all are joined already, those after the joint's first part."""
        staying = self.base if self.arriving else self.joint.parts[:1]
        return [copy for copy in self.named if copy.part.id not in staying] or self.named

    @cached_property
    def roped(self) -> bool:
        return any(is_rigging(copy.part) for copy in self.named)

    @cached_property
    def sites(self) -> list[Array]:
        """A box round each place where they are joined. A rope is shown where it is made fast."""
        if self.roped:
            fittings = [copy for copy in self.new if copy.part.stock.form is not Form.ROPE] or self.new
            fixed = [copy for copy in self.named if not is_rigging(copy.part)]
            return [grown(box, 120) for box in framing.sites(framing.contacts(fittings, fixed))]
        if not self.arriving:
            return [box_round(np.array([copy.bounds for copy in self.new]))]
        return framing.sites(framing.contacts(self.new, self.named))

    def near(self, site: Array) -> list[Copy]:
        """The named copies that reach a site."""
        box = grown(site, 0.1 * size_of(site))
        boxed = (copy for copy in self.named if within(copy.bounds, box) is not None)
        # A long, slanting rope may pass far from a site that lies within its bounds.
        return [copy for copy in boxed if within(_in_own_frame(copy, box), copy.shape.bounds) is not None]

    def frame(self, site: Array) -> Array:
        """The box to show: the site, and each part there that is not much larger, the new ones first."""
        frame = grown(site, 0.12 * size_of(site) + 15)
        carried = [copy for copy in self.copies if copy.part.id not in self.base]
        for copy in [*sorted(self.new, key=lambda copy: copy.shape.extents.max()), *self.named, *carried]:
            if copy.part.role != "fastener" and within(copy.bounds, grown(site, 0.15 * size_of(site))) is not None:
                # The middle of a broad plate would fill the picture, and show nothing.
                _, narrow, long = np.sort(copy.shape.extents)
                share = _WHOLE * (2 if narrow > 0.7 * long and (copy in self.new or copy in carried) else 1)
                wider = box_round(np.r_[frame, copy.bounds])
                frame = wider if size_of(wider) <= max(share * size_of(site), 420) else frame
        return frame


def joint_picture(studio: Studio, panel: Panel, joint: Joint, room: Room) -> Illustration:
    """A weld is shown closed, since its place matters more than its way in."""
    scene, sets = _scene(studio, panel, joint)
    on_its_side = panel.lowered and bool(scene.base & panel.grounded)
    hinge = studio.hinge if on_its_side and not scene.roped and panel.step.stage in _LYING else None
    tilt = hinge.tilt() if hinge else np.eye(4)
    site = max(scene.sites, key=lambda box: len({copy.part.id for copy in scene.near(box)}))
    frame, near, size = scene.frame(site), scene.near(site), size_of(site)
    pieces = _pieces(studio, scene, near, panel.grounded) if joint.kind != "weld" and not scene.roped else []
    draw_back(pieces, near, max(size, 0.7 * min(size_of(frame), _WHOLE * size + 200)))
    shifts, tints = {copy: piece.shift for piece in pieces for copy in piece.copies}, _tints(studio, scene)

    def pose(copy: Copy, apart: bool = True) -> Array:
        """The matrix that takes the copy from its place in the machine to that in the picture."""
        matrix = np.eye(4)
        matrix[:3, 3] = shifts.get(copy, 0) if apart else 0
        return matrix if copy.part.id in panel.grounded else tilt @ matrix

    def dressed(copy: Copy) -> Copy:
        tint = tints.get(copy.part.id)
        return replace(copy, matrix=pose(copy) @ copy.matrix, tint=tint, pale=not tint)

    # Of what is far off, an inset needs only the large parts.
    every, reach = [copy for copy in scene.copies if not (hinge and is_rigging(copy.part))], 2 * size_of(frame)
    boxes, (low, high) = np.array([copy.bounds for copy in every]), grown(frame, reach)
    reaching = ((boxes[:, 0] <= high) & (boxes[:, 1] >= low)).all(axis=1)
    close = {copy: dressed(copy) for copy in itertools.compress(every, reaching)}
    far = [dressed(copy) for copy in every if copy not in close and _is_large(copy, size)]
    whole = [*close.values(), *far]
    cut = [copy for copy in near if any(piece.fastens for piece in pieces) and _is_broad(copy, frame)]
    close |= {copy: replace(close[copy], shape=_cut_back(copy, frame)) for copy in cut}
    held = {copy: _held(copy, frame) for copy in near}
    seen = {copy: _moved(points, pose(copy)) for copy, points in held.items()}
    homes = {copy: _moved(points, pose(copy, apart=False)) for copy, points in held.items()}
    targets = [(close[copy], seen[copy].mean(axis=0)) for copy in [each for each in near if each in scene.new] or near]
    basis = framing.best_basis(targets, list(close.values()), [tilt[:3, :3] @ piece.way for piece in pieces])
    hides = framing.hiding(list(close.values()), np.array([point for _, point in targets]), basis[2:])[..., 0]
    in_front = {copy for copy, row in zip(close, hides, strict=True) if row.mean() > 0.6 and copy not in scene.named}
    fitting = [copy for copy in shifts if copy in close and (copy.bounds.clip(*frame) == copy.bounds).all()]
    focus = np.concatenate([*seen.values(), *(close[copy].vertices for copy in fitting if copy not in seen)])
    shown = [close[copy] for copy in close if copy not in in_front]
    picture = shot(shown, basis, focus, room)

    hidden = hides[[copy not in in_front and copy.part.role != "fastener" for copy in close]].any(axis=0)
    unseen = {target for (target, _), out in zip(targets, np.ravel(hidden), strict=True) if out}
    _show_ways(
        picture, [each for each in pieces if not (each.fastens and close[each.copies[0]] in unseen)], seen, homes
    )
    spots = {copy.part.id: picture.paper(points.mean(axis=0)) for copy, points in seen.items()}
    spots |= {name: spot for name, spot in picture.spots.items() if name in joint.parts}
    numbers = studio.kit.assembly.numbers
    behind = [numbers[name] for name in spots if name not in picture.spots]
    add_balloons(picture.figure, {numbers[name]: spot for name, spot in spots.items()}, behind)
    small = _small_bolt([copy for copy in near if close[copy] not in unseen], seen, picture)
    inset = locator(whole, picture, focus) if small is None else enlargement(shown, picture, small)
    notes = {
        f"Make {sets} like this.": sets > 1,
        f"It is joined in {len(scene.sites)} places, of which one is shown.": len(scene.sites) > 1,
        "The inset enlarges what is in the red ring.": small is not None,
        "A broad plate is cut back, to show both its sides.": cut,
        "Parts that would hide it are left out.": in_front,
        "It is drawn standing, though it still lies on its trestle.": on_its_side and not hinge,
    }
    caption = " ".join(words for words, holds in notes.items() if holds)
    return Illustration([picture.figure], caption, inset)


def _small_bolt(copies: Sequence[Copy], seen: dict[Copy, Array], picture: Picture) -> Array | None:
    """Points round the nearest bolt with its nuts and washers, if it is too small to make out in the picture."""
    bolts = [copy for copy in copies if copy.part.stock.form is Form.BOLT]
    if not bolts:
        return None
    bolt = max(bolts, key=lambda copy: round(float(seen[copy].mean(axis=0) @ picture.basis[2])))
    if bolt.shape.extents[0] * picture.scale > _LEGIBLE:
        return None
    fasteners = [copy for copy in seen if copy.part.role == "fastener"]
    length = bolt.shape.extents[2]
    stack = [copy for copy in in_line(bolt, fasteners) if math.dist(copy.matrix[:3, 3], bolt.matrix[:3, 3]) <= length]
    points = np.concatenate([seen[copy] for copy in stack])
    # Its nut may be drawn so far back that an inset of both would enlarge nothing.
    return points if np.ptp(picture.paper(points), axis=0).max() < _WIDEST_ENLARGED * picture.figure.width else None


def _scene(studio: Studio, panel: Panel, joint: Joint) -> tuple[_Scene, int]:
    """The scene of one set of the joint's parts, and how many such sets there are."""
    bodies = [panel.bodies.of(name) for name in joint.parts]
    base, arriving = next((body for body in bodies if body & panel.grounded), bodies[0]), dict[str, frozenset[str]]()
    for name, body in zip(joint.parts, bodies, strict=True):
        if body != base and body not in arriving.values():
            arriving[name] = body
    copies, sets = one_set(studio.copies(base.union(*bodies)))
    return _Scene(joint=joint, base=base, arriving=arriving, copies=copies), sets


def _tints(studio: Studio, scene: _Scene) -> dict[str, Colour]:
    """By id, the colour of each part that is not pale. What is fastened to a new part takes its colour."""
    tints = {name: studio.colours[lead] for lead, body in scene.arriving.items() for name in body}
    tints |= {name: BUILT if len(scene.base) > 1 else studio.colours[name] for name in scene.joint.parts}
    return tints | {copy.part.id: studio.colours[copy.part.id] for copy in scene.new}


def one_set(copies: list[Copy]) -> tuple[list[Copy], int]:
    """One of several like sets that do not touch each other, and their count; or else all the copies, and 1."""
    count = math.gcd(*(copy.part.quantity for copy in copies))
    solid = [copy for copy in copies if copy.part.role != "fastener"]
    # The fasteners are many, and are only sorted if the rest comes apart.
    if count > 1 and len(linked(touching(solid, solid))) != 1:
        first = [copies[n] for n in linked(touching(copies, copies))[0]]
        count = len(copies) // len(first)
        if Counter(copy.part for copy in first * count) == Counter(copy.part for copy in copies):
            return first, count
    return copies, 1


def _is_large(copy: Copy, size: float) -> bool:
    return copy.part.role != "fastener" and copy.shape.extents.max() > size / 2


def _is_broad(copy: Copy, frame: Array) -> bool:
    """Whether it is a plate that would fill the picture, and hide all that is behind it."""
    thin, narrow, _ = np.sort(copy.shape.extents)
    return bool(thin < narrow / 12 and narrow > 1.6 * size_of(frame))


def _cut_back(copy: Copy, frame: Array) -> Shape:
    """What of the copy lies in the frame."""
    assert copy.part.shape
    low, high = _in_own_frame(copy, frame)
    mesh = (copy.part.shape.mesh ^ Manifold.cube(tuple(high - low)).translate(tuple(low))).to_mesh64()
    if not len(mesh.tri_verts):
        return copy.shape
    # Copies: a view would keep the mesh alive at exit, and its library then prints a warning.
    return shape_of(trimesh.Trimesh(np.array(mesh.vert_properties), np.array(mesh.tri_verts, dtype=int), process=False))


def _held(copy: Copy, frame: Array) -> Array:
    """The corners of the copy's own box, cut down to the frame."""
    return copy.placed(corners(_in_own_frame(copy, frame).clip(*copy.shape.bounds)))


def _in_own_frame(copy: Copy, box: Array) -> Array:
    """The box in the copy's own frame that holds a box of the machine's."""
    return box_round((corners(box) - copy.matrix[:3, 3]) @ copy.matrix[:3, :3])


def _moved(points: Array, matrix: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def _pieces(studio: Studio, scene: _Scene, near: list[Copy], grounded: frozenset[str]) -> list[Piece]:
    """All that is drawn back: the solid pieces, and then the fasteners."""
    parts = studio.kit.assembly.by_id
    loose = {name for name, body in scene.arriving.items() if len(body) == 1 and parts[name].role == "fastener"}
    # Parts that go on in turn, a copy of each at a time, have no one order in which to come apart.
    solids = {name: body for name, body in scene.arriving.items() if name not in loose and not scene.joint.stacked}
    pieces = solid_pieces(solids, scene.base, copies=studio.kit.copies_of, named=near, ways=studio.ways)
    fasteners = fastener_pieces([copy for copy in near if copy.part.id in loose], near)
    if any(copy.part.role == "fastener" and copy.part.id in grounded for copy in near):
        # Nothing goes on an anchor rod from below.
        fasteners = [piece for piece in fasteners if piece.way[2] > -0.5]
    return pieces + fasteners


def _show_ways(picture: Picture, pieces: Sequence[Piece], seen: dict[Copy, Array], homes: dict[Copy, Array]) -> None:
    """Draws a dashed line from each piece to its place, and an arrow beside the first few of each part."""
    guides, arrows, counts = [], [], Counter[str]()
    room = np.array([[4, 4 - picture.figure.height], [picture.figure.width - 4, -4]])
    only_fasteners = all(piece.fastens for piece in pieces)
    for piece in pieces:
        lead = next(copy for copy in piece.copies if copy in seen)
        outline, home = picture.paper(seen[lead]), picture.paper(homes[lead].mean(axis=0))
        start, minor = outline.mean(axis=0), piece.fastens and not is_shank(lead)
        counts[lead.part.id] += 1
        if counts[lead.part.id] <= 12 and (not minor or lead.part.stock.thread):
            guides.append(np.array([start, home]))
        length = float(np.linalg.norm(home - start))
        wanted = (only_fasteners and not minor) if piece.fastens else True
        if wanted and length > 3 and counts[lead.part.id] <= (1 if lead.part.quantity > _ARROWS else _ARROWS):
            along = (home - start) / length
            across = np.array([-along[1], along[0]]) * (1 if along[0] > 0 else -1)
            offset = across * (((outline - start) @ across).max() * 0.85 + 3)
            path = np.array([start, start + along * np.clip(length, 9, 20)])
            options = (path + offset, path - offset, path)
            arrows += [each for each in options if ((each > room[0]) & (each < room[1])).all()][:1]
    add_guides(picture.figure, guides)
    for arrow in arrows:
        add_arrow(picture.figure, arrow)
