"""Turns marked methods into the addresses of the server, and their results into its answers."""

import io
from collections.abc import Callable
from typing import TypeVar

from flask import Flask, g, jsonify, render_template, send_file
from flask.typing import ResponseReturnValue as Answer

_Route = TypeVar("_Route", bound=Callable[..., Answer])
_METHODS: dict[object, str] = {}  # by function


def get(route: _Route) -> _Route:
    """Lets a method answer the address of its name."""
    _METHODS[route] = "GET"
    return route


def post(route: _Route) -> _Route:
    """Like `get`, for a method that changes files."""
    _METHODS[route] = "POST"
    return route


def add_routes(app: Flask, *owners: object) -> None:
    """Gives each marked method of these objects its address."""
    for owner in owners:
        for name, function in vars(type(owner)).items():
            if callable(function) and function in _METHODS:
                address = "/" if name == "page" else f"/{name}"
                app.add_url_rule(address, name, getattr(owner, name), methods=[_METHODS[function]])


def note_version(file: str, number: int) -> None:
    """Notes that the fields of this answer show that version of a file."""
    g.setdefault("versions", {})[file] = number


def part(template: str, **names: object) -> Answer:
    """The HTML of a tab, with the versions of the files that its fields show."""
    return jsonify(html=render_template(template, **names), versions=g.get("versions", {}))


def attachment(data: bytes, name: str) -> Answer:
    """A file for the browser to save."""
    return send_file(io.BytesIO(data), as_attachment=True, download_name=name)
