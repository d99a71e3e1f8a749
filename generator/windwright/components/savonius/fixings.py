"""Where the bolts go in a Savonius rotor's plates, clear of the buckets on both sides and of each other.

Points in a plate are complex numbers, with the first bucket's tip on the real axis.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from windwright.aero.vertical.savonius import SavoniusRotor
from windwright.base.errors import UnadvisedError
from windwright.base.numbers import Array, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.materials import STEEL_DENSITY, Material
from windwright.catalog.sizes import of_angle
from windwright.catalog.stock import Board
from windwright.model.workshop import Workshop
from windwright.structure.cases import BRAKING, Case
from windwright.structure.checks import Check, Ledger
from windwright.structure.strength import bolt_check, stress_check, use_per_pascal

_CLEAT_BOLTS = {0.025: 0.005, 0.03: 0.006, 0.05: 0.008, 0.06: 0.010, 0.08: 0.012}  # From each width of leg upward.
_WIDEST_CLEAT = 0.08
_PULL_THROUGH = 0.5  # Of a washer's width times the wall and its strength (EN 1993-1-3, for wind).
_PLAY = 0.001
_OVER_A_NUT = 0.9  # The radius of a nut's corners, in its thread's diameters.
_THICK_PLATE = 0.018  # The plates are chosen later, so room is left for a bolt through one as thick as this.
_USUAL_PLATE = 35  # The rotor's radius over its plates' thickness.
_USUAL_BOLT, _LONGEST_ROW = 0.012, 5  # Of a hub; and the most of them between two buckets.
_IN_A_ROW = 5  # From one such bolt to the next, in diameters (EN 1995-1-1, table 8.4).
_WIDEST_HUB = 0.35  # The circle of such a row, in the rotor's diameters.
_WIDEST_PITCH = 0.25  # Of the fixings round a bucket, up to six.
# A print that is wider than the bed is split here, in shares of its arc, and a lip runs this far each way from a seam.
SEAMS, LAP = (0.33, 0.64), 0.05


@dataclass(frozen=True, eq=False)
class HubBolts:
    bolt: Bolt
    radius: float
    holes: tuple[complex, ...]

    @property
    def reach(self) -> float:
        """The hub's radius."""
        return round_up(self.radius + self.bolt.washer / 2 + 0.002, 0.001)

    def __str__(self) -> str:
        return f"{len(self.holes)} × {self.bolt}"


@dataclass(frozen=True)
class Fixing:
    """Bolts through the plate, `lever` outside the bucket's wall, at `angles` round it from its tip.

    They hold cleats cut from `angle`; or, with no angle, the flange of a print.
    """

    bolt: Bolt
    angles: tuple[float, ...]
    lever: float
    angle: Board | None
    wall: float

    @property
    def reach(self) -> float:
        """How far it stands out from the middle of the wall."""
        return self.wall / 2 + (self.angle.width if self.angle else self.lever + self.bolt.washer / 2 + _PLAY)

    @property
    def flange(self) -> float:
        return max(1.5 * self.wall, 0.003)

    @property
    def mass(self) -> float:
        """The rough mass of those on one bucket, to search with."""
        bolt = 0.4e3 * self.bolt.diameter**2
        return len(self.angles) * (
            2 * (2 * STEEL_DENSITY * self.angle.area * self.angle.width + 2 * bolt) if self.angle else 2 * bolt
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateLayout:
    """What stands on a plate, and the names of its checks."""

    rotor: SavoniusRotor
    wall: float
    jump: float | None  # By which the next stage is turned.
    seams: tuple[float, ...]
    name: str
    subject: str
    threaded: bool = False  # A nut on the mast takes room from the hub's bolts.

    @cached_property
    def walls(self) -> np.ndarray:
        """Points along each bucket, and along the lips inside its seams."""
        arc, lips = self.rotor.arc(self.wall), np.add.outer(self.seams, np.linspace(-LAP, LAP, 21)).ravel()
        return np.c_[on_arc(self.rotor, np.linspace(0, arc, 200)), on_arc(self.rotor, lips * arc, -1.2 * self.wall)]


def on_arc(rotor: SavoniusRotor, angles: ArrayLike, out: Array | float = 0.0) -> np.ndarray:
    """Points at `angles` from the tip, and `out` beyond the middle of the wall. Each bucket has a row."""
    first = rotor.centre + (rotor.bucket_radius + out) * np.exp(1j * np.atleast_1d(np.asarray(angles)))
    return np.outer(np.exp(2j * np.pi * np.arange(rotor.buckets) / rotor.buckets), first)


def size_hub_bolts(layout: PlateLayout, torque: float, board: Material, shop: Workshop, ledger: Ledger) -> HubBolts:
    """The bolts between a hub and its plate. One hub is taken to pass the whole torque."""
    rotor, walls = layout.rotor, layout.walls
    turns = np.exp(2j * np.pi * np.arange(rotor.buckets) / rotor.buckets)
    sizes = shop.bolts_between(min(rotor.radius / 50, 0.016))
    usual = next((each for each in shop.plywoods if each >= rotor.radius / _USUAL_PLATE), shop.plywoods[-1])

    def around(bolt: Bolt, count: int) -> HubBolts | None:
        """So many holes between each pair of buckets, on the least circle that has room for them, if one has."""
        apart = bolt.socket if count == 2 else max(bolt.socket, _IN_A_ROW * bolt.diameter)
        least = rotor.mast * (_OVER_A_NUT if layout.threaded else 0.5) + 0.005 + bolt.socket / 2
        for radius in np.arange(round_up(least, 0.001), rotor.radius, 0.002).tolist():
            crossing = np.angle(walls[0][np.abs(np.abs(walls[0]) - radius).argmin()])
            ring = radius * np.exp(1j * (crossing + np.linspace(0, 2 * np.pi / rotor.buckets, 90)))
            free = ring[_distance(ring, walls) > _room(rotor, layout.wall, bolt)]
            if len(free) < count:
                continue
            spare = len(free) // (2 * count + 1)
            row = free[np.linspace(spare, len(free) - 1 - spare, count).round().astype(int)]
            if np.abs(np.diff(row)).min() > apart:
                return HubBolts(bolt, radius, tuple(np.outer(turns, row).ravel().tolist()))
        return None

    def in_order() -> Iterator[HubBolts]:
        """Past the usual size, more bolts come before thicker ones."""
        for bolt in sizes:
            if not (pairs := around(bolt, 2)):
                raise UnadvisedError(f"The {layout.name}s leave no room for the hub's bolts.")
            yield pairs
            if bolt.diameter >= _USUAL_BOLT - 1e-9:
                rows = (around(bolt, count) for count in range(3, _LONGEST_ROW + 1))
                yield from (each for each in rows if each and each.radius <= _WIDEST_HUB * rotor.radius)

    def checks_of(bolts: HubBolts) -> list[Check]:
        shear = torque / (len(bolts.holes) * bolts.radius)
        return [bolt_check(f"{layout.subject}-hub-bolts", BRAKING, bolts.bolt, 0, shear)]

    def bears(bolts: HubBolts) -> bool:
        """Whether a board of the usual thickness could take them. A bolt weighs far less than a thicker one."""
        stress = torque / (len(bolts.holes) * bolts.radius * bolts.bolt.diameter * usual)
        return bolts.bolt == sizes[-1] or stress * use_per_pascal(BRAKING, board) <= 1

    stock = filter(bears, in_order())
    return ledger.choose(f"{layout.name} hub bolts", shop.sharing(stock, lambda each: each.bolt), checks_of, str)


def flanges(rotor: SavoniusRotor, wall: float, shop: Workshop) -> list[Fixing]:
    """The flanges that a print may have, with no holes yet."""
    return [
        Fixing(bolt, (), round_up(_room(rotor, wall, bolt) - wall / 2, 0.0005), None, wall)
        for bolt in shop.bolts_between(0.004, 0.005)
    ]


def _cleat_bolt(angle: Board, shop: Workshop) -> Bolt:
    return shop.bolt_at_least(max(size for width, size in _CLEAT_BOLTS.items() if width <= angle.width))


def size_fixing(
    layout: PlateLayout,
    hub: HubBolts,
    material: Material,
    ends: list[tuple[Case, float]],
    shop: Workshop,
    ledger: Ledger,
) -> Fixing:
    """The cleats or the flange that pass the forces `ends` from a bucket of this material to its plate."""
    rotor, wall, name, id = layout.rotor, layout.wall, layout.name, layout.subject
    if material.kind == "filament":
        kinds, least = flanges(rotor, wall, shop), 3
    else:
        angles = (each for each in shop.angles if min(_CLEAT_BOLTS) <= each.width <= _WIDEST_CLEAT)
        kinds = [Fixing(_cleat_bolt(each, shop), (), 0.6 * each.width, each, wall) for each in angles]
        least = 2 if rotor.radius < 0.2 else 3
    fewest = int(np.clip(rotor.bucket_radius * rotor.arc(wall) / _WIDEST_PITCH, least, 6))
    more = 7 if material.kind == "plastic" else 3  # Bolts pull through plastic, however stout their cleats.
    stock = (_placed(layout, hub, kind, count) for kind in kinds for count in range(fewest, fewest + more))

    def checks_of(fixing: Fixing) -> list[Check]:
        checks, bolt = [], fixing.bolt
        for case, force in ends:
            each = force / len(fixing.angles)
            checks.append(bolt_check(f"{id}-bolts", case, bolt, 2 * each, each))
            if fixing.angle:
                bending, pull_through = each * fixing.lever / fixing.angle.modulus, _PULL_THROUGH * bolt.washer * wall
                checks.append(stress_check(f"{id}-cleats", case, bending, shop.steel))
                checks.append(stress_check(f"{id}.at-its-bolts", case, each / pull_through, material))
            else:
                checks.append(stress_check(f"{id}-flange", case, each / (bolt.diameter * fixing.flange), material))
        return checks

    def label(fixing: Fixing) -> str:
        return f"{len(fixing.angles)} × {fixing.bolt}" + (f", angle {fixing.angle}" if fixing.angle else "")

    placed = (each for each in stock if each)
    if not (first := next(placed, None)):
        raise UnadvisedError(f"The {name}s leave no room for their own bolts.")
    return ledger.choose(
        f"{name} fixings",
        shop.sharing(
            itertools.chain([first], placed),
            lambda each: (each.bolt, of_angle(each.angle)) if each.angle else each.bolt,
        ),
        checks_of,
        label,
    )


def _placed(layout: PlateLayout, hub: HubBolts, kind: Fixing, count: int) -> Fixing | None:
    """`count` of a kind, each as near to an even spacing as the others allow; or None, if there is no room."""
    rotor, wall, bolt = layout.rotor, layout.wall, kind.bolt
    body = 0.8 * kind.angle.width if kind.angle else bolt.washer / 2 + _PLAY
    margin = (kind.angle.width / 2 if kind.angle else body) / rotor.bucket_radius
    tried = np.linspace(margin, rotor.arc(wall) - margin, 150)
    walls, holes = layout.walls, on_arc(rotor, tried, wall / 2 + kind.lever)
    on_wall, turns = on_arc(rotor, tried)[0], np.exp(1j * np.array([layout.jump, -layout.jump] if layout.jump else []))
    beside_hub = hub.reach + body + (0 if kind.angle else kind.reach / 2)
    free = np.minimum(np.abs(holes[0]), np.abs(on_wall)) > beside_hub
    free &= _distance(holes[0], walls[1:]) > body + wall + (bolt.stickout if kind.angle else 0)
    for seam in layout.seams:
        free &= np.abs(tried - seam * rotor.arc(wall)) > margin
    for turn in turns:
        free &= (_distance(holes[0], walls * turn) > _room(rotor, wall, bolt)) & (
            np.abs(holes[0] - holes * turn).min(axis=0) > 2 * body
        )
    if not free.any():
        return None
    angles = []
    for wanted in np.linspace(tried[0], tried[free][-1], count):
        if not free.any():
            return None
        n = int(np.where(free, np.abs(tried - wanted), np.inf).argmin())
        angles.append(float(tried[n]))
        free &= _distance(holes[0], np.outer([1, *turns], holes[:, n])) > 2 * body
    return replace(kind, angles=tuple(sorted(angles)))


def _room(rotor: SavoniusRotor, wall: float, bolt: Bolt) -> float:
    """The least distance from a bolt to the middle of a wall, which leans over it if the rotor is a helix."""
    lean = rotor.centre * rotor.helix / rotor.height
    raised = bolt.length_through(1.5 * wall + _THICK_PLATE) + bolt.head  # Its head, as its end enters the hole.
    return wall / 2 * math.hypot(1, lean) + bolt.washer / 2 + lean * raised + _PLAY


def _distance(points: np.ndarray, others: np.ndarray) -> Array:
    return np.abs(points[:, None] - others.ravel()).min(axis=1)
