"""Internal: the commands, one module to a subject."""
