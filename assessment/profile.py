"""Movement along a wall, and its split into lengths that hog and lengths that sag."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from assessment.burland import Bending, Category, category_of, tensile_strain_percent
from assessment.outline import Floats


@dataclass(frozen=True)
class Span:
    """A length of wall taken as one beam. Distances are from the wall's `from` end."""

    start_m: float
    end_m: float
    height_m: float
    bending: Bending
    deflection_mm: float
    stretch_mm: float

    @property
    def length_m(self) -> float:
        return self.end_m - self.start_m

    @property
    def deflection_ratio_percent(self) -> float:
        """The deflection ratio Δ/L of Burland and Wroth (1974), in %: millimetres over metres, over 10."""
        return self.deflection_mm / self.length_m / 10

    @property
    def horizontal_strain_percent(self) -> float:
        """The mean horizontal strain εh, in %: stretch over length (Burland, 1995).

        Compression counts as nil: it is never relied on to close a crack.
        """
        return max(self.stretch_mm, 0) / self.length_m / 10

    @property
    def tensile_strain_percent(self) -> float:
        return tensile_strain_percent(
            self.length_m, self.height_m, self.bending, self.deflection_ratio_percent, self.horizontal_strain_percent
        )

    @property
    def category(self) -> Category:
        return category_of(self.tensile_strain_percent)


def worst(spans: tuple[Span, ...]) -> Span:
    """The most strained span, or the first of those that differ only by rounding."""
    return max(spans, key=lambda span: round(span.tensile_strain_percent, 9))


@dataclass(frozen=True)
class Profile:
    """Upward movement against distance along a wall."""

    chainage_m: Floats
    up_mm: Floats

    def from_chord_mm(self, start_m: float, end_m: float) -> Floats:
        """How far each sample between two places lies above the straight line that joins them."""
        between = (self.chainage_m >= start_m) & (self.chainage_m <= end_m)
        ends_mm = np.interp((start_m, end_m), self.chainage_m, self.up_mm)
        return np.asarray(self.up_mm[between] - np.interp(self.chainage_m[between], (start_m, end_m), ends_mm))

    def spans(self, height_m: float, lengthening: tuple[Floats, Floats], ignore_mm: float) -> tuple[Span, ...]:
        """The whole wall, then each hogging and sagging part where it has both.

        `lengthening` is distance against the running total of stretch. Bends under `ignore_mm` split nothing.
        """
        ends = [float(self.chainage_m[0]), *self._inflections(ignore_mm), float(self.chainage_m[-1])]
        lengths = [(ends[0], ends[-1]), *(pairwise(ends) if len(ends) > 2 else ())]
        return tuple(self._span(start_m, end_m, height_m, lengthening) for start_m, end_m in lengths)

    def moving_parts(self, moved_mm: Floats, still_mm: float, least_mm: float) -> list["Profile"]:
        """Each length that moves by more than `still_mm`, out to the still sample at each end of it.

        There are none if that is the whole wall. A length that nowhere moves by `least_mm` is left out.
        """
        moves = np.concatenate([[False], moved_mm > still_mm, [False]])
        starts, ends = np.flatnonzero(np.diff(moves)).reshape(-1, 2).T
        parts = []
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
            within = slice(max(start - 1, 0), end + 1)
            part = Profile(self.chainage_m[within], self.up_mm[within])
            if len(part.chainage_m) < len(self.chainage_m) and moved_mm[within].max() >= least_mm:
                parts.append(part)
        return parts

    def _span(self, start_m: float, end_m: float, height_m: float, lengthening: tuple[Floats, Floats]) -> Span:
        departure = np.round(self.from_chord_mm(start_m, end_m), 6)
        above, below = float(departure.max(initial=0)), abs(float(departure.min(initial=0)))
        first_mm, last_mm = np.interp((start_m, end_m), *lengthening)
        bending = Bending.SAGGING if below > above else Bending.HOGGING
        return Span(start_m, end_m, height_m, bending, max(above, below) + 0.0, round(float(last_mm - first_mm), 6))

    def _inflections(self, ignore_mm: float) -> list[float]:
        """The middle of each straight leg that joins a hogging bend to a sagging one."""
        last = len(self.chainage_m) - 1
        kept = [0, *self._bends(0, last, ignore_mm), last]
        x, y = self.chainage_m[kept], self.up_mm[kept]
        turns = np.diff(np.diff(y) / np.diff(x))
        return [float(x[i + 1] + x[i + 2]) / 2 for i in np.flatnonzero(turns[:-1] * turns[1:] < 0)]

    def _bends(self, first: int, last: int, ignore_mm: float) -> list[int]:
        """Douglas-Peucker: the fewest samples that keep the profile's shape."""
        departure = np.abs(self.from_chord_mm(self.chainage_m[first], self.chainage_m[last]))
        if round(departure.max(), 6) <= ignore_mm:
            return []
        bend = first + int(departure.argmax())
        return [*self._bends(first, bend, ignore_mm), bend, *self._bends(bend, last, ignore_mm)]
