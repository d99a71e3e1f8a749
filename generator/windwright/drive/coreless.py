"""A coreless axial-flux alternator: three coils to every four poles, in star, between two steel discs."""

import math
from dataclasses import dataclass

from windwright.base.numbers import round_up
from windwright.catalog.magnets import COPPER_DENSITY, WINDING_COPPER, Grade
from windwright.drive.constants import Constants
from windwright.drive.magnetics import Coils, Magnets, induced, inductance

SKIN = 0.0005  # Glass cloth and resin, over each face of the coils and of the magnets.
RIM = 0.006  # Resin beyond the magnets' corners.
RESIN_DENSITY = 1600  # With its own weight of filler.
_LEADS = 0.3  # Metres of wire from each coil to the next.
# Conductivities in W/m K of a potted coil across its wires, and of its skin. Both are estimates.
_THROUGH_COIL, _THROUGH_SKIN = 0.8, 0.3


@dataclass(frozen=True, kw_only=True)
class Coreless:
    magnets: Magnets
    coils: Coils
    grade: Grade
    turns: int
    wire: float  # Its bare diameter.
    strands: int  # Wound side by side.
    rim: float = RIM  # Of each disc, beyond the magnets' corners.

    @property
    def stator_thickness(self) -> float:
        return self.coils.thickness + 2 * SKIN

    @property
    def clearance(self) -> float:
        """The air on each side of the stator."""
        return (self.magnets.gap - self.stator_thickness) / 2 - SKIN

    @property
    def disc_radius(self) -> float:
        return round_up(self.magnets.corner + self.rim, 0.001)

    @property
    def inner_radius(self) -> float:
        """Of the ring of coils."""
        return self.magnets.radius - self.coils.radial / 2 - self.coils.leg

    @property
    def outer_radius(self) -> float:
        return math.hypot(self.magnets.radius + self.coils.radial / 2, self.coils.tangential / 2) + self.coils.leg

    @property
    def section(self) -> float:
        """The copper in one turn, in m²."""
        return self.strands * math.pi / 4 * self.wire**2

    @property
    def fill(self) -> float:
        """The share of a leg that is copper."""
        return self.turns * self.section / (self.coils.leg * self.coils.thickness)

    @property
    def coil_mass(self) -> float:
        return COPPER_DENSITY * self.turns * self.coils.mean_turn * self.section

    @property
    def magnet_mass(self) -> float:
        """Of one, in kg."""
        return self.grade.density * self.magnets.radial * self.magnets.tangential * self.magnets.thickness

    @property
    def coil_volts(self) -> float:
        """Volts rms of one coil for each rad/s, with no load."""
        return self.turns * induced(self.magnets, self.coils).whole

    @property
    def coil_resistance(self) -> float:
        """Ohms of one coil, cold."""
        return WINDING_COPPER * self.turns * self.coils.mean_turn / self.section

    def constants(self, air_speed: float) -> Constants:
        """Its constants, with air passing over the stator at this speed."""
        in_series, field = self.coils.count // 3, induced(self.magnets, self.coils)
        pairs = self.magnets.poles / 2
        # A round wire in an alternating field loses π d⁴ B² ω² / 128 ρ for each metre.
        in_field = self.coils.count * self.turns * self.strands * 2 * self.magnets.radial
        return Constants(
            volts=math.sqrt(6) * in_series * self.turns * field.fundamental,
            resistance=2 * in_series * (self.coil_resistance + WINDING_COPPER * _LEADS / self.section),
            reactance=2 * in_series * self.turns**2 * inductance(self.magnets, self.coils) * pairs,
            eddy=in_field * math.pi * self.wire**4 * (field.flux_density * pairs) ** 2 / (128 * WINDING_COPPER),
            cooling=self.cooled_area / self._insulation(air_speed),
        )

    @property
    def cooled_area(self) -> float:
        """Both faces of the ring of coils, or of the coils alone if they stand apart, in m²."""
        coils = self.coils
        ring = 2 * math.pi * self.magnets.radius * (coils.radial + 2 * coils.leg)
        return 2 * min(ring, 1.2 * coils.count * (coils.radial + 2 * coils.leg) * (coils.tangential + 2 * coils.leg))

    def _insulation(self, air_speed: float) -> float:
        """Kelvins from a coil's middle to the air, for each W/m². The air's share is a flat plate's: an estimate."""
        to_air = 1 / (7.2 * max(air_speed, 2.0) ** 0.78)
        return to_air + SKIN / _THROUGH_SKIN + self.coils.thickness / (4 * _THROUGH_COIL)


def widest_leg(*, radius: float, count: int, radial: float, tangential: float) -> float:
    """The leg at which neighbouring coils touch, at the inner corners of holes of this size."""
    half = math.pi / count
    return (radius - radial / 2) * math.sin(half) - tangential / 2 * math.cos(half)
