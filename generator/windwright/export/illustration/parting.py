"""Draws the parts of a joint back along the ways that they go on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from windwright.base.numbers import Array
from windwright.export.drawing.scene import Copy, touching
from windwright.model.stock import Form
from windwright.solve.access import Ways

_GAP = 0.2  # Between two parts, as a share of the joint's size.
_MOST_APART = 4
_REACHING = 1.0  # The depth in mm beyond which two boxes do more than touch.
_SEARCHED = 2  # Of like pieces. The others go on as the first does.


@dataclass(eq=False)
class Piece:
    """Copies that go on as one. The joint names the first."""

    copies: list[Copy]
    way: Array  # The unit vector along which it comes off.
    distance: float = 0.0

    @property
    def shift(self) -> Array:
        return self.way * self.distance

    @property
    def fastens(self) -> bool:
        return len(self.copies) == 1 and self.copies[0].part.role == "fastener"


def is_shank(copy: Copy) -> bool:
    """Whether a fastener is a bolt, a stud or a pin, and so no nut or washer."""
    long = copy.shape.extents[2] > 1.3 * copy.shape.extents[:2].max()
    return copy.part.stock.form is Form.BOLT or (copy.part.stock.form is not Form.NUT and bool(long))


def solid_pieces(
    arriving: Mapping[str, frozenset[str]],
    base: frozenset[str],
    *,
    copies: Mapping[str, list[Copy]],
    named: Sequence[Copy],
    ways: Ways,
) -> list[Piece]:
    """The pieces that hold one of `named`, in their order. One that has no straight way in is left out.

    `arriving` are the bodies, by the part that is named.
    """
    pieces, present, names = [], set(base), {copy.part.id for copy in named}
    fasteners = [copy for copy in named if copy.part.role == "fastener"]
    for name, body in arriving.items():
        hosts = [copy for copy in named if copy.part.id in present]
        own = list[Piece]()
        for places in ways.pieces(name, body):
            members = [copies[each][n] for each, n in places]
            if set(named).isdisjoint(members):
                continue
            if len(own) >= _SEARCHED:
                turn = members[0].matrix[:3, :3] @ own[0].copies[0].matrix[:3, :3].T
                own.append(Piece(members, turn @ own[0].way))
                continue
            likely = _likely_ways(members, hosts, fasteners)
            trials = _trials(members[0], likely, {name: copies.get(name, []) for name in present}, names)
            found = (each for trial in trials if (each := ways.first_clear(places, *trial)) is not None)
            if (way := likely[0] if members[0].part.closes_round else next(found, None)) is not None:
                own.append(Piece(members, way))
        # Many like sub-assemblies would make a tangle, so the others are shown in their places.
        own = own[:1] if len(own) > _MOST_APART and len(body) > 1 else own
        pieces += sorted(own, key=lambda piece: round(float(_centre(piece.copies[0]) @ piece.way)))
        present |= body
    return pieces


def _trials(
    lead: Copy, likely: list[Array], present: Mapping[str, list[Copy]], named: set[str]
) -> Iterator[tuple[set[str], list[Array]]]:
    """The parts that a piece must clear and the ways to try, in the order that gives the most natural way first."""
    yield set(present), likely[:2]
    # What stands far off along its bolts, as a head does over its keepers, does not keep it from going on.
    # What reaches into it does, as a disc between a caliper's jaws.
    near = {name for name, own in present.items() if name in named or any(_gap(lead, one) < -_REACHING for one in own)}
    yield near, likely[:2]
    yield set(present), likely[2:]


def _likely_ways(members: Sequence[Copy], hosts: Sequence[Copy], fasteners: Sequence[Copy]) -> list[Array]:
    """Along its bolts, its own axes and its host's. Along each, the way that leads from the host comes first."""
    lead = members[0]
    host = min(hosts, key=lambda copy: _apart(copy, lead), default=lead)
    bolts = sorted(fasteners, key=lambda copy: _apart(copy, lead))[:1]
    axes = [copy.matrix[:3, 2] for copy in bolts] + [copy.matrix[:3, n] for n in (2, 0, 1) for copy in (lead, host)]
    away = _centre(lead) - _centre(host) + (0, 0, 0.01)
    ways = [sign * axis * (1 if axis @ away >= 0 else -1) for axis in axes for sign in (1, -1)]
    return list({tuple(way.round(2) + 0.0): way for way in ways}.values())


def fastener_pieces(loose: Sequence[Copy], named: Sequence[Copy]) -> list[Piece]:
    """A piece for each loose fastener, from the joint outward. A bolt comes off by its head, and a nut opposite."""
    solids = [copy for copy in named if copy.part.role != "fastener"]
    shanks = [copy for copy in named if copy.part.role == "fastener" and is_shank(copy)]
    rings = [copy for copy in loose if not is_shank(copy)]
    pieces = []
    for ring in rings:
        axis, centre = ring.matrix[:3, 2], _centre(ring)
        shank = next(iter(in_line(ring, shanks)), None)
        beside = [each for each in in_line(ring, rings) if each is not ring and _apart(each, ring) < 1.5]
        nut, washer = ([each for each in [ring, *beside] if _is_nut(each) == wanted] for wanted in (True, False))
        if nut and washer:
            outward = _centre(nut[0]) - _centre(washer[0])
        elif shank and shank.part.stock.form is Form.BOLT:
            under_head = (centre - shank.matrix[:3, 3]) @ shank.matrix[:3, 2] < ring.shape.extents[2]
            outward = shank.matrix[:3, 2] * (-1 if under_head else 1)
        else:
            outward = centre - _centre(min(solids or shanks or [ring], key=lambda copy: _apart(copy, ring)))
        pieces.append(Piece([ring], axis if axis @ outward >= 0 else -axis))
    pieces.sort(key=lambda piece: (_is_nut(piece.copies[0]), round(float(_centre(piece.copies[0]) @ piece.way))))
    # A stud stays where it is, between its nuts.
    bolts = [copy for copy in loose if is_shank(copy) and (copy.part.stock.form is Form.BOLT or not rings)]
    return pieces + [Piece([bolt], -bolt.matrix[:3, 2]) for bolt in bolts]


def draw_back(pieces: Sequence[Piece], named: Sequence[Copy], size: float) -> None:
    """Sets each piece's distance, so that it stands clear of those that go on before it. `size` is the joint's."""
    moving, listed = {copy for piece in pieces for copy in piece.copies}, set(named)
    shifts = {copy: np.zeros(3) for copy in named if copy not in moving}
    meets = dict(zip(named, touching(named, named), strict=True))
    for piece in pieces:
        own = [copy for copy in piece.copies if copy in listed]
        along = np.concatenate([copy.corners for copy in own]) @ piece.way
        hosts = [named[n] for n in np.flatnonzero(np.any([meets[copy] for copy in own], axis=0)).tolist()]
        clear = 0.0
        for host in (each for each in hosts if each in shifts and not _abreast(each, own[0], piece.way)):
            # It comes off the end of a stud, but only its own length along a pipe.
            most = 0.8 * size if host.part.role == "fastener" else min(float(np.ptp(along)), size)
            overlap = np.clip((host.corners @ piece.way).max() - along.min(), 0, most)
            clear = max(clear, float(overlap + shifts[host] @ piece.way))
        across = float(own[0].shape.extents[:2].max())
        small = float(np.clip(0.2 * _GAP * size, 0.5 * across, 1.5 * across))
        piece.distance = clear + (min(small, _GAP * size) if piece.fastens else _GAP * size)
        shifts |= dict.fromkeys(own, piece.shift)


def _abreast(copy: Copy, other: Copy, way: Array) -> bool:
    """Whether they are copies of one part that lie side by side, and so come off together."""
    return copy.part is other.part and abs(float((_centre(copy) - _centre(other)) @ way)) < _REACHING


def _is_nut(copy: Copy) -> bool:
    return copy.part.stock.form is Form.NUT


def in_line(ring: Copy, others: Sequence[Copy]) -> list[Copy]:
    """Those of `others` that lie on the ring's axis, the nearest first."""
    offsets = np.reshape([each.matrix[:3, 3] - ring.matrix[:3, 3] for each in others], (-1, 3)) @ ring.matrix[:3, :3]
    found = np.flatnonzero(np.hypot(offsets[:, 0], offsets[:, 1]) < 1).tolist()
    return sorted((others[n] for n in found), key=lambda each: _apart(each, ring))


def _centre(copy: Copy) -> Array:
    return (copy.corners[0] + copy.corners[-1]) / 2


def _apart(copy: Copy, other: Copy) -> float:
    """The gap between the copy's own box and the other, and a little of the distance between their centres."""
    return float(max(_gap(copy, other), 0) + 1e-3 * np.abs(_centre(copy) - _centre(other)).sum())


def _gap(copy: Copy, other: Copy) -> float:
    """The gap in mm between the copy's own box and the other. It is negative if they overlap."""
    local = (other.corners - copy.matrix[:3, 3]) @ copy.matrix[:3, :3]
    return float(np.maximum(local.min(axis=0) - copy.shape.bounds[1], copy.shape.bounds[0] - local.max(axis=0)).max())
