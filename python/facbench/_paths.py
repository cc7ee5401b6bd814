"""Paths as the library takes them."""
import os
from typing import Union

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
