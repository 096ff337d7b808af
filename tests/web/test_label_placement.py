from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from dashboards.figures.label_placement import Board, Box, Strip
from tests.plan_sites import overlap

PLACES = st.builds(complex, st.floats(0, 201), st.floats(0, 151))
LABELS = st.lists(st.tuples(PLACES, st.floats(3, 90), st.floats(3, 40)), max_size=12)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(PLACES, PLACES, LABELS)
def test_labels_keep_to_the_board_and_off_each_other_and_the_wall(start, end, labels):
    board = Board(201, 151, cell=2)
    board.take_strip(Strip(start, end, 10))
    placed = [board.place(at, width, height, gap=6) for at, width, height in labels]
    boxes = [box for box in placed if box]
    assert not any(overlap(one, other) for one, other in combinations(boxes, 2))
    assert all(0 <= box.x0 < box.x1 <= 201 and 0 <= box.y0 < box.y1 <= 151 for box in boxes)
    across = (end - start) / abs(end - start) * 4.9j if end != start else 0
    wall = [start + (end - start) * step / 100 + side for step in range(101) for side in (-across, 0, across)]
    assert not any(box.x0 < at.real < box.x1 and box.y0 < at.imag < box.y1 for box in boxes for at in wall)


def test_the_only_room_is_found_however_far_off_and_then_there_is_none():
    board = Board(900, 40, cell=2)
    board.take(Box(0, 0, 860, 40))
    assert board.place(5 + 20j, 36, 30).x0 >= 860
    assert board.place(5 + 20j, 36, 30) is None


def test_a_label_goes_further_sooner_than_send_its_leader_through_another():
    board = Board(200, 100, cell=2)
    board.take_strip(Strip(50j, 100 + 50j, 100))  # All the left half is wall.
    board.take(Box(94, 40, 100, 60))  # With lettering, between the point and the nearest room.
    at = 80 + 50j
    end = board.place(at, 30, 10).nearest_to(at)
    leader = [at + (end - at) * step / 100 for step in range(101)]
    assert not any(95 < on.real < 99 and 41 < on.imag < 59 for on in leader)
