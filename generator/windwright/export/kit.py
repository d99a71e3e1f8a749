"""A modelled machine, and what several files derive from it. Each is worked out when first asked for."""

from dataclasses import dataclass
from functools import cached_property

import trimesh

from windwright.export.body import Body
from windwright.export.contents import stamp_of, title_of
from windwright.export.drawing.book import Book
from windwright.export.drawing.pictures import portrait
from windwright.export.drawing.scene import Copy, Shape, shape_of
from windwright.export.drawing.views import Picture
from windwright.export.shop.ends import End, ends_of
from windwright.export.shop.plans import Cutting, Nest, cuttings, nests
from windwright.export.shop.shopping import Purchase, shopping
from windwright.export.units import Units
from windwright.parts.part import Group, Machine
from windwright.sizing.design import Design


@dataclass(frozen=True, eq=False)
class Kit:
    design: Design
    machine: Machine
    bodies: dict[str, Body]  # By id.

    @property
    def name(self) -> str:
        return title_of(self.design)

    @property
    def stamp(self) -> str:
        return stamp_of(self.design)

    @property
    def units(self) -> Units:
        return Units(self.design.spec.workshop.units == "imperial")

    def book(self, title: str) -> Book:
        paper = self.design.spec.workshop.paper or ("Letter" if self.units.imperial else "A4")
        return Book(title, self.name, paper, self.stamp.strip())

    @cached_property
    def meshes(self) -> dict[str, trimesh.Trimesh]:
        return {name: trimesh.Trimesh(body.vertices, body.faces, process=False) for name, body in self.bodies.items()}

    @cached_property
    def shapes(self) -> dict[str, Shape]:
        return {name: shape_of(mesh) for name, mesh in self.meshes.items()}

    @cached_property
    def placed(self) -> list[list[Copy]]:
        """The copies of each group."""

        def copies(group: Group) -> list[Copy]:
            return [Copy(part, self.shapes[part.id], matrix) for part in group.parts for matrix in part.placements]

        return list(map(copies, self.machine.groups))

    @property
    def copies(self) -> list[Copy]:
        return [copy for group in self.placed for copy in group]

    @cached_property
    def pictures(self) -> dict[str, Picture]:
        return {caption: portrait(self.copies, view) for caption, view in self.machine.views.items()}

    @cached_property
    def ends(self) -> dict[str, tuple[End, End]]:
        sawn = (part for part in self.machine.parts if part.process == "saw" and part.modelled)
        return {part.id: ends_of(part, self.meshes[part.id]) for part in sawn}

    @cached_property
    def cuttings(self) -> list[Cutting]:
        return cuttings(self.machine.parts, self.design.spec.workshop)

    @cached_property
    def nests(self) -> list[Nest]:
        return nests(self.machine.parts, self.design.spec.workshop)

    @cached_property
    def purchases(self) -> list[Purchase]:
        return shopping(self.machine.parts, self.cuttings, self.nests, self.units, self.design.spec.workshop.prices)
