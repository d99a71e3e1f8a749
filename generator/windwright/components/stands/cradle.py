"""What holds a rotor in a frame: a lower beam with the drive and the brake, and an upper one with a bearing.

The beams run along Y, downwind of the rotor's axis. The spine hangs on the lower one's upwind face, flush with its top.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from windwright.base.numbers import GRAVITY, Array, round_up
from windwright.catalog.stock import SquareTube
from windwright.components.drives.drivetrain import Drivetrain
from windwright.components.protection.brake import PAD, Brake, on_a_cap, size_brake, with_windows
from windwright.components.protection.overspeed_bolt import OVER_THE_FOOT
from windwright.components.protection.trip import STRONGEST_CALIPER, Trip, TripRequirements, size_trip
from windwright.components.stands.beams import BeamStatics
from windwright.components.stands.held_mast import FOOT, GAP, HeldMast, on_bush
from windwright.components.stands.stand import (
    WELD_ROOM,
    DriveLayout,
    Stand,
    StandRequirements,
    caliper_check,
    on_frame,
    post_check,
    size_drive,
)
from windwright.components.stands.top_bearing import TopBearing, size_top_bearing
from windwright.components.stock import choose_plate, pinned_tubes
from windwright.model.frames import at
from windwright.model.port import GIN_REACH, BeamLoad, Beams, Seat
from windwright.structure.checks import Check, Ledger
from windwright.structure.rotor_loads import ShaftLoad
from windwright.structure.statics import TopLoad, Wrench, X, Y, Z
from windwright.structure.strength import WELDED, member_check, plate_check

_LEAST_BEAM = 0.04  # The trip needs this much to stand on.
_FOR_THE_BUSHES = 0.004  # That their flanges need round the mast, besides the room for a spanner.
_BESIDE_THE_FLYWEIGHT = 0.035  # The radius that their bolts stay outside, to pass its collars.
_OVER_THE_BUSHES = 0.015  # They stand above the foot, and so both lengthen and raise their bolts.
_ROUND_THE_ROTOR, _PAST_A_STAY = 0.08, 0.03


@dataclass(frozen=True, eq=False, kw_only=True)
class Cradle(Stand):
    """Its `frame` is also the lower beam's tube."""

    beams: Beams
    top: TopBearing
    brake: Brake  # Every frame has one, so that it can be stopped from the ground.
    trip: Trip
    bush_force: float  # The most across one bush of the mast's foot, with its factor.

    @property
    def offset(self) -> float:
        return self.beams.offset

    @property
    def to_flange(self) -> float:
        return self.foot + GAP + self.brake.disc

    @property
    def over_flange(self) -> float:
        return self.to_flange + _OVER_THE_BUSHES

    @property
    def drag(self) -> float:
        return self.shaft.drag + self.top.block.drag(self.top.seals)

    @property
    def trip_frame(self) -> Array:
        """On the lower beam's upper, downwind edge: x runs along the beam, y up and z downwind."""
        corner = self.frame.size / 2
        return at((self.offset + corner, 0, self.beams.lower.height + corner), z=X, x=Y)


class _Assumed(NamedTuple):
    """Each only grows, so that two sizes cannot take turns."""

    side: float  # Of the spine.
    to_flange: float
    disc: float  # The brake's radius.


def size_cradle(needs: StandRequirements, ledger: Ledger) -> Cradle:
    """The cradle, laid out round the tube and the brake that its own loads ask for."""
    tubes = pinned_tubes(needs.pinned, needs.shop.square_tubes) or needs.shop.square_tubes
    side = next((tube.size for tube in tubes if tube.size >= _LEAST_BEAM), tubes[0].size)

    def attempt(assumed: _Assumed, trial: Ledger) -> tuple[Cradle, _Assumed]:
        made = _lay_out(needs, assumed, trial)
        found = made.frame.size, made.to_flange, made.brake.radius
        if not assumed.disc:  # The first pass, which did without the brake's force, only finds that.
            return made, assumed._replace(disc=found[2])
        return made, _Assumed(*map(max, assumed, found))

    return ledger.settle("the frame's beams", _Assumed(side, 0.0, 0.0), attempt)


def _lay_out(needs: StandRequirements, assumed: _Assumed, ledger: Ledger) -> Cradle:
    shop, mast, limit, side = needs.shop, needs.mast, needs.limit, assumed.side
    assert isinstance(mast, HeldMast)
    wheel, whole = mast.wheel, mast.loads(needs.conditions, limit)
    on_foot, on_top = [mast.on_foot(each) for each in whole], [mast.on_stub(each) for each in whole]
    layout = DriveLayout(
        side=side,
        to_flange=assumed.to_flange,
        span=6,
        speed=needs.mean_speed,
        round_the_mast=max(_FOR_THE_BUSHES, _BESIDE_THE_FLYWEIGHT - mast.pipe.radius),
        least_drop=wheel.pushes.stopping / STRONGEST_CALIPER,
        share_of_drag=0.5,
        braked=True,
    )
    train, shaft, on_bearing = size_drive(
        needs, [_with_caliper(each, assumed.disc) for each in on_foot], layout, ledger
    )
    foot, radius = (
        _size_foot(needs, on_foot, shaft.circle.radius, ledger),
        max(round_up(train.drop + PAD, 0.005), assumed.disc),
    )
    brake = size_brake(wheel.pushes.driving, wheel.inertia, limit.top, radius, train.front, shop, ledger)
    # The lower beam lies against the spine's far side, level with its end.
    brake = on_a_cap(brake, reach=train.front, far_side=train.drop + 2 * side, shop=shop)
    brake = with_windows(brake, flange=shaft.flange_diameter, shop=shop, ledger=ledger)
    disc = brake.disc
    train = replace(train, spigot=disc)
    face, offset = mast.base - foot - GAP - disc, train.drop + 1.5 * side
    end, level = train.front + round_up(train.rear + WELD_ROOM - train.front, 0.005), face - train.front - side / 2

    of_trip = TripRequirements(
        brake=brake,
        limit=limit,
        wheel=wheel,
        conditions=needs.conditions,
        mast=mast.pipe,
        beam=side,
        from_axis=offset + side / 2,
        bolt_height=mast.base + OVER_THE_FOOT - level - side / 2,
    )
    trip = size_trip(of_trip, shop, ledger)
    half = max(_half_width(wheel.rotor.radius, offset), trip.reach)
    span = BeamStatics(needs=needs, half=half, offset=offset)
    top = size_top_bearing(needs, on_top, shaft, offset, span.upper_checks, ledger)
    lower_mass = mast.lower_mass + mast.measured.turning + max(mast.measured.fixed - span.upper_mass(top), 0)

    def on_lower(load: ShaftLoad, tube: SquareTube) -> BeamLoad:
        works = train.side_area + tube.size * end
        return span.on_lower(load, tube, works=works, depth=end, rise=mast.base - level, mass=lower_mass)

    def frame_checks(tube: SquareTube) -> Iterator[Check]:
        yield from span.carrying("lower-beam", tube, lower_mass)
        for load in on_foot:
            yield span.beam_check("lower-beam", load.case, tube, carried := on_lower(load, tube))
            yield span.lap_check(load.case, tube, carried)
        yield from _spine_checks(needs, train, tube, brake, on_bearing)

    stock = [tube for tube in shop.square_tubes if tube.size >= side]
    pinned = pinned_tubes(needs.pinned, shop.square_tubes)
    frame = ledger.choose("frame tube", shop.sharing(stock), frame_checks, key="support.frame", pinned=pinned)
    shares = [(on_lower(low, frame), span.on_upper(high, top)) for low, high in zip(on_foot, on_top, strict=True)]
    loads = [
        TopLoad(load.case, load.wind, Wrench((low.force + high.force) * X, low.torque * Z))
        for load, (low, high) in zip(whole, shares, strict=True)
    ]
    beams = Beams(
        lower=span.beam("lower-beam", frame, level, lower_mass),
        upper=span.beam("upper-beam", top.tube, mast.head + top.rise, span.upper_mass(top) + span.on_stub),
        half=half,
        offset=offset,
        radius=wheel.rotor.radius,
        bottom=wheel.bottom,
        loads=[(load, low, high) for load, (low, high) in zip(loads, shares, strict=True)],
    )
    mass = beams.lower.mass + beams.upper.mass
    dwells = needs.dwells if limit.regime.held else ()  # A pump lets the speed follow the wind.
    return Cradle(
        cap=needs.mast.cap,
        face=face,
        foot=foot,
        train=train,
        shaft=shaft,
        brake=brake,
        screen=None,
        frame=frame,
        end=end,
        seat=Seat(end - face, thickness=0, least_pipe=0, loads=loads, mass=mass, dwells=dwells, beams=beams),
        beams=beams,
        top=top,
        trip=trip,
        bush_force=max(load.case.factor * on_bush(shaft, load) for load in on_foot),
    )


def _with_caliper(load: ShaftLoad, disc: float) -> ShaftLoad:
    """The load with the drag of the pads on a disc of this radius, which pushes the shaft's end aside."""
    if load.case.fatigue or not disc:
        return load
    return replace(load, side=load.side + load.torque / (disc - PAD / 2))


def _half_width(radius: float, offset: float) -> float:
    """Half the length of beams that let a rotor of this radius pass the posts, and the gin pole's stays."""
    swept = 1.1 * radius  # A Savonius's plates, or a blade's thickness and pitch.
    past_stays = (swept + _PAST_A_STAY) * math.hypot(1, 1 / GIN_REACH) + offset / GIN_REACH
    return round_up(max(swept + _ROUND_THE_ROTOR, past_stays), 0.01)


def _size_foot(needs: StandRequirements, loads: list[ShaftLoad], circle: float, ledger: Ledger) -> float:
    """The thickness of the mast's foot, whose bushes stand at the radius `circle`."""
    radius, steel = needs.mast.pipe.radius, needs.shop.steel

    def checks_of(plate: float) -> Iterator[Check]:
        for load in loads:
            # Only the part of a moment that arises beyond the pipe's wall bends the plate.
            moment = load.moment_at(plate) * (1 - radius / circle) / (math.pi * radius**2) * circle
            yield plate_check("mast-foot", load.case, moment, plate, steel, WELDED)

    return choose_plate(ledger, "mast's foot", checks_of, FOOT, shop=needs.shop)


def _spine_checks(
    needs: StandRequirements,
    train: Drivetrain,
    tube: SquareTube,
    brake: Brake,
    on_bearing: list[tuple[ShaftLoad, float]],
) -> Iterator[Check]:
    """The spine hangs from the beam, and holds the shaft's lower bearing against the bending of its end."""
    assert train.shaft
    steel, (upper, lower) = needs.shop.steel, train.shaft.bearings
    yield from train.frame_checks(tube, steel)
    yield caliper_check(train, tube, brake, steel)
    for load, held in on_bearing:
        below = on_frame(load) * (held - load.side)
        steady = 0.0 if load.case.fatigue else 1.0
        hanging = steady * (load.thrust + GRAVITY * needs.mast.measured.fixed) * train.drop
        cornered = below * (lower - upper + tube.size) * (X + Y) / math.sqrt(2)
        twist = below * (train.drop + tube.size / 2) + steady * needs.mast.wheel.pushes.short_circuit
        yield member_check("spine", load.case, tube, Wrench(below * X, cornered + hanging * Y + twist * Z), Z, steel)
        yield post_check(train, tube, load, held, steel)
