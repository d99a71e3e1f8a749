"""Whether a rotor could give a power."""

from dataclasses import dataclass

from windwright.aero.horizontal.optimum import BETZ

# The Cp of the best of each family: Rosato §2.5 and Table 10.1, and Sandia's rotors.
BEST = {"horizontal": 0.45, "darrieus": 0.40, "savonius": 0.30}


@dataclass(frozen=True)
class Claim:
    cp: float
    family: str
    in_the_wind: float

    @property
    def verdict(self) -> str:
        return "impossible" if self.cp > BETZ else "implausible" if self.cp > BEST[self.family] else "plausible"

    @property
    def limit(self) -> float:
        return BETZ * self.in_the_wind

    @property
    def best(self) -> float:
        return BEST[self.family] * self.in_the_wind

    def __str__(self) -> str:
        return (
            f"is {self.verdict}: it needs a Cp of {self.cp:.2f}. The Betz limit is 0.59, or {self.limit:.0f} W, and "
            f"the best {self.family} rotors reach {BEST[self.family]:.2f}, or {self.best:.0f} W, before the "
            "generator's losses"
        )


def judge(power: float, area: float, wind: float, family: str, density: float = 1.225) -> Claim:
    in_the_wind = 0.5 * density * area * wind**3
    return Claim(power / in_the_wind, family, in_the_wind)
