"""Internal: the demo. Its history is made by the same functions that people use, on a clock wound back."""

from drypack.demo.story import PEOPLE, build_demo, things_to_try
from drypack.demo.webhook import terminal_webhook

__all__ = ["PEOPLE", "build_demo", "terminal_webhook", "things_to_try"]
