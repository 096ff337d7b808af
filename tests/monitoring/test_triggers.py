from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitoring.movement import Series, find_origins, movements
from monitoring.trend import thin
from monitoring.triggers import Level, Triggers, crack_category, judge

NAN = float("nan")
GREEN, AMBER, RED = Level


def judged(rows, triggers=None, **more):
    return judge(np.arange(len(rows)), np.array(rows, dtype=float), triggers or Triggers(), **more)


@pytest.mark.parametrize(
    ("moved", "triggers", "movement", "level"),
    [
        ((3, 0, -4), Triggers(), 5.0, RED),
        ((3, 0, -4), Triggers(each_axis=True), 4.0, GREEN),
        ((0, 0, -4.94), Triggers(), 4.9, GREEN),
        ((0, 0, -4.95), Triggers(), 5.0, RED),
        ((0, 0, 8.2 - 3.2), Triggers(), 5.0, RED),
        ((NAN, NAN, -3), Triggers(amber=3), 3.0, AMBER),
        ((0.994, NAN, NAN), Triggers(red=1, step=None, decimals=2), 0.99, GREEN),
    ],
)
def test_a_movement_is_rounded_and_then_judged(moved, triggers, movement, level):
    result = judged([moved], triggers)
    assert (result.movement[0], result.level[0]) == (movement, level)


def test_a_swing_through_the_baseline_is_a_further_five_millimetres():
    assert judged([(0, 0, 0), (0, 0, 2.5), (0, 0, -2.5)]).level.tolist() == [GREEN, GREEN, RED]


def test_leaving_out_an_axis_never_improves_a_level():
    result = judged([(4, 0, 0), (NAN, NAN, -3)])
    assert (result.movement[1], result.level[1]) == (5.0, RED)
    assert np.isnan(result.axes[1, 0])


def test_movement_beyond_the_prediction_is_red_only_where_there_is_one():
    result = judged([(0, 0, -4)] * 3, Triggers(over_predicted=2), predicted=np.array([2.1, 2.0, NAN]))
    assert result.level.tolist() == [GREEN, RED, GREEN]


def test_a_changed_trigger_applies_only_to_later_readings():
    result = judged([(0, 0, -4), (0, 0, -6), (0, 0, -6)], changes=[(1, Triggers(red=11))])
    assert result.level.tolist() == [GREEN, RED, GREEN]


@pytest.mark.parametrize(
    ("width", "category"), [(0.09, 0), (0.1, 1), (1, 1), (1.01, 2), (5, 2), (15, 3), (15.1, 4), (26, 5)]
)
def test_crack_categories_follow_digest_251(width, category):
    assert crack_category(width) == category


tenths = st.integers(-120, 120)


@given(st.lists(st.tuples(tenths, tenths, tenths), min_size=1, max_size=12), st.integers(0, 12_000_000_000))
def test_levels_agree_with_exact_arithmetic_on_any_grid(offsets, grid):
    """Coordinates are in whole tenths of a millimetre, up to 1,200 km from the origin."""

    def length(first, second):
        squared = sum(Decimal(a - b) ** 2 for a, b in zip(first, second, strict=True))
        return squared.sqrt().quantize(Decimal(1), ROUND_HALF_UP)

    metres = np.array([[(grid + axis) / 10_000 for axis in row] for row in offsets])
    series = Series(np.arange(len(offsets)), metres * 1000, np.zeros(len(offsets), dtype=bool))
    result = judge(series.at, movements(series, find_origins(series)), Triggers(amber=3))
    for n, row in enumerate(offsets):
        total, step = length(row, offsets[0]), length(row, offsets[max(n - 1, 0)])
        assert result.movement[n] == float(total / 10)
        assert result.level[n] == (RED if max(total, step) >= 50 else AMBER if total >= 30 else GREEN)


@given(st.integers(1, 6000), st.integers(0, 2**32 - 1))
def test_thinning_keeps_both_ends_and_every_columns_peaks(count, seed):
    columns = np.random.default_rng(seed).normal(size=(count, 4))
    rows = thin(columns, most=200)
    assert len(rows) <= 200
    assert {0, count - 1, *columns.argmax(axis=0), *columns.argmin(axis=0)} <= set(rows)
