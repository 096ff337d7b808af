"""The underpin sections, lining walls and flotation of a site file, checked, and the walls that need props."""

from dataclasses import dataclass, replace
from functools import lru_cache

from assessment.design_code import DesignCode
from assessment.flotation import Flotation, check_flotation
from assessment.lining_wall import CheckedLining, check_lining_wall
from assessment.recalled import Recalled, Subject
from assessment.tube_prop import SIZES_ARE_RECALLED
from assessment.underpin.calculation import Calculation, Outcome, worst
from assessment.underpin.method import METHODS, Method
from assessment.underpin.props import TemporaryProps
from assessment.underpin.stability import Stability, check_underpin
from sites.assessments.error_place import placed
from sites.assessments.structure_inputs import lining_wall_of, prop_steel_of, section_of
from sites.assessments.water_flags import water_flags
from sites.errors import BadInput
from sites.sitefile import SiteFile
from sites.sitefile.faults import Fault

# Every permit asks which walls need props, and a section's answer never changes.
_checked = lru_cache(maxsize=256)(check_underpin)


@dataclass(frozen=True)
class PropNeed:
    wall: str
    section: str
    props: TemporaryProps
    rests_on_recalled: bool

    @property
    def description(self) -> str:
        if self.rests_on_recalled:
            return f"{self.props.description} This uses recalled figures, which need checking."
        return self.props.description


@dataclass(frozen=True)
class CheckedUnderpin:
    """`sets_hold_points` is false when the section is tried to a code that is not the site file's."""

    walls: tuple[str, ...]
    stability: Stability
    sets_hold_points: bool

    @property
    def id(self) -> str:
        return self.stability.section.id

    @property
    def construction(self) -> str:
        """What the site must do before the bulk dig."""
        props = self.stability.props
        if props is None and self.stability.deciding.unpropped.unchecked:
            return "Stable unpropped during construction, but its strength then is not checked."
        if props is None:
            return "Stands unpropped during construction."
        sentences = ["Cannot stand unpropped.", props.description]
        if not self.walls:
            sentences.append('It is tied to no wall, so no hold point is set: add a line such as walls = ["A"].')
        elif self.sets_hold_points:
            noun = "walls" if len(self.walls) > 1 else "wall"
            sentences.append(f"They are a hold point on {noun} {', '.join(self.walls)}, before the bulk dig.")
        if not props.steel.length_m:
            sentences.append("Give props.length_m to have a tube sized.")
        return " ".join(sentences)


@dataclass(frozen=True)
class Structures:
    """All that `wall` checks. `code` is what the underpins were checked to, and `site_code` is the site file's."""

    code: DesignCode
    site_code: DesignCode
    figures: Recalled
    underpins: tuple[CheckedUnderpin, ...]
    lining_walls: tuple[CheckedLining, ...]
    flotation: Flotation | None
    water_flags: tuple[str, ...] = ()

    @property
    def others(self) -> tuple[Calculation, ...]:
        if self.flotation:
            return (*self.lining_walls, self.flotation)
        return self.lining_walls

    @property
    def outcomes(self) -> list[tuple[str, Outcome]]:
        """By name."""
        sections = [(each.id, each.stability.outcome) for each in self.underpins]
        return sections + [(each.title, each.outcome) for each in self.others]

    @property
    def outcome(self) -> Outcome:
        return worst(outcome for _, outcome in self.outcomes)

    @property
    def passes(self) -> bool:
        return self.outcome is Outcome.PASSES

    @property
    def method(self) -> Method:
        return METHODS[self.code]

    @property
    def recalled_subjects(self) -> list[Subject]:
        used = {subject for each in self.underpins for subject in _recalled_subjects(each.stability)}
        if self.flotation:
            used.add(Subject.FLOTATION)
        return [subject for subject in Subject if subject in used]

    @property
    def recalled_notice(self) -> str:
        notice = self.figures.notice(*self.recalled_subjects)
        props = (each.stability.props for each in self.underpins)
        if any(each.steel.is_from_the_usual_tubes for each in props if each):
            return f"{notice} {SIZES_ARE_RECALLED}"
        return notice

    @property
    def code_notice(self) -> str:
        if self.code is self.site_code or not self.underpins:
            return ""
        return (
            f"This is a trial to {self.code.words}. The site's props and hold points follow {self.site_code.words}, "
            "until its design code is changed."
        )


def has_structures(file: SiteFile) -> bool:
    return bool(file.underpins or file.lining_walls or file.flotation)


def check_underpins(file: SiteFile, code: str | None = None) -> Structures:
    """`code` stands in for the site file's own."""
    chosen = _code_named(code) if code else file.design.code
    if not has_structures(file):
        raise BadInput(f"{file.source}: there are no sections to check. Add an [[underpins]] table for each.")
    figures = file.recalled.figures()
    underpins = tuple(_check(file, index, chosen, figures) for index in range(len(file.underpins)))
    lining_walls = []
    for index in range(len(file.lining_walls)):
        with placed(file, "lining_walls", index):
            lining_walls.append(check_lining_wall(lining_wall_of(file, index)))
    flotation = None
    if file.flotation:
        flotation = check_flotation(**file.flotation.model_dump(), figures=figures)
    found = Structures(chosen, file.design.code, figures, underpins, tuple(lining_walls), flotation)
    return _with_water_flags(found, file)


def _with_water_flags(found: Structures, file: SiteFile) -> Structures:
    """Each flag is also the first of its own calculation's cautions."""
    flags = {place: words for place, words in water_flags(file).items() if place[0] != "pile_walls"}
    underpins, lining_walls, flotation = list(found.underpins), list(found.lining_walls), found.flotation
    for index, each in enumerate(underpins):
        if ("underpins", each.id) in flags:
            underpins[index] = replace(each, stability=replace(each.stability, water_flag=flags["underpins", each.id]))
    for index, (table, lining) in enumerate(zip(file.lining_walls, lining_walls, strict=True)):
        if ("lining_walls", table.id) in flags:
            lining_walls[index] = replace(lining, cautions=(flags["lining_walls", table.id], *lining.cautions))
    if flotation and ("flotation", "") in flags:
        flotation = replace(flotation, cautions=(flags["flotation", ""],))
    flagged = replace(found, underpins=tuple(underpins), lining_walls=tuple(lining_walls), flotation=flotation)
    return replace(flagged, water_flags=tuple(flags.values()))


def props_needed(file: SiteFile) -> tuple[PropNeed, ...]:
    """One entry for each wall tied to a section that cannot stand unpropped during construction."""
    if not file.underpins:
        return ()
    figures = file.recalled.figures()
    needs = []
    for index in range(len(file.underpins)):
        checked = _check(file, index, file.design.code, figures)
        props = checked.stability.props
        if props:
            rows = figures.rows(*_recalled_subjects(checked.stability))
            recalled = props.steel.is_from_the_usual_tubes or any(key not in figures.given for key, _, _ in rows)
            needs += [PropNeed(wall, checked.id, props, recalled) for wall in checked.walls]
    return tuple(needs)


def refuse_impossible_structures(file: SiteFile) -> None:
    """Raise `BadInput` for any section or lining wall in the file that could not exist."""
    if has_structures(file):
        check_underpins(file)


def _recalled_subjects(stability: Stability) -> list[Subject]:
    subjects = []
    if stability.eurocode:
        subjects += [Subject.PARTIAL_FACTORS, Subject.CONCRETE]
    if stability.props and stability.props.steel.length_m:
        subjects.append(Subject.TUBE_PROP)
    return subjects


def _code_named(name: str) -> DesignCode:
    try:
        return DesignCode(str(name).strip().lower())
    except ValueError:
        raise BadInput(f"There is no design code '{name}'. Give {' or '.join(DesignCode)}.") from None


def _check(file: SiteFile, index: int, code: DesignCode, figures: Recalled) -> CheckedUnderpin:
    table = file.underpins[index]
    known = [wall.id for wall in file.walls]
    for wall in table.walls:
        if known and wall not in known:
            wording = "there is no wall '{wall}'. The walls are {known}."
            raise file.refusal(Fault(wording, ("underpins", index), wall=wall, known=", ".join(known)))
    with placed(file, "underpins", index):
        stability = _checked(section_of(file, index), code, figures, prop_steel_of(file, index))
    return CheckedUnderpin(tuple(dict.fromkeys(table.walls)), stability, code is file.design.code)
