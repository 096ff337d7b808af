"""A gauge's least, greatest and standard deviation. They are harmless only while they stay close to its readings."""

from collections import defaultdict

import numpy as np

from monitoring.readers.finish.point_series import Floats
from monitoring.readers.formats.channels import CRACKS, Channel
from monitoring.readers.values.roles import TILTS
from monitoring.readers.values.units import FACTORS, MM_PER

# Half of a usual red trigger. A day's warming and cooling is less.
_CRACK_MM, _TILT_MM_M, _LEVEL_MM = 0.5, 1.0, 2.5


class GaugeStatistics:
    """Keeps the least and the greatest figure of each such channel, and of the gauge that it is about."""

    def __init__(self, channels: list[Channel]) -> None:
        self.by_index = {channel.index: channel for channel in channels}
        self.statistics = [channel for channel in channels if channel.statistic_of is not None]
        gauges = {channel.statistic_of for channel in self.statistics}
        self.watched = self.statistics + [channel for channel in channels if channel.index in gauges]
        self._extremes: dict[int, tuple[float, float]] = defaultdict(lambda: (np.inf, -np.inf))

    def note(self, channel: Channel, numbers: Floats) -> None:
        low, high = self._extremes[channel.index]
        self._extremes[channel.index] = np.fmin.reduce(numbers, initial=low), np.fmax.reduce(numbers, initial=high)

    def doubted(self) -> dict[int, Channel]:
        """By index, those that go beyond their gauge."""
        found = {}
        for channel in self.statistics:
            beyond = self._beyond(channel)
            if beyond > _allowed(channel):
                unit = "mm/m" if channel.role in TILTS else "mm"
                why = f"it was taken for a statistic, but goes {round(beyond, 2):g} {unit} beyond what was read"
                found[channel.index] = channel.not_understood(why)
        return found

    def _beyond(self, channel: Channel) -> float:
        low, high = self._in_stored_unit(channel)
        if channel.statistic_of is None or channel.statistic_of == channel.index:
            return max(-low, high)
        gauge_low, gauge_high = self._in_stored_unit(self.by_index[channel.statistic_of])
        if np.isinf(gauge_low):  # The gauge was never read.
            return high - low
        return max(gauge_low - low, high - gauge_high)

    def _in_stored_unit(self, channel: Channel) -> tuple[float, float]:
        low, high = self._extremes[channel.index]
        factor = FACTORS[channel.unit or "mm"]
        return float(low * factor), float(high * factor)


def _allowed(channel: Channel) -> float:
    if channel.role in CRACKS:
        return _CRACK_MM
    if (channel.unit or "mm") in MM_PER:
        return _LEVEL_MM
    return _TILT_MM_M
