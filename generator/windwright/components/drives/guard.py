"""Guards round the cranks, belts, chains and couplings that can be reached.

Each is a box of perforated sheet in two halves, which close round the spine and stand on studs from its sides. It is
fitted to the finished parts, so it suits any drive. Boxes are two corners in the machine's frame, in mm.
"""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from manifold3d import Manifold

from windwright.base.errors import DesignError
from windwright.base.inches import in_inches
from windwright.base.numbers import MM, Array, mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.water import pvc_pipes
from windwright.components.drives.tray import GAP, Tray, folded
from windwright.model import shapes
from windwright.model.assembly import Assembly, Group
from windwright.model.bench import SNUG, Bench, blank_of
from windwright.model.bend import folded_sheet
from windwright.model.frames import at
from windwright.model.joint import Stage, When
from windwright.model.part import Part
from windwright.model.stock import Form, Stock
from windwright.model.workshop import Workshop
from windwright.structure.statics import X, Y, Z

REACH = 2.7  # Upward from where someone stands, in metres, if the risk is high (ISO 13857).
CLEARANCE = 15.0  # From a guard to what moves inside it. ISO 13857 asks for 5 mm behind round holes of 6 mm.
_CRANK = "crank-disc"
_TURNING = ("coupling", _CRANK, "crank-hub", "rotor-pulley", "rotor-sprocket", "rotor-wheel")
_PASSES_THROUGH = ("slide",)  # It is smooth, and moves along itself.
_HOSTS = ("spine", "guide-post")  # The tubes that take the studs.
_SPRING, _LONGEST_SPRING = ("balance-spring", "spring-seat", "spring-collar"), 400.0
_BESIDE = 40.0  # A post that is this near to what moves takes studs too.
_MATERIAL, _UNPERFORATED = "aluminium 5052-H32", 0.49  # Of sheet with holes of 6 mm, 8 mm apart.
_BETWEEN_HOLES = 0.25  # Of a fold's length, along a row of them.
_SHEET = 0.0015
_FITTING = "Fit the guards"  # The step's title.
_ROUND_A_STUD = 20.0
_LONGER = range(0, 300, 10)
_HELD = "The guard closes round the spine, which takes the wind's push on it. The studs only keep it in its place."


@dataclass(frozen=True, eq=False)
class _Copy:
    part: Part
    mesh: Manifold
    box: Array


def dangers(parts: Iterable[Part]) -> list[Part]:
    """The parts of a drive that can draw a hand in, or crush it."""
    return [
        part
        for part in parts
        if part.placements
        and part.role == "drive"
        and (part.id in _TURNING or (part.moves == "linkage" and part.id not in _PASSES_THROUGH))
    ]


def guards(machine: Assembly, shop: Workshop) -> tuple[Group, ...]:
    """A guard round each stretch of the drive that is within reach of the ground or of a platform."""
    moving = _copies(dangers(part for group in machine.head for part in group.parts))
    if not moving:
        return ()
    floors = [0.0, *(copy.box[1, 2] for copy in _copies(p for p in machine.parts if "platform" in p.id))]

    def in_reach(copies: Sequence[_Copy]) -> bool:
        return any(
            floor < each.box[1, 2] and each.box[0, 2] < floor + REACH / MM for floor in floors for each in copies
        )

    # A box round a long spring would catch more wind than all the rest of the drive.
    long = any(copy.part.id == _SPRING[0] and np.ptp(copy.box, axis=0).max() > _LONGEST_SPRING for copy in moving)
    spring = [copy for copy in moving if long and copy.part.id in _SPRING]
    coupling = [copy for copy in moving if copy.part.id == "coupling"]
    rest = [copy for copy in moving if copy not in spring and copy not in coupling]
    solid = shop.materials[_MATERIAL]
    sheet = replace(solid, name=f"{solid.name}, perforated", density=_UNPERFORATED * solid.density)
    bench = Bench(sheet, "guard", machine.by_id[_HOSTS[0]].moves)
    for name, copies in (("Coupling guard", coupling), ("Guard", rest)):
        if in_reach(copies):
            _guard(name, copies, machine, shop.bolt_at_least(0.008), bench)
    if in_reach(spring):
        _sleeve(spring, bench)
    return (bench.group("Guards"),) if bench.parts else ()


def _guard(name: str, moving: Sequence[_Copy], machine: Assembly, thread: Bolt, bench: Bench) -> None:
    """Adds one guard, notched round all else that it meets."""
    # A crank is not round, and takes its pin and the rod's end with it.
    cranks = [_turned(copy, copy.part.placements[0]) for copy in moving if copy.part.id == _CRANK]
    swept, inside = _around(copy.box for copy in (*moving, *cranks)), {copy.part for copy in moving}
    spine, *posts = _copies(machine.by_id[each] for each in _HOSTS if each in machine.by_id)
    hosts = [spine, *(post for post in posts if _meet(post.box, swept, _BESIDE))]
    others = [part for group in machine.head for part in group.parts if part not in inside]
    others += bench.parts
    if bench.moves == "fixed":  # One that yaws stands above all of the support.
        others += [part for group in machine.support for part in group.parts]
    everything = [_swept(each, machine) for each in _copies(others)]
    for box in _ever_longer(_guard_box(swept, hosts, thread), spine, machine.rotor_origin):
        obstacles = [copy for copy in everything if _meet(copy.box, box, GAP)]
        if studs := [spot for host in hosts for spot in _stud_spots(host, box, [*obstacles, *moving], thread)]:
            break
    else:
        raise DesignError(f"The spine has no place for the studs of the {name.lower()}. Please report this spec.")
    halves = [_half(name, side, box, obstacles, studs, thread, bench) for side in (1, -1)]
    _fix(name, halves, box, studs, thread, bench)


def _sleeve(spring: Sequence[_Copy], bench: Bench) -> None:
    """Adds a pipe that keeps fingers out of the balance spring."""
    _, across, length = np.sort(np.ptp(_around(copy.box for copy in spring), axis=0)) * MM
    pipe = next((each for each in pvc_pipes() if each.bore >= across + 0.006), pvc_pipes()[-1])
    source = f"PVC pipe {pipe}, {round_up(length + 0.05, 0.1):g} m, with an end cap and a steel strap"
    bench.consumable("Spring sleeve", source, notes="Not modelled.")
    how = "Stand the sleeve over the balance spring, cap it, and strap its foot to what the spring stands on."
    bench.advise(Stage.CONNECT, how, title=_FITTING)


def _copies(parts: Iterable[Part]) -> list[_Copy]:
    meshes = ((part, part.shape.mesh.transform(each[:3])) for part in parts if part.shape for each in part.placements)
    return [_Copy(part, mesh, np.reshape(mesh.bounding_box(), (2, 3))) for part, mesh in meshes]


def _around(boxes: Iterable[Array]) -> Array:
    corners = np.concatenate(list(boxes))
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _meet(one: Array, other: Array, margin: float = 0.0) -> bool:
    return bool((one[0] < other[1] + margin).all() and (other[0] < one[1] + margin).all())


def _swept(copy: _Copy, machine: Assembly) -> _Copy:
    """The room that a part takes: for one that turns with the rotor, a cylinder."""
    return _turned(copy, at(machine.rotor_origin * MM, z=machine.spin_axis)) if copy.part.moves == "rotor" else copy


def _turned(copy: _Copy, axis: Array) -> _Copy:
    """The cylinder that a part sweeps as it turns about the z of the frame `axis`."""
    points = np.asarray(copy.mesh.transform(np.linalg.inv(axis)[:3]).to_mesh64().vert_properties)
    radius, (low, high) = float(np.hypot(*points[:, :2].T).max()), np.percentile(points[:, 2], (0, 100))
    mesh = Manifold.cylinder(high - low, radius, radius, 96).translate((0, 0, low)).transform(axis[:3])
    return _Copy(copy.part, mesh, np.reshape(mesh.bounding_box(), (2, 3)))


def _guard_box(swept: Array, hosts: Sequence[_Copy], thread: Bolt) -> Array:
    """The box that clears what is `swept`, is even about the spine, and takes in the hosts' centre lines."""
    box = swept + np.outer([-1, 1], np.full(3, CLEARANCE + _SHEET / MM))
    for host in hosts:
        along, middle = _along(host), host.box.mean(axis=0)
        margin = np.array([_ROUND_A_STUD, np.ptp(host.box[:, 1]) / 2 + 2.5 * thread.nut / MM, _ROUND_A_STUD])
        wanted = np.array([middle - margin, middle + margin])
        wanted[:, along] = box[:, along]
        box = _around([box, wanted])
    middle = hosts[0].box[:, 1].mean()
    half = np.ceil(np.abs(box[:, 1] - middle).max())
    box = np.array([np.floor(box[0]), np.ceil(box[1])])
    box[:, 1] = middle - half, middle + half
    return box


def _ever_longer(box: Array, spine: _Copy, rotor: Array) -> Iterator[Array]:
    """The box, then ones that reach further along the spine, past what is welded there; first away from the rotor."""
    along = _along(spine)
    far = int(box[:, along].mean() > rotor[along])
    for end, extra in itertools.product((far, 1 - far), _LONGER):
        longer = box.copy()
        longer[end, along] += extra if end else -extra
        if end == far or spine.box[0, along] < longer[end, along] < spine.box[1, along]:
            yield longer


def _along(host: _Copy) -> int:
    """The axis that a tube lies along."""
    return int(np.ptp(host.box, axis=0).argmax())


def _stud_spots(host: _Copy, box: Array, others: Sequence[_Copy], thread: Bolt) -> list[tuple[_Copy, Array]]:
    """The first and the last point of a tube's centre line from which a stud has a clear way out to both sides."""
    along, clear = _along(host), []
    low, high = max(box[0, along], host.box[0, along]), min(box[1, along], host.box[1, along])
    for position in np.arange(low + _ROUND_A_STUD, high - _ROUND_A_STUD + 1, 5.0):
        spot = host.box.mean(axis=0)
        spot[along] = position
        ways = [np.array([spot, spot]), np.array([spot, spot])]
        ways[0][:, 1], ways[1][:, 1] = (box[0, 1], host.box[0, 1] - 1), (host.box[1, 1] + 1, box[1, 1])
        room = np.outer([-1, 1], [1, 0, 1]) * (thread.washer / MM / 2 + 2 * GAP)
        if not any(_meet(way + room, other.box) for way in ways for other in others):
            clear.append((host, spot))
    apart = clear and math.dist(clear[0][1], clear[-1][1]) >= thread.socket / MM
    return [clear[0], clear[-1]] if apart else clear[:1]


def _half(
    name: str,
    side: int,
    box: Array,
    obstacles: Sequence[_Copy],
    studs: Sequence[tuple[_Copy, Array]],
    thread: Bolt,
    bench: Bench,
) -> Part:
    """The half toward +Y or −Y."""
    centre, (length, across, height) = box.mean(axis=0), np.ptp(box, axis=0)
    place = at((centre + side * across / 2 * Y) * MM, z=-side * Y, x=X)
    local = np.linalg.inv(place)[:3]
    tray = Tray(length=length, width=height, depth=across / 2 - 0.5, thickness=_SHEET / MM)
    holes = [(x, y, thread.hole / MM) for x, y, _ in ((local @ [*spot, 1]).tolist() for _, spot in studs)]
    flat, shape = folded(tray, [each.mesh.transform(local) for each in obstacles], holes)
    return bench.made(
        f"{name} half {1 if side > 0 else 2}",
        "roll",
        Stock(Form.SHEET, f"sheet {'0.063 in' if in_inches() else f'{mm(_SHEET)} mm'}, with 6 mm holes at 8 mm"),
        shape,
        [place],
        flat=flat,
        blank=blank_of(flat, _SHEET),
        notes="Cut it with snips, and fold its walls toward you on the marked lines, between two clamped angle irons.",
        bend=folded_sheet(_BETWEEN_HOLES * bench.material.strength, _SHEET, max(length, height) * MM),
        closes_round=True,
    )


def _fix(
    guard: str, halves: Sequence[Part], box: Array, studs: Sequence[tuple[_Copy, Array]], thread: Bolt, bench: Bench
) -> None:
    """Adds the studs and their nuts, and the work of fitting the guard."""
    middle, face = box[:, 1].mean(), np.ptp(box[:, 1]) / 2 * MM
    fixings: list[Part] = []
    for host in dict.fromkeys(host for host, _ in studs):
        name, start = host.part.name.lower(), np.ptp(host.box[:, 1]) / 2 * MM
        spots = [spot for each, spot in studs if each is host]
        seats = [at(np.array([x, middle, z]) * MM, z=side * Y) for x, _, z in spots for side in (1, -1)]

        def out(*distances: float, seats: Sequence[Array] = seats) -> list[Array]:
            return [seat @ at(each * Z) for seat in seats for each in distances]

        plain, length = f"nut {thread}, mild steel", round_up(face - start + 2 * thread.nut, 0.005)
        foot = bench.bought(
            f"{guard} nut on the {name}",
            plain,
            shapes.extruded(shapes.hexagon_outline(thread.flats).drilled(thread.diameter), thread.head),
            out(start),
            notes="Plain and uncoated, to be welded.",
        )
        end = host.box[0, _along(host)] if _along(host) == 0 else host.box[1, 2]
        where = " and ".join(f"{abs(spot[_along(host)] - end):.0f}" for spot in spots)
        how = (
            f"Weld a {guard.lower()} nut on the centre line of each side of the {name}, {where} mm from its "
            f"{'upwind' if _along(host) == 0 else 'upper'} end as the drawings show it. Keep spatter out of its thread."
        )
        bench.weld(foot.id, [host.part, foot], how, leg=0.003, unchecked=_HELD)
        source, shape = f"threaded bar {thread.by(length)}", shapes.cylinder(thread.diameter, length)
        stud = bench.fastener(f"{guard} stud on the {name}", source, shape, out(start))
        places = out(face - _SHEET - thread.nut, face)
        shape = shapes.extruded(shapes.hexagon_outline(thread.flats).drilled(thread.diameter), thread.nut)
        nuts = bench.fastener(f"{guard} lock nut on the {name}", thread.locking_nut, shape, places, tightening=SNUG)
        fixings += [foot, stud, nuts]
    how = (
        f"Screw each stud of the {guard.lower()} into its welded nut with thread locker, and run a lock nut on. Close "
        "its halves round the drive, and clamp each between two nuts on every stud. In a calm, let the rotor round "
        "once by hand, and tie it again: nothing may touch. Try every gap with a rod of 8 mm, and rivet an offcut over "
        "any that lets it reach what moves."
    )
    joint = guard.lower().replace(" ", "-")
    bench.join("bolted", joint, [fixings, halves], how, unchecked=_HELD, stage=Stage.CONNECT, title=_FITTING)
    words = "Take it off only when the rotor is stopped and held, and never run without it. See that it does not rub."
    bench.maintain(When.MONTH, words, halves)
