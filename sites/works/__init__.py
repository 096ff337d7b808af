"""The underpinning from day to day: plans, the site log, permits, hold points and cubes."""
