"""Setting up a site in the browser: one description of the site file drives the form, the summary and the changes."""
