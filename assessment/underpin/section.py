"""An underpin section. Heights are above the underside of the base, and positions are from the tip of the toe."""

import math
from dataclasses import dataclass, replace
from typing import Self

from assessment.errors import AssessmentError, require_not_negative, require_positive
from assessment.propping import Propping


def _given_or(given: float | None, otherwise: float) -> float:
    return otherwise if given is None else given


@dataclass(frozen=True)
class Concrete:
    kn_m3: float = 24.0
    fcu_mpa: float = 35.0
    fy_mpa: float = 500.0
    fck_mpa: float | None = None

    def __post_init__(self) -> None:
        require_positive(kn_m3=self.kn_m3, fcu_mpa=self.fcu_mpa, fy_mpa=self.fy_mpa, fck_mpa=self.cylinder_mpa)

    @property
    def cylinder_mpa(self) -> float:
        """The strength fck that Eurocode 2 uses: as given, or else 0.8 of the cube strength."""
        return _given_or(self.fck_mpa, 0.8 * self.fcu_mpa)


@dataclass(frozen=True)
class Soil:
    """One retained layer. Only the lowest may leave out its thickness."""

    moist_kn_m3: float
    phi_deg: float
    saturated_kn_m3: float | None = None
    wall_friction_deg: float = 0.0
    thickness_m: float | None = None
    name: str = ""

    def __post_init__(self) -> None:
        require_positive(moist_kn_m3=self.moist_kn_m3, saturated_kn_m3=self.wet_kn_m3)
        if self.thickness_m is not None:
            require_positive(thickness_m=self.thickness_m)
        if not 0 <= self.wall_friction_deg <= self.phi_deg < 90:
            raise AssessmentError(
                "`wall_friction_deg` ({wall_friction_deg:g}°) must lie between 0 and the soil's own `phi_deg` "
                "({phi_deg:g}°), which is under 90°.",
                wall_friction_deg=self.wall_friction_deg,
                phi_deg=self.phi_deg,
            )

    @property
    def wet_kn_m3(self) -> float:
        return _given_or(self.saturated_kn_m3, self.moist_kn_m3)


@dataclass(frozen=True)
class Formation:
    """The ground below the base. `friction_deg` is its angle of friction against the concrete.

    `cohesion_kpa` is the undrained strength cu, and `effective_cohesion_kpa` is c′.
    """

    kn_m3: float
    phi_deg: float
    friction_deg: float
    allowable_kpa: float
    cohesion_kpa: float = 0.0
    adhesion_factor: float = 0.75
    effective_cohesion_kpa: float = 0.0

    def __post_init__(self) -> None:
        require_not_negative(**vars(self))
        require_positive(allowable_kpa=self.allowable_kpa)
        if self.phi_deg + self.friction_deg > 80:
            raise AssessmentError(
                "The formation's `phi_deg` and `friction_deg` add up to more than 80°, where Coulomb's passive "
                "coefficient has no meaning. Check both angles."
            )

    @property
    def sliding_deg(self) -> float:
        """The base slides on the soil, or the soil shears just under it, at whichever angle is less."""
        return min(self.friction_deg, self.phi_deg)


@dataclass(frozen=True)
class Carried:
    """One line of a load take-down: a wall by its height, or a floor or roof by the width carried."""

    name: str
    extent_m: float
    dead_kpa: float
    live_kpa: float = 0.0

    def __post_init__(self) -> None:
        require_not_negative(extent_m=self.extent_m, dead_kpa=self.dead_kpa, live_kpa=self.live_kpa)


@dataclass(frozen=True)
class Loads:
    """The take-down adds to `dead_kn_m` and `live_kn_m`. With no position, they bear on the middle of the stem."""

    surcharge_kpa: float = 0.0
    dead_kn_m: float = 0.0
    live_kn_m: float = 0.0
    position_m: float | None = None
    horizontal_kn_m: float = 0.0
    horizontal_height_m: float = 0.0
    take_down: tuple[Carried, ...] = ()

    def __post_init__(self) -> None:
        require_not_negative(**{name: value or 0 for name, value in vars(self).items() if name != "take_down"})

    @property
    def all_dead_kn_m(self) -> float:
        return self.dead_kn_m + sum(item.dead_kpa * item.extent_m for item in self.take_down)

    @property
    def all_live_kn_m(self) -> float:
        return self.live_kn_m + sum(item.live_kpa * item.extent_m for item in self.take_down)


@dataclass(frozen=True)
class Bars:
    diameter_mm: float
    spacing_mm: float
    cover_mm: float

    def __post_init__(self) -> None:
        require_positive(**vars(self))
        if self.spacing_mm <= self.diameter_mm:
            raise AssessmentError("Bars of {bars} would overlap. `spacing_mm` is from centre to centre.", bars=self)

    def __str__(self) -> str:
        return f"{self.diameter_mm:g} mm at {self.spacing_mm:g} mm"

    @property
    def area_mm2_m(self) -> float:
        return math.pi * self.diameter_mm**2 / 4 * 1000 / self.spacing_mm


@dataclass(frozen=True)
class Construction:
    """What differs while the pin stands alone. None keeps the permanent value."""

    water_height_m: float | None = None
    surcharge_kpa: float | None = None
    dead_kn_m: float | None = None
    live_kn_m: float | None = None
    toe_m: float | None = None


@dataclass(frozen=True)
class Section:
    """`stem_bars` are on the earth face, `toe_bars` in the bottom of the base and `heel_bars` in its top."""

    id: str
    stem_height_m: float
    stem_thickness_m: float
    toe_m: float
    base_thickness_m: float
    retained: tuple[Soil, ...]
    formation: Formation
    heel_m: float = 0.0
    propped: Propping = Propping.NONE
    prop_spacing_m: float = 2.0
    water_height_m: float = 0.0
    water_kn_m3: float = 9.81
    concrete: Concrete = Concrete()
    loads: Loads = Loads()
    construction: Construction = Construction()
    stem_bars: Bars | None = None
    stem_inner_bars: Bars | None = None
    toe_bars: Bars | None = None
    heel_bars: Bars | None = None
    base_drained: bool = False
    crack_limit_mm: float | None = None

    def __post_init__(self) -> None:
        require_positive(
            stem_height_m=self.stem_height_m,
            stem_thickness_m=self.stem_thickness_m,
            base_thickness_m=self.base_thickness_m,
            prop_spacing_m=self.prop_spacing_m,
            water_kn_m3=self.water_kn_m3,
        )
        require_not_negative(toe_m=self.toe_m, heel_m=self.heel_m, water_height_m=self.water_height_m)
        self._refuse_what_misses_the_wall()
        self._refuse_impossible_layers()
        self._refuse_bars_that_do_not_fit()

    @property
    def height_m(self) -> float:
        return self.stem_height_m + self.base_thickness_m

    @property
    def base_m(self) -> float:
        return self.toe_m + self.stem_thickness_m + self.heel_m

    @property
    def stem_centre_m(self) -> float:
        return self.toe_m + self.stem_thickness_m / 2

    @property
    def has_uplift(self) -> bool:
        return self.water_height_m > 0 and not self.base_drained

    @property
    def load_position_m(self) -> float:
        return _given_or(self.loads.position_m, self.stem_centre_m)

    def during_construction(self, propped: Propping) -> Self:
        """The section as it stands before the slabs. The line load keeps its place on the stem."""
        stage, loads = self.construction, self.loads
        toe_m = _given_or(stage.toe_m, self.toe_m)
        if stage.dead_kn_m is not None or stage.live_kn_m is not None:
            dead, live = (
                _given_or(stage.dead_kn_m, loads.all_dead_kn_m),
                _given_or(stage.live_kn_m, loads.all_live_kn_m),
            )
            loads = replace(loads, dead_kn_m=dead, live_kn_m=live, take_down=())
        if loads.position_m is not None:
            loads = replace(loads, position_m=loads.position_m + (toe_m - self.toe_m))
        loads = replace(loads, surcharge_kpa=_given_or(stage.surcharge_kpa, loads.surcharge_kpa))
        water_m = _given_or(stage.water_height_m, self.water_height_m)
        return replace(self, propped=propped, toe_m=toe_m, water_height_m=water_m, loads=loads)

    def _refuse_what_misses_the_wall(self) -> None:
        heights = {"water_height_m": self.water_height_m, "horizontal_height_m": self.loads.horizontal_height_m}
        for name, height_m in heights.items():
            if round(height_m - self.height_m, 6) > 0:
                raise AssessmentError(
                    f"`{name}` ({{height_m:g}} m) is above the top of the wall ({{wall_m:g}} m). "
                    "Measure it up from the underside of the base.",
                    height_m=height_m,
                    wall_m=self.height_m,
                )
        if round(self.load_position_m - self.base_m, 6) > 0:
            raise AssessmentError(
                "`position_m` ({load_position_m:g} m) is beyond the base ({base_m:g} m). Measure it from "
                "the tip of the toe, or leave it out to load the middle of the stem.",
                load_position_m=self.load_position_m,
                base_m=self.base_m,
            )

    def _refuse_impossible_layers(self) -> None:
        if not self.retained or any(soil.thickness_m is None for soil in self.retained[:-1]):
            raise AssessmentError("List the retained layers from the top, with `thickness_m` for all but the last.")
        described_m = sum(soil.thickness_m or math.inf for soil in self.retained)
        if round(self.height_m - described_m, 6) > 0:
            raise AssessmentError(
                "The retained layers are {described_m:g} m thick in all, but stem and base are {wall_m:g} m "
                "high. Leave out the last layer's `thickness_m` to carry it down.",
                described_m=described_m,
                wall_m=self.height_m,
            )
        if self.water_height_m and any(soil.wet_kn_m3 <= self.water_kn_m3 for soil in self.retained):
            raise AssessmentError(
                "`saturated_kn_m3` is no heavier than water. Give the full weight, not the submerged."
            )

    def _refuse_bars_that_do_not_fit(self) -> None:
        for name, bars, thickness_m in (
            ("stem_bars", self.stem_bars, self.stem_thickness_m),
            ("stem_inner_bars", self.stem_inner_bars, self.stem_thickness_m),
            ("toe_bars", self.toe_bars, self.base_thickness_m),
            ("heel_bars", self.heel_bars, self.base_thickness_m),
        ):
            if bars and bars.cover_mm + bars.diameter_mm >= thickness_m * 1000:
                raise AssessmentError(
                    f"`{name}` and their cover do not fit in {{thickness_mm:g}} mm of concrete.",
                    thickness_mm=thickness_m * 1000,
                )
