"""Internal: one job, its site file and records, and one function for each thing that a person does."""
