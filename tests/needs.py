import os

import pytest


def lacking(what):
    """Skip on a developer's machine, but never in CI."""
    (pytest.fail if os.environ.get("DRYPACK_TEST_EVERYTHING") else pytest.skip)(f"this test needs {what}")
