"""Whether a column that was not read could be hiding movement. `verdict.py` is the way in."""
