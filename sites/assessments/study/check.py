"""A site file's desk study, and what each part of it comes to."""

from dataclasses import dataclass

from assessment.prediction import Prediction
from assessment.study.logs import Hole, SeenWater
from assessment.study.outcome import Outcome
from assessment.study.permeability import FallingHead, Soakage
from assessment.study.plot import Plot
from assessment.study.questions import CHECKLISTS
from assessment.study.screening import Answer, Screening, measured_evidence, screen
from assessment.study.size_limits import Limit, Scheme, size_limits
from sites.assessments.ground import excavation_of, predict
from sites.assessments.study.design_water import DesignWater, design_waters, highest_water, too_low
from sites.assessments.study.inputs import falling_heads_of, holes_of, plot_of, soakages_of
from sites.errors import BadInput
from sites.sitefile import SiteFile
from sites.sitefile.study import AnswerTable, PlanningTable, ScreeningTable
from sites.wording import count, some_of

OWN_LIST = "The job's own list"
_SAID = {"yes": True, "no": False, None: None}
_HEADLINES = {
    Outcome.FAILS: "The desk study finds something to put right",
    Outcome.NOT_CHECKED: "Part of the desk study is not checked",
    Outcome.PASSES: "The desk study is complete, and nothing in it fails",
}


@dataclass(frozen=True)
class Part:
    """`key` is its table in the site file. One that `is_given` has some input there."""

    key: str
    title: str
    is_given: bool
    summary: str
    failures: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()

    @property
    def outcome(self) -> Outcome:
        if self.failures:
            return Outcome.FAILS
        if self.unchecked or not self.is_given:
            return Outcome.NOT_CHECKED
        return Outcome.PASSES


@dataclass(frozen=True)
class Study:
    """`parts` are the screening, the size limits and the ground. A permeability test neither passes nor fails."""

    parts: tuple[Part, Part, Part]
    screening: Screening
    plot: Plot
    limits: tuple[Limit, ...]
    dig_depth_m: float | None
    holes: tuple[Hole, ...]
    seen: SeenWater | None
    designs: tuple[DesignWater, ...]
    falling_heads: tuple[FallingHead, ...]
    soakages: tuple[Soakage, ...]

    @property
    def outcome(self) -> Outcome:
        outcomes = {part.outcome for part in self.parts}
        return next(outcome for outcome in _HEADLINES if outcome in outcomes)

    @property
    def headline(self) -> str:
        return _HEADLINES[self.outcome]


def check_study(file: SiteFile) -> Study:
    if not file.has_study:
        raise BadInput(
            f"{file.source}: there is no desk study. Add [screening], [planning], [[boreholes]], [[falling_head]] or "
            "[[soakage]]."
        )
    holes, plot = holes_of(file), plot_of(file)
    seen, designs = highest_water(holes), tuple(design_waters(file))
    screening = screen(_answers(file, seen))
    limits = size_limits(plot, _scheme(file, screening), _prediction(file))
    parts = (_screening_part(file, screening), _limits_part(file, limits), _ground_part(file, holes))
    tests = falling_heads_of(file), soakages_of(file)
    return Study(parts, screening, plot, limits, file.dig_depth_m, holes, seen, designs, *tests)


def _answers(file: SiteFile, seen: SeenWater | None) -> list[Answer]:
    """The job's own questions stand in place of each checklist that has no answer at all."""
    table, answers = file.screening or ScreeningTable(), []
    for checklist, questions in CHECKLISTS.items():
        if table.own and not any(getattr(table, key) for key in questions):
            continue
        for key, question in questions.items():
            given = (getattr(table, key) or AnswerTable()).model_dump()
            evidence = measured_evidence(key, given.pop("distance_m", None), given.pop("slope_deg", None))
            if key == "G2" and seen and file.dig_depth_m and seen.depth_m <= file.dig_depth_m:
                evidence = f"the dig is {file.dig_depth_m:g} m deep and water was seen {seen.words}"
            answers.append(Answer(key, checklist, question, against_no=evidence, **given))
    return answers + [Answer(checklist=OWN_LIST, **row.model_dump()) for row in table.own]


def _scheme(file: SiteFile, screening: Screening) -> Scheme:
    table = file.planning or PlanningTable()
    flooding_likely = _SAID[table.flooding_likely]
    if flooding_likely is None and any(each.id == "F6" and each.answer == "no" for each in screening.answers):
        flooding_likely = False
    return Scheme(
        storeys=table.storeys,
        under_basement=_SAID[table.under_basement],
        no_garden=table.no_garden,
        garden_or_trees_lost=_SAID[table.garden_or_trees_lost],
        habitable=_SAID[table.habitable],
        flooding_likely=flooding_likely,
        relaxed_by=table.relaxed_by,
    )


def _prediction(file: SiteFile) -> Prediction | None:
    if file.neighbours and excavation_of(file):
        return predict(file)
    return None


def _screening_part(file: SiteFile, screening: Screening) -> Part:
    if file.screening is None:
        return Part("screening", "Screening", False, "No question is answered.")
    unchecked = []
    if screening.without_reason:
        unchecked.append(f"A no needs its reason: {some_of(screening.without_reason, 30)}.")
    unknown = [each.id for each in screening.answers if each.answer == "unknown" and not each.scoping]
    if unknown:
        unchecked.append(f"An answer, or else the possible effect, is needed for {some_of(unknown, 30)}.")
    answered = [name for name in screening.without_scoping if name not in unknown]
    if answered:
        unchecked.append(f"The possible effect is still to be stated for {some_of(answered, 30)}.")
    summary = f"Carried to scoping: {len(screening.carried)} of {count(len(screening.answers), 'question')}."
    return Part("screening", "Screening", True, summary, screening.disagreements, tuple(unchecked))


def _limits_part(file: SiteFile, limits: tuple[Limit, ...]) -> Part:
    if file.planning is None and not any(limit.outcome is Outcome.FAILS for limit in limits):
        return Part("planning", "Size limits", False, "The house and its gardens are not given.")
    clauses = {
        outcome: list(dict.fromkeys(limit.clause for limit in limits if limit.outcome is outcome))
        for outcome in Outcome
    }
    summary = " ".join(f"{outcome.capitalize()}: {', '.join(names)}." for outcome, names in clauses.items() if names)
    failures = [limit.failure for limit in limits if limit.outcome is Outcome.FAILS]
    unchecked = []
    if clauses[Outcome.NOT_CHECKED]:
        unchecked.append(f"More is needed to check {', '.join(clauses[Outcome.NOT_CHECKED])}.")
    return Part("planning", "Size limits", True, summary, tuple(failures), tuple(unchecked))


def _ground_part(file: SiteFile, holes: tuple[Hole, ...]) -> Part:
    if not holes:
        return Part("boreholes", "Ground and water", False, "There is no borehole or trial pit.")
    seen, unchecked = highest_water(holes), []
    dry_to_m = max((hole.depth_m for hole in holes if hole.water_state == "dry"), default=0)
    if seen:
        summary = f"The highest water seen is {seen.words}."
        if not any(design_waters(file)):
            summary += " No wall's design is given to hold against it."
    elif dry_to_m:
        summary = f"Dry to {dry_to_m:g} m. That does not set the design water level."
    else:
        summary = "No hole records whether there was water."
        unchecked.append("Give the depth of the water in each hole, or that it was dry.")
    logged_m, dig_m = max(hole.logged_to_m for hole in holes), file.dig_depth_m
    if dig_m is None:
        unchecked.append("The depth of the dig is not given, so the logs are not compared with it.")
    elif logged_m < dig_m:
        unchecked.append(f"The dig is {dig_m:g} m deep, and the ground is logged only to {logged_m:g} m.")
    elif not seen and 0 < dry_to_m < dig_m:
        unchecked.append(f"The dig is {dig_m:g} m deep, and water is recorded only to {dry_to_m:g} m.")
    flags = tuple(words for _, words in too_low(file))
    return Part("boreholes", "Ground and water", True, summary, flags, tuple(unchecked))
