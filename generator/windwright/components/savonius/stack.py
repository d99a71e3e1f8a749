"""A Savonius rotor's plates and hubs, with the buckets stacked between them."""

import math
from dataclasses import dataclass

import numpy as np

from windwright.base.numbers import Array, mm
from windwright.components.registry import registered
from windwright.components.savonius.buckets import TABS, Buckets
from windwright.components.savonius.fixings import on_arc
from windwright.components.stands.wheel import MAST, SLIP
from windwright.model.assembly import Group
from windwright.model.bench import SNUG, Bench
from windwright.model.flat import Flat, disc, xy
from windwright.model.frames import at, turned
from windwright.model.joint import Stage
from windwright.model.part import Part
from windwright.structure.statics import Z

_SLOT_PLAY = 0.0003
_IN_LAYERS = (
    "Each plate is two layers of this. Saw one in half along each of its two straight marks, so that the cuts cross."
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Stack:
    """What a kind of bucket is handed. Its `COMPONENT` takes this and a bench, makes the buckets, and joins them."""

    buckets: Buckets
    name: str  # How its parts' names start.
    places: list[Array]  # Of the buckets' feet, lowest first. A bucket's frame is the rotor's.
    plates: list[Part]  # Lowest first.
    facing: str  # Sentences on how the buckets must stand.

    def joint(self, id: str) -> str:
        """The id of one of its joints."""
        return f"{self.name.lower()}-{id}"

    def checks(self, *ends: str) -> list[str]:
        """The subjects of its checks, from how each ends."""
        return [self.buckets.needs.subject + end for end in ends]


def plates_and_places(buckets: Buckets, centre: float, rotation: str, bench: Bench) -> Stack:
    """Makes the plates of a stack whose middle is at the height `centre`, and says where its buckets stand."""
    needs, rotor, bottom = buckets.needs, buckets.rotor, centre - buckets.length / 2
    name = "Starter" if needs.starter else "Rotor"
    levels = bottom + buckets.lowest + (buckets.tier + buckets.plate) * np.arange(buckets.tiers + 1)  # Plates' tops.
    places = [
        at(levels[tier] * Z) @ turned(buckets.turns(tier)[0] + 2 * math.pi * n / rotor.buckets)
        for tier in range(buckets.tiers)
        for n in range(rotor.buckets)
    ]
    facing = f"Seen from above, the buckets' backs lead when the rotor turns {rotation}."
    if rotor.stages > 1:
        facing = f"Each stage is turned {360 / (rotor.buckets * rotor.stages):.0f}° from the last. {facing}"
    return Stack(buckets=buckets, name=name, places=places, plates=_plates(buckets, name, levels, bench), facing=facing)


def stack(buckets: Buckets, centre: float, base: float, rotation: str, bench: Bench) -> Group:
    """The buckets and plates, joined to the mast. Their middle and the mast's lower end are at these heights."""
    made = plates_and_places(buckets, centre, rotation, bench)
    needs, name, bottom = buckets.needs, made.name, centre - buckets.length / 2
    bottom_plate, top_plate = made.plates[0], made.plates[-1]
    lower = _hub(buckets, f"{name} hub", at(bottom * Z) @ turned(buckets.turns(0)[0]), -1, bench)
    top = at((bottom + buckets.length) * Z) @ turned(buckets.turns(buckets.tiers - 1)[1])
    upper = _hub(buckets, f"{name} top hub", top, 1, bench)

    how = f"Weld the {name.lower()} hub square on the mast, from below only, with its upper face {mm(bottom - base)} mm"
    how += " above the mast's lower end."
    checks = made.checks("-hub-weld", "-hub.weight")
    bench.weld(made.joint("hub-weld"), [MAST, lower[0]], how, leg=buckets.hub_weld, face="lower", checks=checks)
    if needs.starter:
        how = (
            f"Weld the starter top hub from above only, {mm(buckets.length)} mm clear of the other, with its "
            f"holes turned {math.degrees(buckets.turns(buckets.tiers - 1)[1]):.0f}° the way that the rotor "
            "turns. Weld up the cuts."
        )
        bench.weld(made.joint("top-hub-weld"), [MAST, upper[0]], how, leg=buckets.hub_weld, face="upper", checks=checks)
        first = (
            "Close each plate round the mast as its turn comes: glue its two layers together with epoxy, marks in line "
            "and cuts crossed, and clamp them. Bolt the bottom plate on the lower hub."
        )
        last = "Bolt the top plate to the top hub, with washers in any gap."
    else:
        what = "the welded buckets down it, all in one, and bolt their" if needs.welded else "down and bolt the"
        first = f"Stand the mast on its foot, and prop it. Slide {what} bottom plate to the hub, marked face up."
        last = "Slide the top hub on, and bolt it to the top plate."
    at_hub = made.checks("-hub-bolts", "-plates.at-the-hub-bolts", "-plates.weight")
    bench.join("bolted", made.joint("hub"), [lower[0], bottom_plate, lower[1:]], first, checks=at_hub)
    registered(needs.kind.module)(made, bench.using(material=needs.material, role="bucket"))
    bench.join("bolted", made.joint("top-hub"), [top_plate, upper], last, checks=at_hub[:2])
    how = "Fill the gap between the mast and each plate and hub with thickened epoxy, so that nothing rattles."
    bench.join("glued", made.joint("plates"), [MAST, made.plates], how, checks=made.checks("-plates.on-the-mast"))
    if not needs.welded:
        bench.advise(Stage.PAINT, f"Seal the {name.lower()}'s plywood plates, above all their edges.")
    return bench.group("Starter" if needs.starter else "Buckets")


def level_wall(buckets: Buckets, angles: Array) -> Array:
    """A leaning wall's thickness in plan, at these angles from the bucket's tip."""
    rotor = buckets.rotor
    return buckets.wall * np.hypot(1, rotor.centre * rotor.helix / rotor.height * np.sin(angles))


def _hub(buckets: Buckets, name: str, face: Array, way: int, bench: Bench) -> list[Part]:
    """A hub and then its fasteners. It lies on `face` of its plate: above it if `way` is 1, and under it if -1."""
    bolts, halved = buckets.hub_bolts, buckets.needs.starter
    holes = xy(bolts.holes).tolist()
    flat = disc(2 * bolts.reach).drilled(buckets.rotor.mast + SLIP).drilled(bolts.bolt.hole, holes)
    notes = "Saw it in half, clear of its holes, so that it closes round the mast." if halved else ""
    hub = bench.plate(
        name, flat, buckets.hub, [face @ at(min(way, 0) * buckets.hub * Z)], notes=notes, closes_round=halved
    )
    plate = buckets.plate if way > 0 else buckets.lowest
    seats = [face @ at((x, y, -way * plate), z=way * Z) for x, y in holes]
    return [hub, *bench.bolts(name, bolts.bolt, seats, plate + buckets.hub, SNUG)]


def _plates(buckets: Buckets, name: str, levels: Array, bench: Bench) -> list[Part]:
    """Each kind of plate, from the bottom one to the top one. Their upper faces are at these `levels`."""
    kinds: dict[tuple[str, float | None, float], list[Array]] = {}
    for n, level in enumerate(levels):
        turn = buckets.turns(n)[0] if n < buckets.tiers else buckets.turns(n - 1)[1]
        under = round(buckets.turns(n - 1)[1] - turn, 9) if n else None
        which = "bottom" if not n else "top" if n == buckets.tiers else "stage" if under else "middle"
        thickness = buckets.layer if n else max(buckets.thicker_below, buckets.layer)
        layers = [at((level - down * thickness) * Z) @ turned(turn) for down in range(buckets.layers, 0, -1)]
        kinds.setdefault((which, under, thickness), []).extend(layers)
    plates, bench = [], bench.using(material=buckets.board, role="plate")
    for (which, under, thickness), places in kinds.items():
        notes = ["Marked face up. The marks show where the buckets stand."]
        if which == "stage":
            notes.append("Those beneath it are dashed.")
        if not buckets.needs.welded:
            notes.append("Exterior grade.")
        flat, halved = _plate(buckets, which != "top", under), buckets.needs.starter
        if halved:
            notes.append(_IN_LAYERS)
            flat = flat.marked(*_cuts(buckets, flat))
        plates.append(
            bench.plate(f"{name} {which} plate", flat, thickness, places, notes=" ".join(notes), closes_round=halved)
        )
    return plates


def _cuts(buckets: Buckets, flat: Flat) -> Array:
    """Two diameters at right angles, as far from the plate's bolt holes as they can be."""
    holes = np.array([complex(x, y) for x, y, _ in flat.holes if x or y])
    tried = np.exp(1j * np.radians(np.arange(0, 90, 3)))
    seen = np.outer(tried.conj(), holes)
    best = tried[np.minimum(np.abs(seen.real), np.abs(seen.imag)).min(axis=1).argmax()]
    return xy(best * buckets.plate_radius * np.array([[1, -1], [1j, -1j]]))


def _plate(buckets: Buckets, above: bool, under: float | None) -> Flat:
    """A plate's pattern. Buckets may stand `above` it, and `under` is how far any beneath it are turned."""
    rotor, fixing, arc = buckets.rotor, buckets.fixing, buckets.rotor.arc(buckets.wall)
    flat = disc(2 * buckets.plate_radius).drilled(rotor.mast + SLIP)
    if not above or under is None:
        flat = flat.drilled(buckets.hub_bolts.bolt.hole, xy(buckets.hub_bolts.holes).tolist())
    arcs = on_arc(rotor, np.linspace(0, arc, 37))
    flat = flat.marked(*xy(arcs))
    if under:
        flat = flat.marked(*xy(arcs[:, 1:] * np.exp(1j * under)).reshape(-1, 2, 2))
    if fixing:
        bolted = {0.0} if above else set()
        if under is not None and fixing.angle:
            bolted.add(under)
        holes = on_arc(rotor, fixing.angles, buckets.wall / 2 + fixing.lever).ravel()
        flat = flat.drilled(
            fixing.bolt.hole, xy(np.outer(np.exp(1j * np.array(sorted(bolted))), holes).ravel()).tolist()
        )
    if buckets.needs.kind.printed and under is not None:
        play = _SLOT_PLAY / rotor.bucket_radius
        for start, end in TABS:
            angles = np.linspace(start * arc - play, end * arc + play, 7)
            half = level_wall(buckets, angles) / 2 + _SLOT_PLAY
            slots = np.c_[on_arc(rotor, angles, half), on_arc(rotor, angles, -half)[:, ::-1]]
            flat = flat.slotted(*xy(slots * np.exp(1j * under)))
    return flat
