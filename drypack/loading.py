"""Internal: loading a module of ours when it is first needed."""

import gc
from importlib import import_module
from types import ModuleType


def load(name: str) -> ModuleType:
    """Loading makes many objects and no garbage. Looking for some as it goes would add a sixth to the time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return import_module(name)
    finally:
        if was_collecting:
            gc.enable()
