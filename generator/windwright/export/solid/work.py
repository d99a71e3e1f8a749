"""The kernel's share of a build."""

from collections.abc import Collection, Iterator
from pathlib import Path

import numpy as np

from windwright.export.body import Body
from windwright.export.contents import stamp_of, title_of
from windwright.export.dxf import write_dxfs
from windwright.export.solid.holes import holes_of
from windwright.export.solid.mesh import mesh_of
from windwright.export.solid.step import write_steps
from windwright.parts.machine import model
from windwright.parts.part import Machine, Part
from windwright.sizing.design import Design

_UNMESHED = {"step", "dxf", "simulators"}


def work(design: Design, kinds: Collection[str], folder: Path) -> Iterator[tuple[Machine, dict[str, Body]]]:
    """Hands over the machine and its bodies, then writes its own files while others write theirs."""
    machine, title = model(design), stamp_of(design) + title_of(design)
    meshed = [] if _UNMESHED.issuperset(kinds) else [part for part in machine.parts if part.modelled]
    yield machine.without_solids(), {part.id: _body(part) for part in meshed}
    if "step" in kinds:
        write_steps(machine, title, folder)
    if "dxf" in kinds:
        write_dxfs(machine, title, folder)


def _body(part: Part) -> Body:
    assert part.solid
    (vertices, faces), box = mesh_of(part.id, part.solid), None
    if part.process == "saw":
        exact = part.solid.BoundingBox()
        box = np.array([[exact.xmin, exact.ymin, exact.zmin], [exact.xmax, exact.ymax, exact.zmax]])
    drilled = part.process not in ("print", "cast", "buy") and not part.flat
    return Body(vertices, faces, box, holes_of(part.solid) if drilled else [])
