"""The rotor's shaft and the works behind it, laid out along a square tube: the spine.

In the drive's frame, z runs along the rotor's axis away from the rotor, and y from the spine to that axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from windwright.base.numbers import mm, round_up
from windwright.catalog.bearings import PillowBlock
from windwright.catalog.fasteners import BoltCircle
from windwright.catalog.materials import Material
from windwright.catalog.stock import SquareTube
from windwright.catalog.trailer_hubs import TrailerHub
from windwright.components.drives.bearings import mount_bearings
from windwright.components.drives.shaft import EndLoad, Shaft, ends_of, make_shaft
from windwright.components.drives.thrust_collar import thrust_collar
from windwright.components.protection.brake import BRAKE_HUB, Brake, disc_brake, hub_check
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.frames import at
from windwright.model.part import Part, Tightening
from windwright.model.workshop import Workshop
from windwright.structure.checks import Check
from windwright.structure.rotor_loads import ShaftLoad
from windwright.structure.statics import Y, Z

ROD_CLEARANCE = 0.004  # The hole in the spine is this much wider than a rod.
THROUGH_SPINE = 0.45  # That hole, in the spine's widths, at most.


@dataclass(frozen=True, kw_only=True)
class Mounting:
    """Where the works stand, and what the rotor does to them."""

    loads: list[ShaftLoad]
    frame: float  # The side of the spine's tube.
    upright: bool  # Whether the rotor's axis is vertical.
    braked: bool  # Whether a disc stops and holds the rotor, so that the works need not.
    short_circuit: float  # The greatest torque that the load puts on the shaft, unfactored.
    shop: Workshop
    seals: str | None = None  # Of a trailer hub, if the spec gives them.
    hub_pinned: bool = False  # Whether the spec names that hub.
    brake: Brake | None = None  # For works that carry the rotor, and so its brake too.


@dataclass(frozen=True, kw_only=True)
class Flange:
    """What a rotor's rear plate is fixed to. With no `grip` and no studs, its holes are tapped."""

    circle: BoltCircle
    bore: float  # Of that plate.
    parts: tuple[str, ...] = ("generator-flange",)  # The ids of what the plate lies on, and of any studs.
    checks: tuple[str, ...] = ("flange-screws",)
    grip: float | None = None  # What bolts pass through, behind the plate.
    tightening: Tightening | None = None  # Of those, if it is less than their full torque.
    on_studs: Tightening | None = None  # Of the nuts, if it stands ready with studs.
    hub: TrailerHub | None = None  # That it belongs to.


@dataclass(frozen=True, kw_only=True)
class RotorOnFlange:
    """What a rotor asks of a load that carries it."""

    centre: float  # Its position.
    to_face: float  # From its centre to the flange's face.
    plate: float  # Thickness of the hub's plate that lies on the flange.
    bolt_heads: float  # How far the hub's own bolts stand behind that plate.
    swept: float  # How far behind its centre the blades reach.
    rear: float  # The position up to which the spine must run.
    speed: float  # In the design wind.


@dataclass(frozen=True, kw_only=True)
class Rod:
    """A slide or a line shaft, which passes through the spine. Its forces are in N, along it."""

    size: float
    cyclic: float = 0.0  # The range in each stroke.
    peak: float = 0.0
    crank: float = 0.0  # How far ahead of its axis the crank hands those forces to the shaft.


@dataclass(frozen=True, kw_only=True)
class Works:
    """What stands on the spine behind the rotor's shaft. A kind of load subclasses it with its parts."""

    mounting: Mounting
    coupled: float = 0.0  # The length of the rotor's shaft inside the hub that it drives.
    to_bracket: float = 0.0  # From the shaft's end to the near face of a bracket.
    to_rod: float = 0.0  # From the shaft's end to the axis of `rod`.
    rod: Rod | None = None
    on_end: EndLoad = EndLoad()  # noqa: RUF009
    least_drop: float = 0.0  # From the rotor's axis to the spine.
    length: float = 0.0  # Of spine that they need beyond the axis of `rod`, or else beyond the shaft's end.
    reach: float = 0.0  # From the rotor's axis, of any part that stands far out.
    core: float = 0.0  # The radius that a stator must leave free inside it.
    drag: float = 0.0  # The torque that a trailer hub takes.
    behind: float = 0.0  # The room that their screws need, behind what carries the rotor.
    caliper_lever: float = 0.0  # From the seat of a caliper that they carry to its pads.
    disc_radius: float = 0.0  # That they need of that caliper's disc.

    def fitted_to(self, bore: float) -> "Works":
        """The same works, once the diameter of the rotor's shaft is known."""
        return self

    def growth(self, block: PillowBlock) -> tuple[float, float]:
        """By how much the shaft behind its bearings and `to_rod` grow, when the works are fitted to this bearing."""
        fitted = self.fitted_to(block.bore)
        return fitted.coupled - self.coupled, fitted.to_rod - self.to_rod

    def side_area(self, drop: float) -> float:
        """The area in m² that they show to the wind."""
        return 0.0

    def shaft_checks(self, shaft: Shaft) -> list[Check]:
        """The checks of what they do to the end of the rotor's shaft."""
        return []

    def frame_checks(self, tube: SquareTube, drop: float) -> list[Check]:
        """The checks of what they ask of the spine's tube."""
        return []

    def groups(self, train: "Drivetrain", frame: SquareTube, bench: Bench) -> list[Group]:
        """Their parts and joints. Where there is a shaft, they call `train.fit_shaft` when its turn comes."""
        raise NotImplementedError

    def on_the_ground(self, train: "Drivetrain", hub_height: float, deck: float, bench: Bench) -> list[Group]:
        """What they drive under a tower, in the machine's frame. `deck` is the height of the underside of its top."""
        return []


@dataclass(frozen=True, kw_only=True)
class Drivetrain:
    """Positions run along z."""

    works: Works
    shaft: Shaft | None
    spigot: float  # Thickness of what is bolted to the flange and centred on it.
    face: float  # Of that flange.
    end: float  # Of the shaft. With none, the back of what carries the rotor.
    drop: float  # From the rotor's axis to the near side of the spine.
    front: float  # Where the spine starts.
    rear: float  # The end of the room that the works need.
    rod: float = 0.0  # The axis of the works' rod.
    brake: Brake | None = None  # A disc half-way between the bearings.
    pulled: bool = False  # Whether the thrust draws the shaft away from them.

    @property
    def drag(self) -> float:
        """The torque in N m that the rotor's bearings take. A generator's own count in its starting torque."""
        return self.shaft.drag if self.shaft else self.works.drag

    @property
    def side_area(self) -> float:
        """The area in m² that the works show to the wind."""
        return self.works.side_area(self.drop)

    def frame_checks(self, tube: SquareTube, steel: Material) -> list[Check]:
        """The checks of what stands on a spine of this tube. A stand checks an upright shaft's posts itself."""
        checks, mounting = self.works.frame_checks(tube, self.drop), self.works.mounting
        if self.shaft and not mounting.upright:
            checks += self.shaft.post_checks(tube, self.drop, steel)
        if self.shaft and self.brake:
            checks.append(hub_check(self.brake, self.shaft.block.bore, mounting.shop))
        return checks

    def groups(self, frame: SquareTube, bench: Bench) -> list[Group]:
        """All that stands on a spine of this tube, from a bench in the drive's frame."""
        groups = self.works.groups(self, frame, bench.fresh())
        if self.shaft and self.brake:
            middle = bench.base @ at((self.face + sum(self.shaft.bearings) / 2) * Z)
            own = bench.fresh(role="brake", base=middle)
            groups.append(disc_brake(self.brake, self.shaft.block.bore, frame, self.drop, own))
        return groups

    def along_spine(self, *positions: float) -> str:
        """Where these lie, in the builder's words."""
        figures = " and ".join(mm(each - self.front) for each in positions)
        return f"{figures} mm from the spine's {ends_of(self.works.mounting.upright)[0]} end"

    def fit_shaft(self, frame: SquareTube, bench: Bench, held: Sequence[Part] = (), into: str = "") -> None:
        """Adds the shaft and its bearings. It enters the parts `held` as it slides in, which `into` puts in words."""
        shaft = self.shaft
        assert shaft
        block, near = shaft.block, shaft.ends[0]
        on_flange = bench.using(base=bench.base @ at(self.face * Z))
        posts = self.along_spine(*(self.face + each for each in shaft.bearings))
        bearing = mount_bearings(shaft, frame, self.drop, posts, on_flange)
        turning = on_flange.using(moves="rotor", base=on_flange.base @ at(x=Y))
        bar = make_shaft(shaft, self.spigot, self.works.coupled, self.brake is not None, turning)
        thrust = max(load.case.factor * load.thrust for load in self.works.mounting.loads)
        side = f"against the {near} bearing, on the side {'away from' if self.pulled else 'toward'} the rotor"
        face = max(block.ring - block.nose, 0.35 * block.width) if self.pulled else block.nose
        centre = at(shaft.bearings[0] * Z, z=Z if self.pulled else -Z)
        notes = f"Hard {side}: it takes the thrust. It must hold {round_up(thrust, 100):.0f} N along the shaft."
        collar = thrust_collar("Shaft collar", block, face, centre, notes, turning)
        disc = "Hold the brake disc between the bearings, with its hub away from the rotor. " if self.brake else ""
        if collar[1:]:
            disc += "Have the shim rings on the shaft, between the collar's place and its bearing. "
        bench.join(
            "bearing",
            "shaft-bearings",
            [bearing, [BRAKE_HUB] if self.brake else [], held, collar[:-1], bar, collar[-1]],
            f"{disc}Slide the shaft through the bearings{into}, until the flange's outer face is "
            f"{mm(shaft.bearings[0])} mm from the {near} bearing's centre. Dimple it under the set screws, and tighten "
            f"them. Clamp the collar hard {side}.",
            checks=["shaft", "bearings.speed", *shaft.bearing_subjects],
        )


def on_shaft(
    works: Works,
    shaft: Shaft,
    *,
    face: float,
    spigot: float,
    under_nuts: float,
    least_drop: float,
    rod: float | None = None,
) -> Drivetrain:
    """The drive, laid out from the position `face` of the shaft's flange.

    `under_nuts` is the room to leave between the spine and the bearings' nuts. `rod` is where a rod must stand.
    """
    works, end = works.fitted_to(shaft.block.bore), face + shaft.end
    rod = end + works.to_rod if rod is None else rod
    above_posts = shaft.block.height + shaft.pad
    post = max(least_drop - above_posts, works.least_drop - above_posts, under_nuts + shaft.block.bolt.stickout + 0.005)
    return Drivetrain(
        works=works,
        shaft=shaft,
        spigot=spigot,
        face=face,
        end=end,
        drop=round_up(post, 0.005) + above_posts,
        front=face + shaft.bearings[0] - shaft.pad_width / 2,
        rear=(rod if works.rod and works.rod.crank else end) + works.length,
        rod=rod,
    )
