"""The tables of the desk study. Of its calculations this imports only the questions, so that other jobs do not wait."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, StringConstraints, create_model, model_validator

from assessment.study.questions import ABOUT_SLOPES, CHECKLISTS, WITHIN_M
from sequencing.ranges import Range
from sites.sitefile.faults import Fault
from sites.sitefile.ranges import metres, metres_above_zero, out_of_range
from sites.sitefile.table import Day, Id, Table, Text, Xy, any_case, one_or_many

MOST_HOLES, MOST_IN_A_HOLE, MOST_TESTS = 50, 60, 50
MOST_AGS_BYTES = 10_000_000
_WATER_M = Range(-20, 200, "m")  # Above the ground, where it is artesian.
_YES_OR_NO_KEYS = ("answer", "under_basement", "garden_or_trees_lost", "habitable", "flooding_likely")


def _water(value: object) -> object:
    if any_case(value) == "dry":
        return "dry"
    try:
        depth_m = float(str(value))
    except ValueError:
        raise ValueError("give the depth to the water in metres, or the word dry.") from None
    if depth_m not in _WATER_M:
        raise out_of_range(depth_m, _WATER_M)
    return depth_m


def _reply(value: object) -> object:
    return any_case(value) or "unknown"


_Many = BeforeValidator(one_or_many)
_Depth = Annotated[float, metres(0, 200)]
_Water = Annotated[Any, PlainValidator(_water)]
_Corners = Annotated[tuple[Xy, ...], Field(min_length=3, max_length=200)]
_YesOrNo = Annotated[Literal["yes", "no"], BeforeValidator(any_case)]
_Name = Annotated[Text, StringConstraints(min_length=1)]
_Minutes = Annotated[tuple[Annotated[float, Field(ge=0, le=100_000)], ...], Field(min_length=2, max_length=1000)]
_Heads = Annotated[tuple[_Depth, ...], Field(min_length=2, max_length=1000)]


class _SaysYesOrNo(Table):
    @model_validator(mode="before")
    @classmethod
    def _true_is_yes(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        words = {True: "yes", False: "no"}
        return given | {key: words[given[key]] for key in _YES_OR_NO_KEYS if isinstance(given.get(key), bool)}


class AnswerTable(_SaysYesOrNo):
    answer: Annotated[Literal["yes", "no", "unknown"], BeforeValidator(_reply)] = "unknown"
    reason: Text = ""
    scoping: Text = ""


class DistanceAnswerTable(AnswerTable):
    distance_m: Annotated[float, metres(0, 100_000)] | None = None


class SlopeAnswerTable(AnswerTable):
    slope_deg: float | None = Field(None, ge=0, le=90)


class OwnQuestionTable(AnswerTable):
    id: Id
    question: _Name


class _OwnQuestions(Table):
    own: Annotated[tuple[OwnQuestionTable, ...], _Many] = Field((), max_length=100)

    @model_validator(mode="after")
    def _ids_differ(self) -> Self:
        taken = set(_QUESTIONS)
        for index, row in enumerate(self.own):
            if row.id in taken:
                raise Fault("another question has the id '{name}'. Give each its own.", ("own", index), name=row.id)
            taken.add(row.id)
        return self


def _answer_table(question_id: str) -> type[AnswerTable]:
    if question_id in WITHIN_M:
        return DistanceAnswerTable
    if question_id in ABOUT_SLOPES:
        return SlopeAnswerTable
    return AnswerTable


_QUESTIONS: dict[str, Any] = {
    key: (_answer_table(key) | None, None) for questions in CHECKLISTS.values() for key in questions
}

if TYPE_CHECKING:
    ScreeningTable = _OwnQuestions
else:
    ScreeningTable = create_model("ScreeningTable", __base__=_OwnQuestions, **_QUESTIONS)


class GardenTable(Table):
    name: _Name
    outline: _Corners
    main_wall: Annotated[tuple[Xy, ...], Field(min_length=2, max_length=2)] | None = None


class PlanningTable(_SaysYesOrNo):
    storeys: int | None = Field(None, ge=1, le=10)
    under_basement: _YesOrNo | None = None
    house: _Corners | None = None
    gardens: Annotated[tuple[GardenTable, ...], _Many] = Field((), max_length=10)
    no_garden: bool = False
    boundary: _Corners | None = None
    garden_or_trees_lost: _YesOrNo | None = None
    habitable: _YesOrNo | None = None
    flooding_likely: _YesOrNo | None = None
    relaxed_by: Text = ""

    @model_validator(mode="before")
    @classmethod
    def _an_empty_list_is_no_garden(cls, given: Any) -> Any:
        if isinstance(given, dict) and given.get("gardens") == []:
            return {"no_garden": True} | given
        return given

    @model_validator(mode="after")
    def _gardens_or_none(self) -> Self:
        if self.no_garden and self.gardens:
            raise Fault("this says that there is no garden, but `gardens` has one. Take out one or the other.")
        return self


class StratumTable(Table):
    to_m: Annotated[float, metres_above_zero(200)]
    name: _Name
    description: Text = ""
    kn_m3: float | None = Field(None, ge=5, le=30)
    phi_deg: float | None = Field(None, ge=5, le=50)


class VaneTable(Table):
    depth_m: _Depth
    kpa: Annotated[tuple[Annotated[float, Field(ge=0, le=1000)], ...], _Many] = Field(min_length=1, max_length=20)
    at_least: bool = False


class SptTable(Table):
    depth_m: _Depth
    blows: tuple[Annotated[int, Field(ge=0, le=200)], ...] = Field((), max_length=6)
    n: int | None = Field(None, ge=0, le=400)
    drive_mm: float | None = Field(None, ge=0, le=300)
    energy_percent: float | None = Field(None, ge=20, le=100)


class DipTable(Table):
    date: Day
    water: _Water


class BoreholeTable(Table):
    id: Id
    kind: Annotated[Literal["borehole", "pit"], BeforeValidator(any_case)] = "borehole"
    depth_m: Annotated[float, metres_above_zero(200)]
    ground_level_m: float | None = Field(None, ge=-500, le=5000)
    at: Xy | None = None
    water: _Water = None
    rose_to_m: Annotated[float, metres(_WATER_M.least, _WATER_M.most)] | None = None
    water_doubt: Text = ""
    footing_m: _Depth | None = None
    strata: Annotated[tuple[StratumTable, ...], _Many] = Field((), max_length=MOST_IN_A_HOLE)
    vanes: Annotated[tuple[VaneTable, ...], _Many] = Field((), max_length=MOST_IN_A_HOLE)
    spts: Annotated[tuple[SptTable, ...], _Many] = Field((), max_length=MOST_IN_A_HOLE)
    standpipe: Annotated[tuple[DipTable, ...], _Many] = Field((), max_length=MOST_IN_A_HOLE)
    notes: Annotated[tuple[Text, ...], _Many] = Field((), max_length=200)


class FallingHeadTable(Table):
    id: Id
    diameter_m: Annotated[float, metres(0.01, 2)]
    intake_factor_m: Annotated[float, metres(0.01, 100)] | None = None
    minutes: _Minutes
    heads_m: _Heads


class FillingTable(Table):
    minutes: _Minutes
    heads_m: _Heads


class SoakageTable(Table):
    id: Id
    length_m: Annotated[float, metres(0.1, 20)]
    width_m: Annotated[float, metres(0.1, 20)]
    fillings: Annotated[tuple[FillingTable, ...], _Many] = Field(min_length=1, max_length=10)
