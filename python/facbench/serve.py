"""Serves a function over the line protocol, for `-m python:FILE:FUNCTION`."""
import ast
import json
import os
import runpy
import sys
from typing import Any

from ._function import answer_rows, is_marked
from ._space import LINE, space_of
from .instance import Instance


def _value(text: str) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


def serve(path: str, name: str, *arguments: str) -> None:
    # What the function prints must not pass for an answer.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    if not os.path.isfile(path):
        sys.exit(f"there is no file {path!r}")
    function = runpy.run_path(path).get(name)
    if not callable(function):
        sys.exit(f"{path} has no function {name!r}")
    parameters = {key: _value(text) for key, _, text in (a.partition("=") for a in arguments)}
    space = LINE
    for line in sys.stdin:
        request = json.loads(line)
        named = request.pop("space", "line")
        space = space if named == "graph" else space_of(named)
        if "weights" in request and not is_marked(function):
            sys.exit(f"the agents have weights; let {name} use them, and mark it @sees_weights")
        instance = Instance(request.pop("candidates"), space=space, **request)
        form = instance.facilities, instance._answers_with_pairs()
        rows, is_lottery = answer_rows(function(instance, **parameters), *form)
        print(json.dumps(rows if is_lottery else rows[0]), file=replies, flush=True)


if __name__ == "__main__":
    serve(*sys.argv[1:])
