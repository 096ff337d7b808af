"""Drypack: plan underpinning, read surveys, stop the work on red."""
