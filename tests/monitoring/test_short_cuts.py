"""Each short cut through a long series must give what the long way round does."""

from unittest.mock import patch

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from monitoring import movement
from monitoring.movement import Series, among, carry_forward, find_origins
from monitoring.track import Track

TIMES = st.integers(0, 12)
FIGURE = st.sampled_from([np.nan, np.nan, 0.1, -2.3, 7.0])
READINGS = st.lists(st.tuples(TIMES, FIGURE, FIGURE, FIGURE), min_size=1, max_size=10)


@settings(max_examples=100)
@given(READINGS, st.lists(st.tuples(TIMES, TIMES).map(sorted), max_size=2), st.lists(TIMES, max_size=2))
def test_the_origins_are_those_from_the_whole_series(readings, baselines, resets):
    table = np.array(sorted(readings, key=lambda reading: reading[0]))
    series = Series(table[:, 0].astype(np.int64), table[:, 1:], np.zeros(len(table), bool))
    with patch.object(movement, "_enough_for_origins", lambda whole, _: whole):
        expected = find_origins(series, baselines, resets)
    np.testing.assert_equal(vars(find_origins(series, baselines, resets)), vars(expected))


@settings(max_examples=30)
@given(st.lists(st.integers(1, 9), min_size=20, max_size=40))
def test_a_track_is_the_same_whether_its_readings_come_together_or_a_few_at_a_time(run_lengths):
    moved = np.repeat(np.arange(len(run_lengths))[:, None] * [0.1, np.nan, 0.0], run_lengths, axis=0)
    at, track = np.arange(len(moved)), Track.from_bytes(None)
    for start in range(0, len(at), 50):
        track = track.followed_by(at[start : start + 50], moved[start : start + 50])
    np.testing.assert_equal(Track.from_bytes(None).followed_by(at, moved).runs, track.runs)


@settings(max_examples=30)
@given(st.sets(TIMES, min_size=1).map(sorted), st.lists(st.integers(-1, 13)))
def test_times_are_found_among_others(times, others):
    assert among(np.array(times), np.array(others, np.int64)).tolist() == [time in others for time in times]


def test_each_axis_is_carried_forward_by_itself():
    nan = np.nan
    filled = carry_forward(np.array([[nan, 1, nan], [2, nan, nan], [nan, nan, nan], [3, 4, nan]]))
    np.testing.assert_equal(filled, [[nan, 1, nan], [2, 1, nan], [2, 1, nan], [3, 4, nan]])
