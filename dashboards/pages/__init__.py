"""The pages: one module to a subject, each with a `pages` blueprint."""
