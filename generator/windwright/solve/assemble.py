"""The whole machine as parts and joints, from its sizes."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from windwright.base.errors import UnadvisedError
from windwright.components.drives.guard import guards
from windwright.components.horizontal import HorizontalTurbine
from windwright.components.printing import filament
from windwright.components.weldless.turbine import PrintedTurbine, PrintedVertical
from windwright.model import stock
from windwright.model.assembly import Assembly, Group
from windwright.model.bench import Bench
from windwright.model.joint import Stage, Task
from windwright.model.part import Part
from windwright.model.port import NECK
from windwright.solve.fillets import in_sixteenths
from windwright.solve.horizontal import alone
from windwright.solve.horizontal import assembly as horizontal
from windwright.solve.horizontal.alone import RotorAlone
from windwright.solve.narrowing import narrowed
from windwright.solve.sizes import Sizes
from windwright.solve.vertical import assembly as vertical
from windwright.solve.vertical.turbine import VerticalTurbine
from windwright.solve.weldless.assembly import printed_above_support
from windwright.solve.weldless.vertical import upright_above_support
from windwright.solve.workshop import workshop_of
from windwright.spec.scopes import MACHINE

_WOODS = ("timber", "plywood")
# Each takes its kind of Turbine and the Sizes, and gives all but the support.
FAMILIES: dict[type, Callable[[Any, Sizes], Assembly]] = {
    HorizontalTurbine: horizontal.above_support,
    RotorAlone: alone.above_support,
    PrintedTurbine: printed_above_support,
    PrintedVertical: upright_above_support,
    VerticalTurbine: vertical.above_support,
}


def assemble(sizes: Sizes) -> Assembly:
    turbine = FAMILIES[type(sizes.turbine)](sizes.turbine, sizes)
    neck = sizes.support.neck_id
    spools = filament(turbine.parts)
    whole = replace(
        turbine,
        support=(*sizes.support.groups(), *(_on_neck(group, neck) for group in turbine.support)),
        head=tuple(_on_neck(group, neck) for group in turbine.head),
        printer=sizes.spec.workshop.printer.bed if spools else None,
    )
    if sizes.spec.scope != MACHINE:
        whole = narrowed(whole, sizes.spec.scope)
    refuse_empty_plates(whole)
    if not sizes.spec.weldless:  # A printed drive turns between its decks, and has no spine to hold a guard.
        whole = replace(whole, head=(*whole.head, *guards(whole, workshop_of(sizes.spec, sizes.palette))))
    if sizes.spec.workshop.stock.standard == "us":
        whole = in_sixteenths(whole)
    service = (_connections(sizes), *sizes.account.groups) if sizes.spec.has_head else ()
    return replace(whole, ground=(*whole.ground, _supplies(sizes, whole, spools), *service))


def refuse_empty_plates(machine: Assembly) -> None:
    """Raises UnadvisedError if the holes of a plate take more than its outline holds."""
    for part in machine.parts:
        if part.flat and part.flat.area_and_centre[0] <= 0:
            raise UnadvisedError(f"The {part.name.lower()} is too small for the parts that pass through it.")


def _on_neck(group: Group, neck: str) -> Group:
    """The group, with the id of the support's top part wherever its tasks name `NECK`."""

    def named(task: Task) -> Task:
        if not (task.joint and NECK in task.joint.parts):
            return task
        parts = tuple(neck if name == NECK else name for name in task.joint.parts)
        return replace(task, joint=replace(task.joint, parts=parts), on=task.on and parts[0])

    return replace(group, tasks=tuple(map(named, group.tasks)))


def _supplies(sizes: Sizes, machine: Assembly, spools: tuple[Part, ...]) -> Group:
    """What is used up all through the work. A group with no tasks is listed in the first step."""
    bench = Bench(sizes.support.steel, "support", "fixed")
    if sizes.spec.has_head:
        bench.consumable("Grease", stock.bulk("waterproof grease, 400 g", (0.4, "kg")))
    if any(part.material_kind == "steel" and part.placements for part in machine.parts):
        bench.consumable("Steel paint", "zinc primer and top coat")
    bench.consumable("Thread locker", "medium-strength thread locker")
    bedded = any(task.epoxy for group in machine.groups for task in group.tasks)
    if bedded or any(joint.kind == "glued" for joint in machine.joints):
        epoxy = "slow structural epoxy, with a filler to thicken it"
        bench.consumable("Epoxy", epoxy, notes="Quick-setting kinds are too weak.")
    if any(part.material_kind in _WOODS and part.placements for part in machine.parts):
        bench.consumable("Wood finish", "exterior paint or varnish")
    bench.parts.extend(spools)
    return bench.group("Supplies")


def _connections(sizes: Sizes) -> Group:
    """What the machine's service needs on the ground."""
    bench = Bench(sizes.support.steel, "support", "fixed")
    notes = "From the support's foot to the soil."
    bench.consumable("Earthing", "earth rod, clamp and 16 mm² copper wire", notes=notes)
    for each in sizes.account.supplies:
        bench.consumable(
            each.name, stock.item(each.stock, each.amount), notes=each.notes, copies=each.copies, role=each.role
        )
    bench.advise(Stage.CONNECT, "Drive the earth rod in beside the support, and wire it to the support's foot.")
    bench.tasks.extend(sizes.account.connecting)
    return bench.group("Connections")
