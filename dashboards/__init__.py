"""Internal: pages, the JSON API, figures and printed papers."""
