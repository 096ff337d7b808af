"""Internal: ground movement, building damage and underpin stability."""
