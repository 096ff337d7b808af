"""Notices: where they go, the outbox, and sending them."""
