"""A box on a lattice tower's deck: a thin wall over each face, and a lid that the neck and the socket pass through.

A deck alone takes their moments by bending, and must be thick. With a lid it takes them as pairs of level forces, and
the walls shear these down to the bolts of the legs' caps.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.materials import Material
from windwright.catalog.stock import Pipe
from windwright.components.foundations.footing import Loads
from windwright.components.supports.davit import Davit
from windwright.components.supports.lattice.flange import Flange
from windwright.components.supports.lattice.outline import Outline
from windwright.components.supports.support import PLAIN_NECK
from windwright.model.bench import Bench
from windwright.model.flat import Flat, octagon, polygon, rectangle
from windwright.model.frames import at
from windwright.model.part import Part
from windwright.model.port import Seat
from windwright.structure.cases import RAISING
from windwright.structure.checks import Check, all_pass, fit
from windwright.structure.statics import Z
from windwright.structure.strength import WELDED, beside_a_spring, fillet, plate_check, round_boss, stress_check

FIT = 0.001  # Of a pipe in a hole, to be welded.
_THICKEST_ALONE = 0.015  # Of a deck. Beyond it, a box is lighter.
_WALLS = 0.6  # Their height, in the neck's length.
_FOR_THE_KEEPERS = 0.035  # Of the neck above the lid, for their nuts.
_LEDGE = 0.002  # Beyond a weld.
_IN_THE_WELD = 0.8  # Of its leg, from the wall to where the deck bends most, as in a T-stub.
_ROUND_THE_SOCKET = 0.02
_MOST_SLENDER = 60  # A wall's height over its thickness. It then yields in shear before it buckles.
_SHEAR_STRAIN = 2.6  # E over G.


def neck_length(seat: Seat) -> float:
    """From the deck's underside to the support's top."""
    return seat.sunk.depth if seat.sunk else PLAIN_NECK


def box_height(seat: Seat, steel: Material) -> float:
    """The height of its walls, or zero if a plain deck is thin. Only a neck that holds a sunk stub is long enough."""
    if not seat.sunk:
        return 0.0
    at_deck = ((load.case, load.wrench.about(-(seat.thickness + seat.sunk.depth) * Z)) for load in seat.loads)
    moments = ((case, round_boss(load.bending(Z), seat.least_pipe / 2)) for case, load in at_deck)
    alone = (plate_check("tower-deck", case, moment, _THICKEST_ALONE, steel, WELDED) for case, moment in moments)
    return 0.0 if all_pass(alone) else round_up(_WALLS * seat.sunk.depth, 0.005)


@dataclass(frozen=True, kw_only=True)
class Box:
    outline: Outline
    neck: Pipe
    cap: Flange
    davit: Davit | None
    height: float  # Of the walls, between the deck and the lid.
    thickness: float  # Of the walls and the lid.
    neck_length: float

    @property
    def _to_bolts(self) -> float:
        """From the tower's axis to the line of the two caps' bolts that stand outside a wall."""
        half = math.pi / self.outline.legs
        return self.outline.top * math.cos(half) + self.cap.bolts.radius * math.sin(half)

    @property
    def outside(self) -> float:
        """From the tower's axis to a wall's outer face. A socket spanner just clears the weld there."""
        clear = self.cap.bolts.bolt.socket / 2 + fillet(self.thickness)
        return math.floor((self._to_bolts - clear) * 1000) / 1000

    @property
    def round_the_neck(self) -> Check:
        """The check of the room between its walls for the neck's weld."""
        return fit("deck-box.round-the-neck", self.neck.radius + fillet(self.neck.wall), self.outside - self.thickness)

    @property
    def side(self) -> float:
        """A wall's length. The walls meet at their inner edges."""
        return 2 * (self.outside - self.thickness) * math.tan(math.pi / self.outline.legs)

    @property
    def lever(self) -> float:
        """From a bolt to its wall."""
        return self._to_bolts - self.outside

    @property
    def spread(self) -> float:
        """The length of wall that a bolt's pull reaches, at 45°."""
        return 2 * self.lever + self.cap.bolts.bolt.flats

    def _corners(self, apothem: float) -> Array:
        """The (x, y) of the corners of a figure whose sides lie this far from the tower's axis."""
        legs = self.outline.legs
        return np.array([self.outline.outward(leg)[:2] for leg in range(legs)]) * apothem / math.cos(math.pi / legs)

    @property
    def _socket_centre(self) -> tuple[float, float]:
        assert self.davit
        x, y, _ = self.davit.offset * self.outline.outward(1.5)
        return x, y

    @property
    def _covered(self) -> shapely.Polygon:
        """What both the deck and the lid cover: the walls with their welds, and the socket."""
        points = [self._corners(self.outside + fillet(self.thickness) + _LEDGE)]
        if self.davit:
            points.append(octagon(self._socket_centre, self.davit.socket.radius + _ROUND_THE_SOCKET))
        return shapely.MultiPoint(np.vstack(points)).convex_hull

    def deck(self, caps: list[Array]) -> Flat:
        """The deck's outline, with an ear over each cap that has these corners, and with the walls marked."""
        outline, walls = shapely.union_all([self._covered, *map(shapely.Polygon, caps)]), self._corners(self.outside)
        return polygon(outline.exterior.coords).marked(np.r_[walls, walls[:1]])

    @property
    def lid(self) -> Flat:
        flat = polygon(self._covered.exterior.coords).drilled(self.neck.size + FIT)
        return flat.drilled(self.davit.socket.size + FIT, [self._socket_centre]) if self.davit else flat

    @property
    def volume(self) -> float:
        return self.thickness * (self.lid.area_and_centre[0] * 1e-6 + self.outline.legs * self.side * self.height)

    def _on_socket(self) -> float:
        """The level force of the davit's socket on the lid, or on the deck."""
        assert self.davit
        davit = self.davit
        return (davit.moment + davit.weight * (davit.offset - self.outside)) / self.height + davit.aside

    def _in_its_plane(self, loads: Loads, plate: float) -> Iterator[tuple[float, float]]:
        """For each load on the neck: the stress in a level plate beside it, and its turn there, times E."""
        # It shears between the two plates, and so do the two walls that lie along the force.
        shearing = 2 / self.neck.area + 1 / (2 * self.side * self.thickness)
        for _, load in loads:
            couple = load.bending(Z) / self.height
            strain = couple * (_SHEAR_STRAIN * shearing + self.height**2 / (3 * self.neck.inertia))
            yield (couple + load.shear(Z)) / (self.neck.size * plate), strain

    def _plate_checks(
        self, subject: str, loads: Loads, plate: float, steel: Material, *, bears: bool
    ) -> Iterator[Check]:
        """Of the lid, or of the deck, which alone is taken to bear what presses on the neck and the socket."""
        radius, steel = self.neck.radius, steel.at_thickness(plate)
        span = self.outside - self.thickness / 2 - radius
        for (case, load), (stress, turning) in zip(loads, self._in_its_plane(loads, plate), strict=True):
            if bears:
                stress += 6 * abs(float(load.force[2])) * span / (math.pi * self.neck.size) / plate**2
            if case.fatigue:  # The neck's turn bends the plate too. That matters only here, since yielding relieves it.
                turned = 1.5 * plate * turning * (1 / span + radius / span**2)
                stress += beside_a_spring(turned, 6 * round_boss(load.bending(Z), radius) / plate**2)
            yield stress_check(subject, case, stress, steel)
        if davit := self.davit:
            # The plate juts out from the wall to the socket, and a force across it bends it edgewise.
            force, beyond = self._on_socket(), davit.offset - self.outside
            stress = math.hypot(force / (davit.socket.size * plate), 6 * force * beyond / (plate * self.side**2))
            if bears:
                stress += 6 * davit.weight * (beyond - davit.socket.radius) / davit.socket.size / plate**2
            yield stress_check(subject, RAISING, stress, steel)

    def checks(self, loads: Loads, on_legs: Loads, steel: Material) -> Iterator[Check]:
        """Those of its lid and its walls. `loads` are the neck's, about the deck, and `on_legs` those on a cap."""
        yield fit("deck-box.slenderness", self.height / _MOST_SLENDER, self.thickness)
        yield self.round_the_neck
        yield from self._plate_checks("deck-box.lid", loads, self.thickness, steel, bears=False)
        for case, load in on_legs:
            pull = float(load.force[2])
            flow = pull / self.height
            if case is RAISING and self.davit:  # A force across the socket twists the box (Bredt).
                flow += self._on_socket() * self.davit.offset / (self.outline.legs * self.side * self.outside)
            stress = math.hypot(pull / 2 / self.spread, math.sqrt(3) * flow) / self.thickness
            yield stress_check("deck-box.walls", case, stress, steel.at_thickness(self.thickness))

    def deck_checks(self, loads: Loads, on_legs: Loads, steel: Material, plate: float) -> Iterator[Check]:
        """Those of the deck beneath it, which also bends between each bolt and its wall."""
        spare = self.neck_length - self.height - self.thickness - _FOR_THE_KEEPERS
        yield fit("tower-deck.under-the-neck", plate, spare)
        yield from self._plate_checks("tower-deck", loads, plate, steel, bears=True)
        lever = self.lever - _IN_THE_WELD * fillet(self.thickness)
        for case, load in on_legs:
            moment = float(load.force[2]) / 2 * lever / (2 * lever + self.cap.bolts.bolt.flats)
            yield plate_check("tower-deck.at-the-bolts", case, moment, plate, steel, WELDED)


def weld_box(box: Box, deck: Part, level: float, through: list[tuple[Part, Pipe]], bench: Bench) -> None:
    """Welds it on a deck whose upper face has this `level`, round the pipes that stand there and pass `through` it."""
    outward, thickness, leg = box.outline.outward(0.5), box.thickness, fillet(box.thickness)
    place = at((box.outside - thickness) * outward + (level + box.height / 2) * Z, z=outward, x=np.cross(Z, outward))
    flat = rectangle(math.floor(box.side * 1000) / 1000, box.height)
    wall = bench.plate("Deck wall", flat, thickness, box.outline.all_round(place))
    how = (
        f"Stand the {box.outline.legs} walls on the deck, inside its scribed lines, with their inner edges meeting. "
        f"Their outer faces are {mm(box.outside)} mm from the neck's axis. Weld each to the deck from outside, and "
        "fill the open corners between them with weld."
    )
    checks = ["deck-box.walls", "tower-deck.at-the-bolts"]
    bench.weld("deck-walls", [deck, wall], how, leg=leg, checks=checks)
    lid = bench.plate("Deck lid", box.lid, thickness, [at((level + box.height) * Z)])
    how = "Lower the lid onto the walls. Weld it to them from beneath, all round, so that no water gets into the box."
    bench.weld("deck-lid", [wall, lid], how, leg=leg, checks=["deck-box.walls", "deck-box.lid"])
    for part, pipe in through:
        how = f"Weld the lid to the {part.name.lower()}, all round."
        bench.weld(f"{part.id}-in-the-lid", [lid, part], how, leg=fillet(thickness, pipe.wall), checks=["deck-box.lid"])
