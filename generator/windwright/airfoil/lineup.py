"""The sections along a blade, blended in shape and polar. A `span` is a share of the tip's radius."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windwright.airfoil.family import Family
from windwright.airfoil.polar import Polar
from windwright.airfoil.shape import Airfoil

ROOT = 0.1  # Rosato §4.5.1.5: a blade covers nine tenths of the radius.


@dataclass(frozen=True, eq=False)
class Lineup:
    """The first and last of `families` hold beyond their `spans`."""

    spans: tuple[float, ...]
    families: tuple[Family, ...]
    thickness: tuple[float, float] | None = None  # At the root and the tip, in chords, in place of their own.

    def changed(self, **finish: Any) -> "Lineup":
        """With the surface or the trailing edge of every family replaced."""
        changed = {each: replace(each, **finish) for each in self.families}
        return replace(self, families=tuple(changed[each] for each in self.families))

    def lifting(self) -> "Lineup":
        """Without its round root."""
        kept = [pair for pair in zip(self.spans, self.families, strict=True) if pair[1].lifts]
        return (
            Lineup(tuple(span for span, _ in kept), tuple(each for _, each in kept), self.thickness) if kept else self
        )

    def with_edge(self, share: float) -> "Lineup":
        """Without its round root. Polars are computed for one trailing edge, to the nearest half per cent."""
        return self.lifting().changed(trailing_edge=round(min(share, 0.05) * 200) / 200)

    def nearest(self, span: float) -> Family:
        return self.families[int(np.abs(np.subtract(self.spans, span)).argmin())]

    def shape(self, span: float) -> Airfoil | None:
        """None beside a section that is only a polar."""
        shape = self._blend(span)
        return shape.reshaped(self._drawn(span)) if shape and self.thickness else shape

    def polar(self, span: float, thickness: float | None = None) -> Polar:
        inner, outer, share = self._around(span)
        natural, wanted = self._blend(span), thickness or (self._drawn(span) if self.thickness else None)

        def of(family: Family) -> Polar:
            # Both neighbours are scaled alike, so a polar of the user's holds wherever nothing is thickened.
            return family.polar(
                wanted * family.base.thickness / natural.thickness if wanted and natural and family.base else None
            )

        return of(inner) if inner is outer else of(inner).blended(of(outer), share)

    def _drawn(self, span: float) -> float:
        return float(np.interp(span, [ROOT, 1], self.thickness or ()))

    def _around(self, span: float) -> tuple[Family, Family, float]:
        if len(self.spans) == 1:
            return self.families[0], self.families[0], 0.0
        place = round(float(np.interp(span, self.spans, range(len(self.spans)))), 6)
        return self.families[int(place)], self.families[int(np.ceil(place))], place % 1

    def _blend(self, span: float) -> Airfoil | None:
        inner, outer, share = self._around(span)
        if inner is outer or not (inner.base and outer.base):
            return outer.base and inner.base
        upper = inner.base.upper * (1 - share) + outer.base.upper * share
        return Airfoil(inner.name, upper, inner.base.lower * (1 - share) + outer.base.lower * share)
