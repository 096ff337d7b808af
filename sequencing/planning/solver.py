"""Runs CP-SAT so that the same model always gives the same answer."""

from ortools.sat.python import cp_model


def solve(model: cp_model.CpModel, work: float) -> tuple[cp_model.CpSolver, cp_model.CpSolverStatus]:
    """`work` is the solver's own count of effort. One worker and no clock, so the machine's load changes nothing."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_deterministic_time = work
    solver.parameters.catch_sigint_signal = False  # It would take over Ctrl-C, which crashes in a server's thread.
    return solver, solver.solve(model)
