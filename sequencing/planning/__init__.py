"""The planner's workings, in whole minutes and bay indexes. `sequencing.planner` is the way in.

A new plan: `problem` turns the job into numbers, `bounds` says how short it could be, and `search` runs `dispatch`
with many `tactics`. Then the solver takes over. In `timetable_search`, `counting_bound` and `timetable` raise the
bound, and `slots` makes a timetable into a programme. `optimiser` improves the best, and `held_back` explains its
length.
`stage_times` fits a stage into the hours, and `deadlines` holds the longest waits.
A replan: `repair` mends the programme and `repair_optimiser` uses the solver. Both minimise `change_cost`.
The solver's rules are in `window`. Its steps are left out where `availability` finds that it cannot be loaded.

| Word | Meaning |
|---|---|
| chain | A stage and the `same_day` stages that must follow it in its shift |
| wall run | Walls that are joined, and so share one undercut limit |
| schedule | For each bay, the minute at which each stage starts |
| timetable | A schedule for nameless bays. Each bay's part of it is a slot |
| draft | A schedule that is partly filled in |
| window | The shifts and bays that the solver may rearrange at one time |
| work | The solver's own count of effort, which is the same on any machine |
"""
