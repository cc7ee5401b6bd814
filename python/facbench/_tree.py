"""Python values as the library's trees. Nothing is spelt as YAML, so a text stays one text."""
import os
from array import array
from collections.abc import Iterable, Mapping
from ctypes import addressof
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _c
from ._errors import InputError
from ._tables import is_table, single_column

NOTHING, TEXT, NUMBER, TRUE, FALSE, LIST, MAPPING, DOUBLES = range(8)
_LONG_LIST = 100  # a shorter one may be a sweep, whose labels tell 1.0 from 1
_DEEPEST = 40


def plain(value: Any) -> Any:
    """NumPy's and pandas' values as Python's own."""
    if is_table(value):
        return single_column(value)
    return value.tolist() if hasattr(value, "tolist") else value


class Tree:
    """Owns all that `root` points to."""

    def __init__(self, value: object) -> None:
        self._kept: list[object] = []
        self.root = _c.Tree(*self._fields(value, 0))

    def _fields(self, value: Any, depth: int) -> tuple[Any, ...]:
        if depth > _DEEPEST:
            raise InputError("lists and dicts are nested too deeply, or hold themselves")
        if value is None:
            return (NOTHING,)
        if isinstance(value, bool):
            return (TRUE if value else FALSE,)
        if isinstance(value, (str, os.PathLike)):
            return TEXT, _c.encode(os.fsdecode(value))
        if isinstance(value, float):
            return NUMBER, float.__repr__(value).encode()
        if isinstance(value, int):
            return NUMBER, int.__repr__(value).encode()
        if isinstance(value, (Fraction, Decimal)):
            return NUMBER, str(value).encode()
        if isinstance(value, Mapping):
            items = [item for pair in value.items() for item in pair]
            return MAPPING, None, self._array(items, depth), len(value)
        if is_table(value) or hasattr(value, "tolist"):
            return self._fields(plain(value), depth + 1)
        if not isinstance(value, Iterable) or isinstance(value, bytes):
            raise InputError(f"{value!r:.60} cannot be passed; use numbers, text, lists and dicts")
        items = list(value)
        if len(items) > _LONG_LIST and all(type(item) is float for item in items):
            doubles = array("d", items)
            self._kept.append(doubles)
            return DOUBLES, None, doubles.buffer_info()[0], len(items)
        return LIST, None, self._array(items, depth), len(items)

    def _array(self, items: list[Any], depth: int) -> int:
        fields: list[Any] = [self._fields(item, depth + 1) for item in items]
        trees = (_c.Tree * len(items))(*fields)
        self._kept.append(trees)
        return addressof(trees)
