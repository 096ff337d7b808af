"""Readings: importing, judging, correcting and exporting them."""
