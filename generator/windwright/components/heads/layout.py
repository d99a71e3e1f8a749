"""What each part of a head assumes of those that are sized after it.

Places are from the yaw axis at the hub's height, with x along the shaft, away from the rotor.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from windwright.components.drives.driven import SMALLEST_CORE
from windwright.structure.jerk import Jerk
from windwright.structure.statics import Wrench, weight_at

_LENGTHS = ("opening", "overhang", "offset", "frame", "yaw_radius", "hinge", "core")
_SPARE = 1.1  # Room at the hub that is this many times what is needed is worth another pass.
_NOTICED_SHIFT = 0.004  # Of the centre of mass, in metres.
_MUCH_LIGHTER = 0.038  # Of the mass that was assumed, which is then 4 % more than the true one.
_NOTICED = 0.002  # A head whose mass is within this share of what was assumed is not sized again.


@dataclass(frozen=True)
class Lump:
    """A mass, at its centre."""

    mass: float = 0.0
    centre: tuple[float, ...] = (0.0, 0.0, 0.0)

    @classmethod
    def total(cls, lumps: Iterable["Lump"]) -> "Lump":
        rows = np.array([(each.mass, *each.centre) for each in lumps]).reshape(-1, 4)
        mass = float(rows[:, 0].sum())
        return cls(mass, tuple((rows[:, 0] @ rows[:, 1:] / mass).tolist())) if mass else cls()

    @property
    def weight(self) -> Wrench:
        return weight_at(self.mass, self.centre)


@dataclass(frozen=True, kw_only=True)
class Weights:
    """The head's parts, as they were last made. The first four fields hold each part once."""

    rotor: float = 0.0  # The mass of the blades, the hub and the shaft's flange.
    upwind: Lump = Lump()  # The spine on the rotor's side of the yaw axis, and what it carries there.
    downwind: Lump = Lump()
    under_spine: Lump = Lump()  # The yaw pipe, and what joins it to the spine.
    drive: Lump = Lump()  # The spine and the drive alone, which tilt with the rotor if it tilts.
    jerk: Jerk | None = None  # That a head of these parts gets from its tail.

    @property
    def mass(self) -> float:
        return self.rotor + self.upwind.mass + self.downwind.mass + self.under_spine.mass

    @property
    def moment(self) -> float:
        """The moment about the yaw axis of all but the rotor, in kg m, and positive behind it."""
        return sum(each.mass * each.centre[0] for each in (self.upwind, self.downwind, self.under_spine))


@dataclass(frozen=True, kw_only=True)
class HeadLayout:
    """Sizing lays the head out with these, then measures what the parts need, and goes round again if any is short.

    The lengths grow, and shrink only once, so the loop ends. The geometry that was checked is the one that is kept.
    """

    opening: float = 0.0  # From the rotor's axis to where the blades' roots start.
    overhang: float = 0.0  # From the yaw axis to the rotor's centre, along the shaft.
    offset: float = 0.0  # From the yaw axis sideways to the rotor's axis.
    frame: float = 0.0  # The side of the frame's square tube.
    yaw_radius: float = 0.0  # Of the yaw pipe's outside.
    hinge: float = 0.0  # Spine to leave free ahead of a tail's hinge.
    core: float = SMALLEST_CORE  # The radius that a stator leaves free inside it.
    weights: Weights = Weights()
    weighed_here: bool = False  # Whether those are the weights of a head that had these lengths.
    lightened: bool = False  # Whether it has given back the weight that an earlier pass found.
    shrunk: bool = False  # Whether it has given back the room that an earlier, heavier pass asked for.

    def after(self, needed: "HeadLayout") -> "HeadLayout":
        """The layout to try next, from the lengths that a pass needed and the weights that it found."""
        assumed, found = self.weights, needed.weights
        if not assumed.mass:  # The lengths that a weightless head asks for mean nothing.
            return replace(self, weights=found)
        longer = {name: getattr(needed, name) for name in _LENGTHS if getattr(needed, name) > getattr(self, name)}
        if longer:
            return replace(self, **longer, weights=found, weighed_here=False)
        spare = self.opening > _SPARE * needed.opening or self.core > _SPARE * max(needed.core, SMALLEST_CORE)
        if spare and not self.shrunk:
            smaller = replace(self, opening=needed.opening, core=max(needed.core, SMALLEST_CORE), hinge=needed.hinge)
            return replace(smaller, weights=found, weighed_here=False, shrunk=True)
        gains = found.rotor / assumed.rotor - 1, found.mass / assumed.mass - 1
        moved = abs(found.moment - assumed.moment) / found.mass
        if not self.weighed_here and (max(map(abs, gains)) > _NOTICED or moved > _NOTICED_SHIFT):
            return replace(self, weights=found, weighed_here=True)
        if gains[1] < -_MUCH_LIGHTER and not self.lightened:  # It had been sized for a rotor that has since shrunk.
            return replace(self, weights=found, lightened=True)
        if max(gains) > _NOTICED:  # From here on they too only grow, or two sizes could take turns for ever.
            return replace(self, weights=replace(found, rotor=max(found.rotor, assumed.rotor)))
        return self


def usual_overhang(radius: float) -> float:
    """The overhang that an upwind rotor starts from. Sizing only lengthens it."""
    return 0.16 * radius + 0.08


def cap_under(frame: float) -> float:
    """The least diameter of a yaw cap that a spine of this side lies across."""
    return 1.3 * frame + 0.012
