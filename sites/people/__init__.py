"""People: accounts, roles, and the tokens that let them in."""
