import math

import pytest

from sequencing.cubes import Cube, judge_cubes
from sequencing.model import SequencingError


@pytest.mark.parametrize(
    ("results", "verdict"),
    [
        ([], "awaited"),
        ([(3, 15)], "awaited"),
        ([(7, 26.25)], "passed"),
        ([(7, 26.2)], "crush-second"),
        ([(3, 27), (7, 20)], "crush-second"),
        ([(7, 26.2), (7, 27)], "passed"),
        ([(7, 26.2), (8, 25)], "engineer-decides"),
        ([(7, 20), (7, 20), (28, 40)], "engineer-decides"),
        ([(7, 30), (28, 34.9)], "engineer-decides"),
        ([(7, 20), (28, 35)], "passed"),
    ],
)
def test_cubes_of_c35_need_three_quarters_at_seven_days(results, verdict):
    assert judge_cubes([Cube(*result) for result in results], 35) == verdict


@pytest.mark.parametrize("cube", [Cube(7, math.nan), Cube(7, 650), Cube(0, 30)])
def test_a_result_that_cannot_be_real_is_refused(cube):
    with pytest.raises(SequencingError):
        judge_cubes([cube], 35)
