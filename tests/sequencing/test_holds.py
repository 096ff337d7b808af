from sequencing.holds import HoldPoint, why_not_sign

ALL = list(HoldPoint)


def test_hold_points_can_be_signed_in_order():
    assert [why_not_sign(hold, ALL[:n], [], []) for n, hold in enumerate(ALL)] == [()] * 9


def test_the_baseline_is_signed_before_any_pin_and_only_once():
    assert why_not_sign(HoldPoint.BASELINE, [], ["A-1"], ["A"]) == ()
    assert "already" in why_not_sign(HoldPoint.BASELINE, ALL[:1], [], [])[0]


def test_the_bulk_dig_waits_for_every_pin_and_the_props():
    pins, props = why_not_sign(HoldPoint.BULK_DIG, ALL[:4], [f"A-{n}" for n in range(1, 11)], ["B"])
    assert pins.endswith("A-8 and 2 more.") and props.endswith("B.")


def test_props_come_out_only_after_both_slabs():
    assert why_not_sign(HoldPoint.PROPS_OUT, ALL[:6], [], []) == (
        "Basement slab must be signed off first.",
        "Ground floor slab must be signed off first.",
    )
