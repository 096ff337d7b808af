"""The whole check of an underpin section: permanent, standing alone, and with the temporary props that it needs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic, TypeVar

from assessment.design_code import DesignCode
from assessment.propping import Propping
from assessment.recalled import Recalled
from assessment.underpin.calculation import Outcome, SectionCase, once_each, outcome_of
from assessment.underpin.case import Case, check_case
from assessment.underpin.eurocode.case import EurocodeCase, check_eurocode_case
from assessment.underpin.props import PropSteel, TemporaryProps, temporary_props
from assessment.underpin.section import Section

CaseT = TypeVar("CaseT", bound=SectionCase, covariant=True)
_AS_RECALLED = Recalled()
_NO_TUBE = PropSteel()


@dataclass(frozen=True)
class Stages(Generic[CaseT]):
    """A section under one code. `propped` is None when the pin can stand unpropped during construction."""

    permanent: CaseT
    unpropped: CaseT
    propped: CaseT | None

    @property
    def construction(self) -> CaseT:
        """The construction case as it is to be built."""
        return self.propped or self.unpropped


@dataclass(frozen=True)
class Stability:
    """With `eurocode`, that alone decides, and `bs` is for comparison. Needing props is not a failure.

    `water_flag` says that a hole has seen water above the section's.
    """

    bs: Stages[Case]
    eurocode: Stages[EurocodeCase] | None
    props: TemporaryProps | None
    water_flag: str = ""

    @property
    def deciding(self) -> Stages[SectionCase]:
        return self.eurocode or self.bs

    @property
    def section(self) -> Section:
        return self.bs.permanent.section

    @cached_property
    def failures(self) -> tuple[str, ...]:
        permanent, construction = self.deciding.permanent, self.deciding.construction
        found = list(permanent.failures)
        found += [f"{construction.title}: {each}" for each in construction.failures if each not in permanent.failures]
        if self.props:
            found += self.props.failures
        return once_each(found)

    @property
    def unchecked(self) -> tuple[str, ...]:
        return once_each((*self.deciding.permanent.unchecked, *self.deciding.construction.unchecked))

    @property
    def outcome(self) -> Outcome:
        return outcome_of(self.failures, self.unchecked)

    @property
    def passes(self) -> bool:
        return self.outcome is Outcome.PASSES

    @property
    def cautions(self) -> tuple[str, ...]:
        found = [*self.deciding.permanent.cautions, *self.deciding.construction.cautions]
        if self.water_flag:
            found.insert(0, self.water_flag)
        ground = self.section.formation
        if ground.friction_deg > ground.phi_deg:
            found.append(
                f"Base friction ({ground.friction_deg:g}°) is more than the formation's own φ′ ({ground.phi_deg:g}°), "
                "so the soil would shear first, and the smaller angle decides. Confirm both."
            )
        wet = self.section.water_height_m or self.section.construction.water_height_m
        if wet and self.section.base_drained:
            found.append("The base is declared drained, so no uplift is counted. That drainage must work for good.")
        if wet and self.failures and not self.section.base_drained:
            found.append("Water under the base is counted. Set base_drained only if drainage will relieve it for good.")
        return once_each(found)


def check_underpin(
    section: Section,
    code: DesignCode = DesignCode.BS,
    figures: Recalled = _AS_RECALLED,
    steel: PropSteel = _NO_TUBE,
) -> Stability:
    eurocode = None
    if code is DesignCode.EUROCODE:
        eurocode = _stages(section, partial(check_eurocode_case, figures=figures))
        bs = _propped_alike(section, eurocode)
    else:
        bs = _stages(section, check_case)
    propped = (eurocode or bs).propped
    if not propped:
        return Stability(bs, eurocode, None)
    return Stability(bs, eurocode, temporary_props(propped, steel, figures))


def _stages(section: Section, check: Callable[..., CaseT]) -> Stages[CaseT]:
    """A stem designed to be held at the top is always held there. Any other is, if a lower prop is not enough."""
    permanent = check(section, permanent=True)
    unpropped = check(section.during_construction(Propping.NONE), permanent=False)
    if not unpropped.failures:
        return Stages(permanent, unpropped, None)
    ways = [Propping.BASE, Propping.BOTH]
    if section.propped is Propping.BOTH:
        ways = [Propping.BOTH]
    cases = [check(section.during_construction(way), permanent=False) for way in ways]
    lightest = max(cases, key=lambda case: (not case.failures, case.stable))
    return Stages(permanent, unpropped, lightest)


def _propped_alike(section: Section, eurocode: Stages[EurocodeCase]) -> Stages[Case]:
    propped = None
    if eurocode.propped:
        propped = check_case(eurocode.propped.section, permanent=False)
    unpropped = check_case(eurocode.unpropped.section, permanent=False)
    return Stages(check_case(section, permanent=True), unpropped, propped)
