"""Python values as the text that the library reads."""
import json
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union

from ._c import PACKAGE
from ._errors import InputError

AnyPath = Union[str, "os.PathLike[str]"]


def path_text(path: AnyPath) -> str:
    try:
        return os.fsdecode(path)
    except TypeError:
        raise InputError(f"{path!r:.60} is no path; give a string or a Path") from None


def shipped(path: str) -> str:
    """configs/NAME.yaml is the package's own, unless there is such a file here."""
    is_missing = path.startswith("configs/") and not os.path.lexists(path)
    return str(PACKAGE / path) if is_missing and os.path.isfile(PACKAGE / path) else path


def _plain(value: object) -> object:
    if isinstance(value, (Fraction, Decimal)):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "tolist"):  # NumPy and pandas
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise InputError(f"{value!r:.60} cannot be written down; use numbers, text, lists and dicts")


def yaml_text(tree: Mapping[str, Any]) -> str:
    """JSON is YAML."""
    try:
        return json.dumps(tree, default=_plain, ensure_ascii=False, indent=1)
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(str(error)) from None


def option_text(value: object) -> str:
    if isinstance(value, (str, int, float)):
        return str(value)
    if isinstance(value, (list, tuple)):
        return ",".join(map(option_text, value))
    return option_text(_plain(value))
