"""Tilt-back: the rotor's thrust lifts it about a bolt, against two springs. `tilt` has the mechanism."""

import cmath
import math
from dataclasses import replace

import numpy as np

from windwright.base.numbers import round_up
from windwright.components.heads.benches import Places
from windwright.components.heads.steering import Steered, Steering
from windwright.components.heads.tail import Mounted, size_fixed_tail
from windwright.components.horizontal import HorizontalTurbine
from windwright.components.protection.protection import Description
from windwright.components.protection.simulated import Simulated
from windwright.components.protection.tilt import TILTED, cradle, tilt_post, tilt_springs
from windwright.components.protection.tilt_sizing import ROUND_ITS_BOLT, TiltRequirements, size_tilt
from windwright.components.protection.turning import TurningAway, describe_turning
from windwright.drive.operation import Regime
from windwright.model.assembly import Group
from windwright.structure.checks import Ledger
from windwright.structure.statics import X


class TiltBack(TurningAway):
    furthest = TILTED

    def size_steering(self, steered: Steered, ledger: Ledger) -> Steering:
        blade, train, layout, end = steered.blade, steered.drivetrain, steered.layout, steered.shortest_spine
        side, weights = layout.frame, layout.weights
        for_tail = self.for_tail(steered)
        tail = size_fixed_tail(for_tail, side / 2, ledger)
        needs = TiltRequirements(
            running=blade.running,
            thrust_coefficient=for_tail.thrust_coefficient,
            wind=self.wind,
            loads=steered.loads,
            masses=[(weights.rotor, -layout.overhang), (weights.drive.mass, weights.drive.centre[0])],
            root_thickness=blade.root.thickness,
            overhang=layout.overhang,
            side=side,
            drop=train.drop,
            front=train.front,
            rear=end,
            shop=self.shop,
        )
        tilt = size_tilt(needs, ledger)
        bolt_depth = train.drop + side + tilt.ear  # Below the rotor's axis.
        boom_depth = tilt.foot + tail.boom.radius + 0.025  # Below the bolt.
        # The vane's upper front corner, as the tilted rotor sees it.
        corner = complex(side / 2 + tail.arm - tail.vane.width / 2, tail.vane.height / 2 - boom_depth)
        return Steering(
            spine_end=end,
            regime=Regime(self.wind, turned=tilt.turning(self.wind)),
            tail=Mounted(tail, np.array([side / 2, 0, -bolt_depth - boom_depth]), X),
            tilt=tilt,
            attached=(tail, tilt),
            riser=round_up(tilt.ear + boom_depth + tail.boom.radius + 0.02, 0.005),
            least_frame=max(tail.boom.size, ROUND_ITS_BOLT * tilt.bolt.diameter),
            obstacles=(("tilted-vane", -(corner * cmath.exp(1j * TILTED)).real),),
            root_obstacles=(("tilt-ears", max(1.5 * tilt.bar, tilt.spring.outside / 2) - tilt.eye.real),),
        )

    def frame_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        return [places.head.make("head", recipe, turbine.head, turbine.steering.tilt) for recipe in (tilt_post, cradle)]

    def steering_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        springs = places.head.make("brake", tilt_springs, turbine.head, turbine.steering.tilt)
        return [*super().steering_groups(turbine, places), springs]

    def simulated(self, turbine: HorizontalTurbine) -> Simulated:
        # It lies back as far as keeps the storm's mean wind along its shaft to the wind in which it lifts.
        tilt = min(math.acos(min(self.wind / self.conditions.wind_class.reference, 1)), TILTED)
        return replace(
            super().simulated(turbine),
            tilt=tilt,
            case=f"The load is lost, and the rotor runs free. It is held tilted back by {math.degrees(tilt):.0f}°.",
            left_out="ElastoDyn's springs cannot follow those of the head. A head that is held yields to no gust, "
            "which bounds the speed in this wind. The moments of its rocking are left out.",
        )

    def describe(self, turbine: HorizontalTurbine) -> Description:
        tilt = turbine.steering.tilt
        assert tilt
        return describe_turning(
            turbine.regime,
            verb="tilts back",
            load_lost="its thrust tilts it out of the wind",
            moving="head tilts",
            figures={"spring_force_n": [tilt.spring.first, tilt.spring.last]},
        )


COMPONENT = TiltBack
