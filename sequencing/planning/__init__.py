"""The planner's workings, in whole minutes and bay indexes. `sequencing.planner` is the way in."""
