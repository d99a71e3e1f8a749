"""The one record of a part, and of the machine that they make up. Every list and file is a view of these."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from windwright.base.numbers import Array
from windwright.parts.flat import Flat
from windwright.parts.frames import MIRROR

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class Blank:
    """The piece of stock that a part is made from, in millimetres."""

    length: float
    width: float | None = None
    thickness: float | None = None
    pieces: float = 1  # Of that length: several if glued up, a share if parts lie side by side, none if made of others.
    sold: bool = False  # At this size, and not by the length.


@dataclass(frozen=True, eq=False)
class Part:
    """A jig has a solid and no placements. A consumable has neither."""

    id: str
    name: str
    role: str
    material: str
    process: str
    moves: str
    stock: str  # What to ask a shop for.
    mass: float = 0.0
    solid: "cq.Solid | None" = None
    placements: tuple[Array, ...] = ()
    blank: Blank | None = None
    flat: Flat | None = None
    notes: str = ""
    wrap: Flat | None = None  # A paper pattern that goes round a pipe or a drum.
    copies: int = 1  # Of a jig or a blank.
    tightening: str = ""  # Of a bolt or a nut: a torque, or words that follow "tighten it".
    modelled: bool = False  # It has a solid, even where `Machine.without_solids` has left that behind.

    @property
    def quantity(self) -> int:
        return len(self.placements) or self.copies

    def mirrored(self) -> "Part":
        """Its counterpart in the machine that turns the other way."""
        return replace(
            self,
            solid=self.solid and self.solid.mirror("XZ"),
            flat=self.flat and self.flat.mirrored(),
            wrap=self.wrap and self.wrap.mirrored(),
            placements=tuple(MIRROR @ each @ MIRROR for each in self.placements),
        )


@dataclass(frozen=True)
class Template:
    """A full-size pattern to work to."""

    id: str
    label: str
    flat: Flat
    travel: tuple[float, float] | None = None  # The way that the blade moves, in the pattern.

    def mirrored(self) -> "Template":
        return replace(self, flat=self.flat.mirrored(), travel=self.travel and (self.travel[0], -self.travel[1]))


@dataclass(frozen=True)
class Table:
    """Figures to work to. `legend` says what its columns mean."""

    id: str
    title: str
    legend: str
    rows: tuple[dict[str, float], ...]


@dataclass(frozen=True)
class Group:
    """Parts that are put together in one go, and how."""

    title: str
    parts: tuple[Part, ...]
    steps: tuple[str, ...]
    templates: tuple[Template, ...] = ()
    tables: tuple[Table, ...] = ()

    def mirrored(self) -> "Group":
        templates = tuple(each.mirrored() for each in self.templates)
        return replace(self, parts=tuple(part.mirrored() for part in self.parts), templates=templates)


@dataclass(frozen=True)
class View:
    """Looks from `azimuth` degrees round from upwind, and `elevation` above the horizon.

    `within` is the lowest and highest corner of the box to show; None shows everything.
    """

    azimuth: float
    elevation: float
    size: tuple[int, int]
    within: Array | None = None

    @property
    def basis(self) -> Array:
        """Right, up, and toward the eye."""
        turn, rise = math.radians(self.azimuth), math.radians(self.elevation)
        eye = np.array([-math.cos(turn) * math.cos(rise), math.sin(turn) * math.cos(rise), math.sin(rise)])
        right = np.array([-math.sin(turn), -math.cos(turn), 0])
        return np.array([right, np.cross(eye, right), eye])


@dataclass(frozen=True, eq=False)
class Machine:
    groups: tuple[Group, ...]  # In the order of building.
    rotor_origin: Array
    spin_axis: Array
    views: dict[str, View]  # Worth a picture, by caption.
    printer: tuple[float, float, float] | None = None  # Its bed, if any part is printed.

    def without_solids(self) -> "Machine":
        """For work that needs no CAD kernel."""
        groups = (replace(each, parts=tuple(replace(part, solid=None) for part in each.parts)) for each in self.groups)
        return replace(self, groups=tuple(groups))

    @property
    def parts(self) -> list[Part]:
        return [part for group in self.groups for part in group.parts]

    @cached_property
    def numbers(self) -> dict[str, int]:
        """By id: each part's number in the balloons, the lists and the patterns."""
        return {part.id: n for n, part in enumerate(self.parts, 1)}

    @property
    def templates(self) -> list[Template]:
        return [template for group in self.groups for template in group.templates]

    @property
    def tables(self) -> list[Table]:
        return [table for group in self.groups for table in group.tables]
