"""Internal: walls, bays, the working calendar, the planner and its independent checker."""
