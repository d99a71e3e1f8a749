"""A vane beside the rotor, whose drag turns the head against a hinged tail."""

import math
from dataclasses import replace

import numpy as np

from windwright.base.numbers import round_up
from windwright.components.heads.benches import Places
from windwright.components.heads.steering import Steered, Steering
from windwright.components.heads.tail import SIDE_DRAG, Mounted, side_vane, size_side_vane
from windwright.components.horizontal import HorizontalTurbine
from windwright.components.protection.bounds import Exposed
from windwright.components.protection.furling import HingedTail
from windwright.components.protection.simulated import Simulated
from windwright.components.protection.turning import WIDE
from windwright.drive import furling
from windwright.model.assembly import Group
from windwright.structure.checks import Ledger, fit
from windwright.structure.statics import Y

_GROWTHS = (1, 1.3, 1.7, 2.2, 2.9, 3.8, 5)  # Of the vane's moment, until it can lift the tail.
_SLOW_LEVER, _SLOW_TO_FAST = 0.035, (2.0, 5.0)  # In diameters, and tip speed ratios.
_LATE = 1.02  # Of control.wind.
_BETWEEN_VANES = 0.01


class SideVane(HingedTail):
    load_lost = "the side vane turns it out of the wind"

    def lever(self, exposed: Exposed) -> float:
        """The offset at which the unloaded rotor's thrust would turn it as hard as the smallest vane does."""
        curve = exposed.curve
        at_work = float(np.interp(exposed.tsr, curve.tsr, curve.ct))
        return _least_lever(exposed.tsr) * 2 * exposed.rotor.radius * at_work / max(float(curve.ct[-1]), 1e-3)

    def steady(self, exposed: Exposed) -> tuple[float, float]:
        """The vane does not feel the rotor's thrust, so it limits only the wind that goes through the rotor."""
        latest = furling.TOLERANCE * math.sqrt(furling.MOST_HELD) * self.wind
        through = max(latest, self.gust * math.cos(self.furthest))
        return float(exposed.curve.tsr[-1]) * through, exposed.thrust(math.inf, through)

    def simulated(self, turbine: HorizontalTurbine) -> Simulated:
        left_out = "AeroDyn has one fin, so the side vane is a drag on the head, at the vane's place. It has no lift."
        return replace(super().simulated(turbine), left_out=left_out)

    def size_steering(self, steered: Steered, ledger: Ledger) -> Steering:
        return ledger.choose_layout(
            "side vane",
            _GROWTHS[:1] if self.control.hinge_tilt else _GROWTHS,
            lambda growth, trial: self._with_vane(growth, steered, trial),
            passes=lambda steering, _: steering.regime.wind <= _LATE * self.wind,
        )

    def steering_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        vane = places.head.make("tail", side_vane, turbine.head, turbine.steering.side)
        return [*super().steering_groups(turbine, places), vane]

    def _with_vane(self, growth: float, steered: Steered, ledger: Ledger) -> Steering:
        lever = growth * _least_lever(steered.blade.running.tsr)
        arm, half = size_side_vane(self.for_tail(steered), lever, ledger), steered.layout.frame / 2
        vane = arm.vane
        steering = self.size_against(SIDE_DRAG * vane.height * vane.width * (arm.arm + half), steered, ledger)
        ((_, furled_ahead),) = steering.obstacles
        ledger.add([fit("furled-vane-to-side-vane", arm.boom.radius + _BETWEEN_VANES, max(-furled_ahead, 0))])
        # A steep hinge swings the vane's corner forward, so it must stand further back.
        assert steering.swinging
        behind = steering.swinging.behind + furled_ahead + arm.boom.radius + _BETWEEN_VANES
        ahead = arm.boom.radius + 2 * vane.cleat.thickness + vane.thickness + vane.bolt.stickout
        return replace(
            steering,
            side=Mounted(arm, np.array([0, half, -steered.drivetrain.drop - half]), Y),
            hinge_room=max(steering.hinge_room, round_up(behind - steered.drivetrain.rear, 0.01)),
            attached=(arm,),
            least_frame=max(steering.least_frame, arm.boom.size),
            obstacles=(*steering.obstacles, ("side-vane", ahead)),
        )


def _least_lever(tsr: float) -> float:
    """The offset, in diameters, that the vane stands for. A fast rotor seeks the wind, and a slow one shuns it."""
    return float(np.interp(tsr, _SLOW_TO_FAST, (_SLOW_LEVER, WIDE)))


COMPONENT = SideVane
