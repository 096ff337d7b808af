import pytest

from sequencing.layout import divide
from sequencing.progress import Span, bay_spans, state_at
from tests.sequencing.jobs import at, job_of, pinned, poured


@pytest.mark.parametrize(
    ("moment", "state", "percent"),
    [
        (at(1, 7), "waiting", 0),
        (at(1, 8), "digging", 8.33),
        (at(1, 14), "open", 8.33),
        (at(2, 17), "curing", 0),
        (at(4, 17), "done", 0),
    ],
)
def test_a_bay_goes_through_each_state(moment, state, percent):
    snapshot = state_at(job_of(), divide(job_of()), pinned("A-1", 1), moment)
    assert (snapshot.states["A-1"], snapshot.states["A-2"], snapshot.undercut_percent) == (
        state,
        "waiting",
        {"A": percent},
    )


def test_on_the_stricter_reading_a_curing_bay_is_still_undercut():
    job = job_of(open_until_cured=True)
    assert state_at(job, divide(job), pinned("A-1", 1), at(3, 8)).undercut_percent == {"A": 8.33}


def test_a_span_has_no_end_until_the_bay_is_packed():
    assert bay_spans(job_of(), [*pinned("A-1", 1), *poured("A-5", 2)]) == {
        "A-1": Span(at(1, 8), at(2, 17), at(4, 17)),
        "A-5": Span(at(2, 8), None, None),
    }
