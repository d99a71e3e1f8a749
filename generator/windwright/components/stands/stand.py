"""What holds the mast: the shaft in its bearings, the brake, and the spine that carries them and the generator."""

import math
from dataclasses import dataclass, replace

from windwright.aero.vertical.savonius import SavoniusRotor
from windwright.base.numbers import GRAVITY, round_up
from windwright.catalog.materials import Material
from windwright.catalog.stock import SquareTube
from windwright.components.conditions import Conditions
from windwright.components.drives.driven import Driven
from windwright.components.drives.drivetrain import Drivetrain, Mounting, on_shaft
from windwright.components.drives.shaft import Shaft, ShaftRequirements, reaction, size_shaft
from windwright.components.protection.brake import PAD, Brake, on_a_cap, size_brake, with_windows
from windwright.components.stands.mast import Mast, size_foot, whirl_check
from windwright.components.stands.screen import Screen, size_screen
from windwright.components.stands.wheel import SpeedLimit
from windwright.components.stock import pinned_tubes, size_top_plate
from windwright.model.port import Hoisted, Seat
from windwright.model.workshop import Workshop
from windwright.spec.rotor import Rotor
from windwright.structure.cases import BRAKING
from windwright.structure.checks import Check, Ledger, fit
from windwright.structure.rotor_loads import PLATE_DRAG, ShaftLoad
from windwright.structure.statics import TopLoad, Wrench, X, Y, Z, force_at, weight_at
from windwright.structure.strength import fillet, member_check

WELD_ROOM = 0.02  # Of spine beyond the works.

_PAST_A_DAVIT, _OVER_THE_FLANGE = 0.06, 0.2  # As the rotor is hoisted.


@dataclass(frozen=True, eq=False, kw_only=True)
class StandRequirements:
    asked: Rotor
    shop: Workshop
    conditions: Conditions
    mast: Mast
    limit: SpeedLimit
    driven: Driven
    pinned: tuple[float, float | None] | None  # By `support.frame`.
    free_speed: float = math.inf  # At which the rotor would run away in the mean wind.

    @property
    def mean_speed(self) -> float:
        """A bound on the rotor's mean speed over its life, in rad/s."""
        return min(self.limit.regime.speed, self.free_speed)

    @property
    def dwells(self) -> tuple[float, ...]:
        """The frequencies in Hz at which a rotor that is held to one speed shakes: each turn, and each blade."""
        regime = self.limit.regime
        return tuple(n * regime.speed / (2 * math.pi) for n in (1, self.mast.wheel.passes) if regime.stops)


@dataclass(frozen=True, kw_only=True)
class DriveLayout:
    side: float  # Of the spine's tube.
    to_flange: float  # From the mast's lower end to the flange's face.
    span: float = 7  # Between the bearings, in bores.
    speed: float  # At which they spend their life.
    round_the_mast: float = 0.0  # Room that the flange's bolts need there, besides a spanner's.
    least_drop: float = 0.0
    braked: bool = False  # It has a brake even if nothing sets that by itself.
    share_of_drag: float = 1.0  # Of what the load tolerates, that the shaft's two bearings may take.


@dataclass(frozen=True, eq=False, kw_only=True)
class Stand:
    """The drivetrain's positions run down from its flange's face."""

    face: float  # Its height, from the rotor's centre.
    foot: float  # Thickness of the mast's foot.
    cap: float  # Thickness of the plate that closes the spine.
    train: Drivetrain
    shaft: Shaft
    brake: Brake | None
    screen: Screen | None
    frame: SquareTube  # Of the spine and its posts.
    end: float  # Of the spine.
    seat: Seat

    @property
    def offset(self) -> float:
        """How far the rotor's axis stands upwind of the spine's and the support's."""
        return self.train.drop + self.frame.size / 2

    @property
    def to_flange(self) -> float:
        """From the mast's lower end to the flange's face: its foot, and any brake disc."""
        return self.foot + self.train.spigot

    @property
    def over_flange(self) -> float:
        """What the flange's bolts need over its face, besides their own length."""
        return self.to_flange

    @property
    def drag(self) -> float:
        """The torque in N m that the rotor's bearings take."""
        return self.shaft.drag

    @property
    def reach(self) -> float:
        """From the rotor's axis to its farthest corner."""
        works = self.train.works.reach + (self.offset if self.train.works.rod else 0)
        return max(self.offset + self.frame.size, self.brake.radius + 0.1 if self.brake else 0, works)


def size_stand(needs: StandRequirements, ledger: Ledger) -> Stand:
    """The stand, laid out round the spine and the foot that its own loads ask for."""

    def attempt(assumed: tuple[float, float], trial: Ledger) -> tuple[Stand, tuple[float, float]]:
        stand = _lay_out(needs, *assumed, trial)
        return stand, (stand.frame.size, max(assumed[1], stand.to_flange))  # Each only grows.

    narrowest = (pinned_tubes(needs.pinned, needs.shop.square_tubes) or needs.shop.square_tubes)[0]
    return ledger.settle("the stand", (narrowest.size, 0.0), attempt)


def size_drive(
    needs: StandRequirements, loads: list[ShaftLoad], layout: DriveLayout, ledger: Ledger
) -> tuple[Drivetrain, Shaft, list[tuple[ShaftLoad, float]]]:
    """The works and the shaft for `loads` on the mast's foot, and each load with its force on the upper bearing."""
    shop, mast, limit, regime = needs.shop, needs.mast, needs.limit, needs.limit.regime
    loads = [replace(load, thrust=load.thrust + GRAVITY * mast.measured.turning) for load in loads]
    mounting = Mounting(
        loads=loads,
        frame=layout.side,
        upright=True,
        braked=regime.stops or layout.braked,
        short_circuit=mast.wheel.pushes.short_circuit,
        shop=shop,
    )
    works = needs.driven.works(mounting, ledger)

    def more_checks(shaft: Shaft) -> list[Check]:
        whirling = whirl_check("shaft.whirling", limit, mast.whirling(shaft, layout.to_flange))
        return [whirling, *mast.flange_checks(shaft, loads), *works.shaft_checks(shaft)]

    brief = ShaftRequirements(
        loads=loads,
        speed=layout.speed,
        to_face=layout.to_flange,
        frame=layout.side,
        coupled=works.coupled,
        growth=works.growth,
        span=layout.span,
        round_pipe=mast.pipe.size + 2 * (fillet(mast.pipe.wall) + layout.round_the_mast),
        upright=True,
        more_checks=more_checks,
        on_end=works.on_end,
        top_speed=limit.top,
        tolerated_drag=layout.share_of_drag * needs.driven.tolerated_drag,
    )
    shaft = size_shaft(brief, needs.asked, shop, ledger)
    least_drop = max(shaft.flange_diameter / 2 + 0.01, layout.least_drop)
    train = on_shaft(works, shaft, face=0, spigot=0, under_nuts=0.005, least_drop=least_drop)
    return train, shaft, [(load, reaction(brief, shaft.bearings, load)) for load in loads]


def post_check(train: Drivetrain, tube: SquareTube, load: ShaftLoad, held: float, steel: Material) -> Check:
    """The check of a bearing's post, which takes the force `held` across the spine and the rotor's weight along it."""
    down = 0 if load.case.fatigue else load.thrust  # A steady weight adds nothing to a range.
    on_post = force_at(on_frame(load) * held * Y - down * Z, train.drop * X)
    return member_check("bearing-posts", load.case, tube, on_post, X, steel)


def caliper_check(train: Drivetrain, tube: SquareTube, brake: Brake, steel: Material) -> Check:
    """The check of the spine under a caliper, whose pads rub over its cap and inside its axis."""
    pads = (train.drop + tube.size / 2 - brake.radius + PAD / 2) * X + (train.front + brake.disc) * Z
    return member_check("spine.under-the-caliper", BRAKING, tube, force_at(brake.force * Y, pads), Z, steel)


def _lay_out(needs: StandRequirements, side: float, to_flange: float, ledger: Ledger) -> Stand:
    """The stand, for a spine of this `side`, and a foot and a brake disc that are together `to_flange` thick."""
    shop, conditions, mast, limit = needs.shop, needs.conditions, needs.mast, needs.limit
    steel, rotor, regime = shop.steel, mast.wheel.rotor, limit.regime
    on_foot = mast.loads(conditions, limit)
    speed = regime.speed if regime.stops else limit.top * conditions.wind_class.design / limit.gust
    train, shaft, on_bearing = size_drive(
        needs, on_foot, DriveLayout(side=side, to_flange=to_flange, speed=speed), ledger
    )
    foot = size_foot(mast, shaft.circle, on_foot, shop, ledger)
    brake = screen = None
    if regime.stops:
        radius = round_up(train.drop + PAD, 0.005)
        brake = size_brake(mast.wheel.pushes.driving, mast.wheel.inertia, limit.top, radius, train.front, shop, ledger)
        brake = on_a_cap(brake, reach=train.front, far_side=train.drop + side, shop=shop)
        brake = with_windows(brake, flange=shaft.flange_diameter, shop=shop, ledger=ledger)
    train = replace(train, spigot=brake.disc if brake else 0)
    face, offset = mast.base - foot - train.spigot, train.drop + side / 2
    if isinstance(rotor, SavoniusRotor) and rotor.screen:
        screen = size_screen(rotor, offset, train.rear - face, conditions, shop, ledger)
    end = train.front + round_up(train.rear + (screen.room if screen else 0) + WELD_ROOM - train.front, 0.005)
    # The wind may come from any side, so the weight is taken to lean the way that it blows.
    turning = mast.mass + mast.measured.turning
    mass = turning + mast.measured.fixed
    weight = weight_at(mass, (turning * offset + mast.measured.fixed_moment) / mass * X)

    def on_seat(load: ShaftLoad, tube: SquareTube) -> TopLoad:
        share, pressure = on_frame(load), conditions.air.pressure(load.wind)
        force, moment = share * load.side, share * load.moment_at(to_flange + end)
        wrench = Wrench(force * X, moment * Y + (load.torque + force * offset) * Z)
        if not load.case.fatigue:
            drag = PLATE_DRAG * pressure * (train.side_area + 2 * tube.size * end)
            wrench += weight + force_at(drag * X, end / 2 * Z)
            if screen:
                wrench += screen.drag(pressure).about((face - end) * Z)
        return TopLoad(load.case, load.wind, wrench)

    def frame_checks(tube: SquareTube) -> list[Check]:
        checks = train.frame_checks(tube, steel)
        if screen:
            checks.append(fit("spine-beside-the-screen-arms", screen.tube.size, tube.size))
        if brake:
            checks.append(caliper_check(train, tube, brake, steel))
        for load, held in on_bearing:
            seated = on_seat(load, tube).wrench
            torque = 0 if load.case.fatigue else load.torque  # The brake's is steady, and adds nothing to a range.
            # The wind may come at a corner. Between the bearings it also twists the spine.
            cornered = seated.bending(Z) * (X + Y) / math.sqrt(2)
            twist = max(seated.torque(Z), on_frame(load) * held * offset + torque)
            checks.append(member_check("spine", load.case, tube, Wrench(seated.force, cornered + twist * Z), Z, steel))
            checks.append(post_check(train, tube, load, held, steel))
        return checks

    stock, pinned = (
        [tube for tube in shop.square_tubes if tube.size >= side],
        pinned_tubes(needs.pinned, shop.square_tubes),
    )
    frame = ledger.choose("frame tube", shop.sharing(stock), frame_checks, key="support.frame", pinned=pinned)
    top_loads = [on_seat(load, frame) for load, _ in on_bearing]
    dwells = needs.dwells
    plate = size_top_plate(top_loads, frame.size / 2, shop, ledger)
    seat = Seat(below_hub=end - face, thickness=plate, least_pipe=frame.size, loads=top_loads, mass=mass, dwells=dwells)
    if not screen:  # A davit's jib reaches in between blades, but must pass over buckets.
        closed = isinstance(rotor, SavoniusRotor)
        clear = offset + (rotor.radius if closed else max(side, train.works.reach)) + _PAST_A_DAVIT
        sling = seat.below_hub + (mast.wheel.head if closed else 0.0) + _OVER_THE_FLANGE
        lifted = Hoisted(mass=mast.mass, off_axis=offset, sling=sling, clear=clear)
        seat = replace(seat, hoisted=((lifted,),), on_neck=mass - mast.mass)
    return Stand(
        face=face,
        foot=foot,
        cap=needs.mast.cap,
        train=train,
        shaft=shaft,
        brake=brake,
        screen=screen,
        frame=frame,
        end=end,
        seat=seat,
    )


def on_frame(load: ShaftLoad) -> float:
    """The share of a load that the frame feels: what reverses on the shaft only comes and goes on it."""
    return 0.5 if load.case.fatigue else 1.0
