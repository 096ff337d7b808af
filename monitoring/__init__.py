"""Internal: survey readers, movement from baseline, triggers and survey due times."""
