"""The three ways in which a request is turned down. Every message says why and what to do next."""


class BadInput(ValueError):
    """What was given cannot be used. Nothing has been stored."""


class NotFound(BadInput):
    """The site, point, bay or record named does not exist."""


class Refused(Exception):
    """The request was understood, and the answer is no. Nothing has been stored."""
