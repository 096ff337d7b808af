"""The tactics that the constructive planner is tried with, always in the same order."""

from random import Random

from sequencing.planning.dispatch import Tactics

STANDARD = (Tactics(), Tactics(patience=1, eve_patience=4))
BAYS_TO_PLACE = 12_000
MOST_TRIES = 200


def tactics_to_try(bay_count: int, effort: float) -> list[Tactics]:
    """The standard tactics, then as many drawn at random as the effort pays for on a job of this size."""
    tries = round(effort * min(MOST_TRIES, BAYS_TO_PLACE / bay_count))
    return [*STANDARD, *(_random_tactics(seed) for seed in range(tries))]


def _random_tactics(seed: int) -> Tactics:
    random = Random(seed)

    def one_of(*choices: float) -> float:
        # Only `random()` is promised to be the same in every Python.
        return choices[int(random.random() * len(choices))]

    patience, eve_patience = int(one_of(0, 1, 1, 2, 2, 3)), int(one_of(0, 2, 4, 99))
    return Tactics(one_of(0.3, 1, 2), one_of(0, 0.3, 1), patience, eve_patience, one_of(0.3, 1, 1), seed)
