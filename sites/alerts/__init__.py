"""Alerts: raising them, acting on them and releasing them."""
