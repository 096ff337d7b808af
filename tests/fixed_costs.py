"""Work that a server does once, and that each test would otherwise do again for its own database and application.

None of this reaches a process that a test starts, so those tests meet the libraries just as a user does.
"""

import gc
from functools import partial

import sqlalchemy as sa
from flask import Flask
from jinja2 import FileSystemBytecodeCache
from sqlalchemy.engine.default import DefaultDialect
from sqlalchemy.util import LRUCache
from werkzeug.routing import Rule
from werkzeug.security import generate_password_hash

from sites.people import accounts


def collect_garbage_seldom():
    """At Python's usual rate, going over the loaded modules and collected tests takes a sixth of the run."""
    gc.set_threshold(50_000, 10, 10)


def compile_templates_once(patch, folder):
    patch.setattr(Flask, "jinja_options", {"bytecode_cache": FileSystemBytecodeCache(str(folder))})


def compile_statements_once(patch):
    """SQLAlchemy keeps compiled SQL for each engine, under its dialect. Here all engines of a kind share theirs."""
    compiled, make_engine = LRUCache(2000), sa.create_engine
    patch.setattr(sa, "create_engine", partial(make_engine, execution_options={"compiled_cache": compiled}))
    patch.setattr(DefaultDialect, "__eq__", lambda one, other: type(one) is type(other), raising=False)
    patch.setattr(DefaultDialect, "__hash__", lambda dialect: hash(type(dialect)), raising=False)


def compile_routes_once(patch):
    """Werkzeug writes and compiles two functions for each route, which is most of the cost of an application."""
    compiled, compile_builder = {}, Rule._compile_builder

    def remembered(rule, append_unknown=True):
        key = (rule.rule, repr(rule.defaults), append_unknown)
        if key not in compiled:
            compiled[key] = compile_builder(rule, append_unknown)
        return compiled[key]

    patch.setattr(Rule, "_compile_builder", remembered)


def hash_passwords_cheaply(patch):
    patch.setattr(accounts, "generate_password_hash", partial(generate_password_hash, method="scrypt:256:8:1"))
