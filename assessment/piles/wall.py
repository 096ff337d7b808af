"""A piled wall as the engineer describes it. Depths are below the retained ground, and forces are per metre of wall."""

import math
from dataclasses import dataclass
from itertools import pairwise

from assessment.errors import AssessmentError, require_not_negative, require_positive
from assessment.underpin.eurocode import concrete

SPRING_LENGTH_M = 4.0
CRACKED_SHARE = 0.7
WIDEST_SPACING_IN_DIAMETERS = 3
_LEAST_BARS = 4
_LEAST_BAR_GAP_MM = 20


@dataclass(frozen=True)
class Layer:
    """The undrained strength cu and the modulus E rise in a line from the layer's top. `c_kpa` is c′."""

    top_m: float
    kn_m3: float
    phi_deg: float
    k0: float
    name: str = ""
    c_kpa: float = 0.0
    e_kpa: float | None = None
    e_kpa_per_m: float = 0.0
    spring_kn_m3: float | None = None
    cu_kpa: float | None = None
    cu_kpa_per_m: float = 0.0
    adhesion_ratio: float = 0.0

    def __post_init__(self) -> None:
        require_positive(kn_m3=self.kn_m3, phi_deg=self.phi_deg, k0=self.k0)
        require_not_negative(top_m=self.top_m, c_kpa=self.c_kpa, e_kpa_per_m=self.e_kpa_per_m)
        if self.spring_kn_m3 is None and (self.e_kpa is None or self.e_kpa + self.e_kpa_per_m <= 0):
            raise AssessmentError("The layer has no stiffness. Give `e_kpa`, or your own `spring_kn_m3`.")
        if self.cu_kpa is None and self.cu_kpa_per_m:
            raise AssessmentError("`cu_kpa_per_m` needs `cu_kpa`, the undrained strength at the top of the layer.")


@dataclass(frozen=True)
class Prop:
    """A prop or a slab. Its stiffness is in kN for each metre that it shortens, per metre of wall.

    Steel tubes are sized for one that has a spacing and a length.
    """

    id: str
    depth_m: float
    stiffness_kn_m2: float
    spacing_m: float | None = None
    length_m: float | None = None

    def __post_init__(self) -> None:
        require_not_negative(depth_m=self.depth_m)
        require_positive(stiffness_kn_m2=self.stiffness_kn_m2)


@dataclass(frozen=True)
class Stage:
    """What changes. Props go in, then come out, and then the dig is made. Whatever is not given stays as it was."""

    props_in: tuple[Prop, ...] = ()
    props_out: tuple[str, ...] = ()
    dig_m: float | None = None
    surcharge_kpa: float | None = None
    water_depth_m: float | None = None
    drained: bool = False

    @property
    def changes(self) -> list[str]:
        """In words, in the order that they happen."""
        changes = [f"{prop.id} in at {prop.depth_m:g} m" for prop in self.props_in]
        changes += [f"{name} out" for name in self.props_out]
        if self.dig_m is not None:
            changes.append(f"dig to {self.dig_m:g} m")
        if self.surcharge_kpa is not None:
            changes.append(f"surcharge {self.surcharge_kpa:g} kPa")
        if self.drained:
            changes.append("drained")
        if self.water_depth_m is not None:
            changes.append(f"water {self.water_depth_m:g} m down")
        return changes


@dataclass(frozen=True)
class Cage:
    """The main bars of one pile. The cover is to the hoops."""

    count: int
    diameter_mm: float
    cover_mm: float

    @property
    def bar_mm2(self) -> float:
        return math.pi * self.diameter_mm**2 / 4


@dataclass(frozen=True)
class Hoops:
    diameter_mm: float
    spacing_mm: float


@dataclass(frozen=True)
class Pile:
    diameter_mm: float
    fck_mpa: float
    fyk_mpa: float
    bars: Cage | None = None
    hoops: Hoops | None = None

    def __post_init__(self) -> None:
        require_positive(diameter_mm=self.diameter_mm, fck_mpa=self.fck_mpa, fyk_mpa=self.fyk_mpa)
        if self.fck_mpa > concrete.STRONGEST_MPA:
            wording = "`fck_mpa` is {fck:g}, and the method covers concrete up to {most} MPa. Check the pile at {most}."
            raise AssessmentError(wording, fck=self.fck_mpa, most=concrete.STRONGEST_MPA)
        if self.bars is None:
            return
        if self.bars.count < _LEAST_BARS:
            raise AssessmentError("The method needs a ring of {least} bars or more.", least=_LEAST_BARS)
        centres_mm = 2 * self.cage_radius_mm(self.bars) * math.sin(math.pi / self.bars.count)
        if centres_mm - self.bars.diameter_mm < max(self.bars.diameter_mm, _LEAST_BAR_GAP_MM):
            raise AssessmentError(
                "{count} bars of {bar:g} mm with {cover:g} mm of cover do not fit in a pile of {pile:g} mm with room "
                "for the concrete between them. Give fewer bars or a larger pile.",
                count=self.bars.count,
                bar=self.bars.diameter_mm,
                cover=self.bars.cover_mm,
                pile=self.diameter_mm,
            )

    def cage_radius_mm(self, bars: Cage) -> float:
        """rs = D/2 − cover − hoop − bar/2, to the centres of the bars."""
        hoop_mm = self.hoops.diameter_mm if self.hoops else 0
        return self.diameter_mm / 2 - bars.cover_mm - hoop_mm - bars.diameter_mm / 2

    @property
    def modulus_gpa(self) -> float:
        """The concrete's secant modulus, Ecm."""
        return concrete.modulus_gpa(self.fck_mpa)


@dataclass(frozen=True)
class PileWall:
    """`water_depth_m` is the water as found, or None for dry ground. A `temporary` wall is relieved once built."""

    id: str
    pile: Pile
    spacing_m: float
    length_m: float
    layers: tuple[Layer, ...]
    stages: tuple[Stage, ...]
    stiffness_knm2_m: float | None = None
    surcharge_kpa: float = 0.0
    water_depth_m: float | None = None
    wall_friction_ratio: float = 0.0
    strengths_factored: bool = False
    temporary: bool = False

    def __post_init__(self) -> None:
        require_positive(spacing_m=self.spacing_m, length_m=self.length_m, stiffness_knm2_m=self.bending_knm2_m)
        require_not_negative(surcharge_kpa=self.surcharge_kpa, water_depth_m=self.water_depth_m or 0)
        diameters_apart = round(1000 * self.spacing_m / self.pile.diameter_mm, 6)
        if not 0.5 <= diameters_apart <= WIDEST_SPACING_IN_DIAMETERS:
            raise AssessmentError(
                "The piles are {apart:.2g} diameters apart, and the method covers a continuous wall, with piles 0.5 to "
                "{most} diameters apart. Check `spacing_m`, which is from centre to centre.",
                apart=diameters_apart,
                most=WIDEST_SPACING_IN_DIAMETERS,
            )
        tops_m = [layer.top_m for layer in self.layers]
        if tops_m[:1] != [0] or any(lower <= upper for upper, lower in pairwise(tops_m)):
            raise AssessmentError("Give the `layers` from the top down: the first `top_m` is 0, and each is deeper.")
        if self.deepest_dig_m == 0:
            raise AssessmentError("No stage digs. Give one of the `stages` a `dig_m`.")

    @property
    def deepest_dig_m(self) -> float:
        return max((stage.dig_m or 0 for stage in self.stages), default=0)

    @property
    def bending_knm2_m(self) -> float:
        """EI for a metre of wall: the engineer's figure, or 0.7·Ecm·πD⁴/64 over the spacing, for a cracked pile."""
        if self.stiffness_knm2_m is not None:
            return self.stiffness_knm2_m
        inertia_m4 = math.pi * (self.pile.diameter_mm / 1000) ** 4 / 64
        return CRACKED_SHARE * 1e6 * self.pile.modulus_gpa * inertia_m4 / self.spacing_m
