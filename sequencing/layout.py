"""From walls to numbered bays."""

from sequencing.bays import cut, layout_warnings
from sequencing.model import Bay, Job
from sequencing.numbering import number_by_pattern
from sequencing.outline import ring
from sequencing.validation import validate

__all__ = ["divide", "layout_warnings", "ring", "validate"]


def divide(job: Job) -> tuple[Bay, ...]:
    """The job's bays by lift, wall and position, numbered to its pattern. Raises SequencingError for a bad job."""
    validate(job)
    return number_by_pattern(job, cut(job))
