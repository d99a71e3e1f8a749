"""A brake for an alternator on a trailer hub: a disc behind the hub's flange, and a caliper on the spider.

The frame is the magnet discs': z runs from the flange's face toward the rotor, and the spine lies along −x.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.materials import Material
from windwright.catalog.stock import Board
from windwright.catalog.trailer_hubs import TrailerHub
from windwright.components.protection.brake import CALIPER_SHOWN, JAW, PAD, Brake, caliper
from windwright.model import shapes
from windwright.model.bench import Bench
from windwright.model.flat import box_points, disc, rectangle
from windwright.model.frames import at, circle_points
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.structure.cases import BRAKING
from windwright.structure.checks import Check
from windwright.structure.statics import Z
from windwright.structure.strength import stress_check

_PASSING = 0.005  # Between a jaw and the back magnet disc, or the studs' nuts.
_FILLED = 0.6  # The share of a caliper's envelope that is iron: an estimate.


@dataclass(frozen=True, kw_only=True)
class HubBrake:
    brake: Brake
    hub: TrailerHub
    packing: float  # The thickness of a ring between the flange and the disc, if a jaw needs the room.

    @property
    def grip(self) -> float:
        """From the flange's face to the disc's back."""
        return self.hub.thickness + self.packing + self.brake.disc

    @property
    def screws_at(self) -> float:
        """The radius of the caliper's screws, which lie outside the disc."""
        return round_up(self.brake.radius + self.brake.bolt.socket / 2 + _PASSING, 0.001)

    @property
    def width(self) -> float:
        """Of the caliper, round the disc. Its screws stand two sockets apart."""
        return round_up(3 * self.brake.bolt.socket, 0.005)

    def mass(self, steel: Material) -> float:
        """Of its disc, in kg."""
        return steel.density * math.pi * self.brake.radius**2 * self.brake.disc

    def lever(self, to_spider: float) -> float:
        """From the spider's face to the middle of the disc."""
        return to_spider - self.grip + self.brake.disc / 2

    def way_in(self, thickness: float) -> float:
        """The length of a caliper's screw with its head and its washer, for a spider of this thickness."""
        bolt = self.brake.bolt
        return bolt.length_into(thickness) + bolt.head + bolt.washer_thickness

    def lobe(self, frame: float) -> Array:
        """The corners of what the spider needs, to carry the caliper."""
        reach = self.screws_at + self.brake.bolt.socket / 2
        return box_points(reach, max(self.width, frame)) - np.array([reach / 2, 0])

    def lobe_check(self, *, to_spider: float, frame: float, thickness: float, steel: Material) -> Check:
        """The pads' drag twists that lobe and bends it edgewise, with no credit for the spine that is welded to it."""
        section, force = Board(max(self.width, frame), thickness), self.brake.force
        twisting = force * (self.lever(to_spider) + thickness / 2) / section.torsion_modulus
        stress = math.hypot(force * self.screws_at / section.edgewise, math.sqrt(3) * twisting)
        return stress_check("spider.under-the-caliper", BRAKING, stress, steel.at_thickness(thickness))

    @property
    def holes(self) -> list[tuple[float, float]]:
        """Of the caliper's screws, in the spider."""
        return [(-self.screws_at, side * self.brake.bolt.socket) for side in (1, -1)]


def on_hub(brake: Brake, hub: TrailerHub, *, below_spine: float, shop: Workshop) -> HubBrake:
    """The brake, with a disc wide enough for its jaws to clear the hub, and its screws the depth `below_spine`."""
    least = max(hub.flange / 2 + PAD + _PASSING, hub.circle.radius + hub.circle.bolt.socket / 2 + PAD, below_spine)
    short = JAW + _PASSING - hub.thickness
    return HubBrake(
        brake=replace(brake, radius=max(brake.radius, round_up(least, 0.005))),
        hub=hub,
        packing=shop.plate_at_least(short) if short > 0 else 0.0,
    )


def make_brake_disc(made: HubBrake, bench: Bench) -> list[Part]:
    """Adds the disc and any packing ring, and returns them from the flange backward."""
    hub, bench = made.hub, bench.using(moves="rotor", role="brake")
    centres, parts = circle_points(hub.circle.count, hub.circle.radius), []
    if made.packing:
        flat = disc(hub.flange).drilled(hub.barrel + 0.002).drilled(hub.circle.bolt.hole, centres)
        parts.append(bench.plate("Brake packing", flat, made.packing, [at(-(hub.thickness + made.packing) * Z)]))
    flat = disc(2 * made.brake.radius).drilled(hub.barrel + 0.002).drilled(hub.circle.bolt.hole, centres)
    notes = "Must be flat. Leave its rim unpainted; stainless steel is better."
    return [*parts, bench.plate("Brake disc", flat, made.brake.disc, [at(-made.grip * Z)], notes=notes, bare=True)]


def fit_caliper(made: HubBrake, spider: Part, *, to_spider: float, thickness: float, bench: Bench) -> None:
    """Adds the caliper, which is screwed from behind a spider of this `thickness`."""
    brake, bolt, bench = made.brake, made.brake.bolt, bench.using(role="brake")
    inner, outer = brake.radius - PAD, made.screws_at + bolt.socket / 2
    middle, height = -(inner + outer) / 2, to_spider - made.grip + brake.disc + JAW
    flat = rectangle(outer - inner, made.width).drilled(bolt.diameter, [(x - middle, y) for x, y in made.holes])
    body = shapes.shifted(shapes.extruded(flat, height), (middle, 0, -to_spider))
    jaws = shapes.lifted(shapes.cylinder(2 * brake.radius + 0.004, brake.disc + 0.002), -made.grip - 0.001)
    shape = shapes.cut(body, jaws)
    mass = _FILLED * shape.volume * bench.material.density
    part = bench.bought("Brake caliper", caliper(brake), shape, [at()], mass, notes=CALIPER_SHOWN)
    screws = bench.screws("Caliper", bolt, [at((x, y, -to_spider - thickness)) for x, y in made.holes], thickness)
    how = (
        f"Release the caliper as its maker says, and slide it up from below, with its pads on the outer {mm(PAD)} mm "
        "of the disc. Screw it to the spider from behind, with thread locker. Let it bite."
    )
    subjects = ["caliper-screws", "spider.under-the-caliper"]
    bench.join("bolted", "caliper", [spider, part, screws], how, checks=subjects, title="Fit the brake")
