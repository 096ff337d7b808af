"""A section's calculation in the order that a checker reads it, with nothing said twice."""

from collections.abc import Iterator
from dataclasses import dataclass

from assessment.underpin.case import Case
from assessment.underpin.stability import Stability
from assessment.underpin.working import Block


@dataclass(frozen=True)
class Chapter:
    title: str
    note: str
    blocks: tuple[Block, ...]


def chapters(found: Stability) -> Iterator[Chapter]:
    yield Chapter(found.permanent.title, "", found.permanent.blocks)
    yield _later_case(found.unpropped, found)
    if found.props:
        yield _later_case(found.props.case, found)
        yield Chapter("Temporary props", found.props.description, (found.props.working,))


def _later_case(case: Case, found: Stability) -> Chapter:
    if case.section == found.section:
        note = "The working is that of the permanent case, less span over depth."
        return Chapter(case.title, f"{note} {_outcome(case, found)}", ())
    blocks = case.blocks
    if case is found.unpropped and not case.stable:
        # Once the pin is known not to stand, its strength when standing is beside the point.
        blocks = blocks[: [block.title for block in blocks].index("Service equilibrium") + 1]
    repeated = [block for block in blocks if block in found.permanent.blocks]
    same = f" As in the permanent case: {', '.join(block.title.lower() for block in repeated)}." * bool(repeated)
    return Chapter(case.title, _outcome(case, found) + same, tuple(b for b in blocks if b not in repeated))


def _outcome(case: Case, found: Stability) -> str:
    if case.passes:
        return "Every check passes."
    return " ".join((*case.failures, *(["Temporary props are therefore needed."] if case is found.unpropped else [])))
