"""The table for one underpin section. Heights are above the underside of the base; positions are from the toe."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from assessment.propping import Propping
from sites.sitefile.table import Id, Table, Text, any_case, metres, one_or_many

_Height = Annotated[float, Field(ge=0.1), metres(20)]
_Length = Annotated[float, Field(ge=0), metres(20)]
_Thickness = Annotated[float, Field(ge=0.1), metres(3)]
_Weight = Annotated[float, Field(ge=5, le=30)]
_Angle = Annotated[float, Field(ge=0, le=50)]
_Load = Annotated[float, Field(ge=0, le=5000)]
_Pressure = Annotated[float, Field(ge=0, le=1000)]


class ConcreteTable(Table):
    kn_m3: _Weight = 24.0
    fcu_mpa: float = Field(35.0, ge=15, le=100)
    fy_mpa: float = Field(500.0, ge=250, le=600)


class RetainedTable(Table):
    name: Text = ""
    thickness_m: Annotated[float, Field(gt=0), metres(100)] | None = None
    moist_kn_m3: _Weight
    saturated_kn_m3: _Weight | None = None
    phi_deg: _Angle
    wall_friction_deg: _Angle = 0.0


class FormationTable(Table):
    kn_m3: _Weight = 18.0
    phi_deg: _Angle
    friction_deg: _Angle
    allowable_kpa: float = Field(gt=0, le=10_000)
    cohesion_kpa: _Pressure = 0.0
    adhesion_factor: float = Field(0.75, ge=0, le=1)


class TakeDownTable(Table):
    """One wall, floor or roof that bears on the underpin."""

    name: Text
    dead_kpa: _Pressure = 0.0
    live_kpa: _Pressure = 0.0
    height_m: Annotated[float, Field(gt=0), metres(100)] | None = None
    width_m: _Height | None = None

    @model_validator(mode="after")
    def _one_extent(self) -> Self:
        if (self.height_m is None) == (self.width_m is None):
            raise ValueError("give height_m for a wall, or width_m for the floor or roof carried, but not both.")
        return self


class LoadsTable(Table):
    surcharge_kpa: _Pressure = 0.0
    dead_kn_m: _Load = 0.0
    live_kn_m: _Load = 0.0
    position_m: _Length | None = None
    horizontal_kn_m: _Load = 0.0
    horizontal_height_m: _Length | None = None
    take_down: tuple[TakeDownTable, ...] = Field((), max_length=50)

    @model_validator(mode="after")
    def _horizontal_load_has_a_height(self) -> Self:
        if self.horizontal_kn_m and self.horizontal_height_m is None:
            raise ValueError("horizontal_kn_m needs horizontal_height_m, its height above the underside of the base.")
        return self


class BarsTable(Table):
    diameter_mm: float = Field(ge=5, le=50)
    spacing_mm: float = Field(ge=25, le=750)
    cover_mm: float = Field(50.0, ge=10, le=200)


class ConstructionTable(Table):
    """What differs from the permanent case while the pin stands alone."""

    water_height_m: _Length | None = None
    surcharge_kpa: _Pressure | None = None
    dead_kn_m: _Load | None = None
    live_kn_m: _Load | None = None
    toe_m: _Length | None = None


class UnderpinTable(Table):
    id: Id
    walls: Annotated[tuple[Id, ...], BeforeValidator(one_or_many)] = ()
    propped: Annotated[Propping, BeforeValidator(any_case)] = Propping.NONE
    prop_spacing_m: _Height = 2.0
    stem_height_m: _Height
    stem_thickness_m: _Thickness
    toe_m: _Length
    heel_m: _Length = 0.0
    base_thickness_m: _Thickness
    water_height_m: _Length = 0.0
    water_kn_m3: float = Field(9.81, ge=9.5, le=10.5)
    concrete: ConcreteTable = ConcreteTable()
    retained: Annotated[tuple[RetainedTable, ...], BeforeValidator(one_or_many)] = Field(min_length=1, max_length=20)
    formation: FormationTable
    loads: LoadsTable = LoadsTable()
    construction: ConstructionTable = ConstructionTable()
    stem_bars: BarsTable | None = None
    stem_inner_bars: BarsTable | None = None
    toe_bars: BarsTable | None = None
    heel_bars: BarsTable | None = None
