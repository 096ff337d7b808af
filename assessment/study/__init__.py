"""The desk study: screening, size limits, ground logs and permeability tests."""
