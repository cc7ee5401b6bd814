"""Positions off the line: a pair is a tuple, and a node of a graph is its name."""
import ctypes
import functools
import json
import math
from collections.abc import Iterable, Mapping
from typing import Any, Optional

from . import _c
from ._errors import InputError
from ._tables import is_table, with_tables
from ._tree import Tree, plain


class Space:
    """One of the library's spaces. `value` is what an instance file has under `space`."""

    def __init__(self, value: Any) -> None:
        self.value = value
        self.has_pairs = value in ("plane", "globe")
        self.nodes: list[str] = value["nodes"] if isinstance(value, Mapping) else []
        self._numbers = {name: number for number, name in enumerate(self.nodes)}

    def position(self, given: Any) -> Any:
        """In the form that an instance holds."""
        if self.nodes:
            if str(given) not in self._numbers:
                raise InputError(f"the graph has no node {given!r:.60}")
            return str(given)
        try:
            if isinstance(given, (str, bytes)):
                raise TypeError
            x, y = map(float, given if self.has_pairs else (given, 0))
        except (TypeError, ValueError, OverflowError):
            form = "a pair of numbers" if self.has_pairs else "a number"
            raise InputError(f"{given!r:.60} is no position here; give {form}") from None
        if math.isnan(x + y):
            raise InputError("nothing is near NaN; give a position")
        return (x, y) if self.has_pairs else x

    def positions(self, given: Any) -> list[Any]:
        if self.nodes and isinstance(given, str) and given == "nodes":
            return list(self.nodes)
        items = given.values.tolist() if is_table(given) and self.has_pairs else plain(given)
        if isinstance(items, (str, bytes)) or not isinstance(items, Iterable):
            raise InputError(f"{given!r:.60} is no list of positions")
        return list(map(self.position, items))

    def order(self, position: Any) -> Any:
        return self._numbers[position] if self.nodes else position

    def to_c(self, given: Any) -> _c.Position:
        position = self.order(self.position(given))
        return _c.Position(*position) if self.has_pairs else _c.Position(position, 0)

    def from_c(self, xs: list[float], ys: Optional[int]) -> list[Any]:
        """`ys` is the address of as many."""
        if self.has_pairs and ys:
            return list(zip(xs, _c.read_doubles(ys, len(xs))))
        return [self.nodes[int(x)] for x in xs] if self.nodes else xs


NAMED = {name: Space(name) for name in _c.SPACES if name != "graph"}
LINE = NAMED["line"]


@functools.lru_cache(maxsize=16)
def _graph_at(address: int) -> Space:
    return Space(json.loads(ctypes.string_at(address)))


def space_in(pointer: Any) -> Space:
    """That of one of the library's instances."""
    address = _c.graph_json(pointer)
    return _graph_at(address) if address else NAMED[_c.SPACES[_c.space_kind_of(pointer)]]


def space_of(value: Any) -> Space:
    """From a name, or from a mapping with `graph`, which the library reads."""
    if isinstance(value, Space):
        return value
    if not isinstance(value, Mapping):
        if not isinstance(value, str) or value not in NAMED:
            raise InputError(f"unknown space {value!r:.60}; valid: {', '.join(NAMED)}, or a graph")
        return NAMED[value]
    tree, text = Tree(with_tables(value)), ctypes.c_void_p()
    _c.check(_c.graph_from_tree(ctypes.byref(tree.root), ctypes.byref(text)))
    return _graph_at(text.value)
