"""What tells one function from another, so that shards of different mechanisms never merge.

It follows all that the function can reach: its code, defaults and closure, the globals that it
names, the state of objects, and the user's own functions, classes and modules. Installed libraries
count by name. The result is the same in every process that has the same of all these.
"""
import contextlib
import copyreg
import dis
import enum
import functools
import hashlib
import importlib
import os
import site
import sys
import sysconfig
import types
from collections.abc import Iterable, Iterator
from typing import Any

_LIBRARY_FOLDERS = tuple(
    os.path.join(os.path.realpath(folder), "") for folder in [
        *map(sysconfig.get_path, ("stdlib", "platstdlib", "purelib", "platlib")),
        *site.getsitepackages(), site.getusersitepackages(), os.path.dirname(__file__),
    ]
)
# Through these, a function reaches what its code does not name.
_OPAQUE_BUILT_INS = frozenset(["eval", "exec", "globals", "input", "__import__"])
_OPAQUE_ATTRIBUTES = frozenset([
    "environ", "getenv", "import_module", "modules", "argv", "open", "urlopen", "connect", "read",
    "readline", "readlines", "load", "loadmat", "loadtxt", "genfromtxt", "fromfile", "memmap",
    "imread",
])
_PLAIN = (type(None), bool, int, float, complex, str, type(...), range)
_BOOKKEEPING = frozenset([
    "__dict__", "__weakref__", "__module__", "__doc__", "__firstlineno__", "__slotnames__",
    "__annotations__", "__dataclass_fields__", "__dataclass_params__", "__orig_bases__",
    "__parameters__", "__static_attributes__", "_abc_impl", "_value2member_map_",
])
_PARTS_OF_WRAPPERS = {
    types.MethodType: ("__func__", "__self__"), staticmethod: ("__func__",),
    classmethod: ("__func__",), property: ("fget",), functools.cached_property: ("func",),
    type(functools.lru_cache(len)): ("__wrapped__",),
}


class UnknownIdentity(Exception):
    """Says what could not be followed."""


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _codes(constant)


class _Walk:
    def __init__(self, function: object) -> None:
        own = getattr(getattr(function, "func", function), "__module__", None) or ""
        self._own_package = own.partition(".")[0]  # it counts as the user's even if installed
        self._open: list[int] = []
        self._done: dict[int, tuple[object, bytes]] = {}

    def _is_library(self, name: object) -> bool:
        package = str(name).partition(".")[0]
        if package == self._own_package and package not in ("functools", "builtins"):
            return False
        module = sys.modules.get(str(name))
        path = getattr(module, "__file__", None)
        if path is None:
            origin = getattr(getattr(module, "__spec__", None), "origin", None)
            return origin in ("built-in", "frozen")
        return package != "__main__" and os.path.realpath(path).startswith(_LIBRARY_FOLDERS)

    def digest(self, value: object) -> bytes:
        if type(value) in _PLAIN:
            return hashlib.sha256(ascii(value).encode()).digest()
        if isinstance(value, (bytes, bytearray)):
            return hashlib.sha256(b"bytes" + value).digest()
        if id(value) in self._open:
            return b"again %d" % (len(self._open) - self._open.index(id(value)))
        if id(value) not in self._done:
            self._open.append(id(value))
            parts = b"".join(map(self.digest, self._parts(value)))
            self._open.pop()
            self._done[id(value)] = value, hashlib.sha256(parts).digest()  # which keeps its id
        return self._done[id(value)][1]

    def _parts(self, value: Any) -> Iterable[object]:
        kind = type(value)
        if kind in (list, tuple):
            return [kind.__name__, *value]
        if kind in (dict, types.MappingProxyType):
            return ["dict", *value.items()]
        if isinstance(value, (set, frozenset)):
            return ["set", *sorted(map(self.digest, value))]
        if kind in _PARTS_OF_WRAPPERS:
            return [getattr(value, name) for name in _PARTS_OF_WRAPPERS[kind]]
        if isinstance(value, types.CodeType):
            arguments = value.co_varnames[:value.co_argcount + value.co_kwonlyargcount]
            handlers = getattr(value, "co_exceptiontable", b"")
            return [value.co_code, value.co_names, value.co_consts, arguments, handlers]
        if isinstance(value, types.FunctionType):
            return self._function(value)
        if isinstance(value, types.ModuleType):
            return self._module(value, vars(value))
        if isinstance(value, type):
            return self._class(value)
        return self._object(value)

    def _function(self, function: types.FunctionType) -> Iterator[object]:
        for cell in function.__closure__ or ():
            with contextlib.suppress(ValueError):  # a variable that has no value yet
                yield cell.cell_contents
        if self._is_library(function.__globals__.get("__name__")):
            yield function.__module__, function.__qualname__
            return
        yield function.__code__, function.__defaults__, function.__kwdefaults__, vars(function)
        codes = list(_codes(function.__code__))
        names = {name for code in codes for name in code.co_names}
        texts = {text for code in codes for text in code.co_consts if isinstance(text, str)}
        for name in sorted(names):
            if name in _OPAQUE_ATTRIBUTES or name.startswith("read_"):
                raise UnknownIdentity(f"{function.__name__} uses {name}")
        steps = [step for code in codes for step in dis.get_instructions(code)]
        for step, following in zip(steps, steps[1:]):
            if step.opname == "IMPORT_NAME":
                yield self._module(self._imported(function, step.argval), names | texts)
            elif step.opname not in ("LOAD_GLOBAL", "LOAD_NAME"):
                continue
            elif step.argval in function.__globals__:
                value = function.__globals__[step.argval]
                # A module that is handed on counts whole.
                is_looked_into = following.opname in ("LOAD_ATTR", "LOAD_METHOD")
                is_part = is_looked_into and isinstance(value, types.ModuleType)
                yield self._module(value, names | texts) if is_part else value
            elif step.argval in _OPAQUE_BUILT_INS:
                raise UnknownIdentity(f"{function.__name__} uses {step.argval}")

    def _imported(self, function: types.FunctionType, name: str) -> types.ModuleType:
        try:
            return importlib.import_module(name)
        except (ImportError, ValueError):
            raise UnknownIdentity(f"{function.__name__} imports {name or 'its package'}") from None

    def _module(self, module: types.ModuleType, names: Iterable[str]) -> list[object]:
        """Of the user's own, only the attributes of these names."""
        if self._is_library(module.__name__):
            return [module.__name__]
        used = sorted(name for name in names if name in vars(module) and name[:2] != "__")
        return [(name, vars(module)[name]) for name in used]

    def _class(self, kind: type) -> list[object]:
        if self._is_library(kind.__module__):
            return [kind.__module__, kind.__qualname__]
        members = {name: value for name, value in vars(kind).items() if name not in _BOOKKEEPING}
        return [kind.__bases__, members]

    def _object(self, value: Any) -> list[object]:
        """As pickle sees it."""
        kind = type(value)
        if isinstance(value, types.MemberDescriptorType):
            return [value.__name__]
        if isinstance(value, enum.Enum):
            return [kind, value.name, value.value]
        own = getattr(value, "__dict__", {})
        if "py_func" in own and self._is_library(kind.__module__):  # compiled by Numba
            return [kind, own["py_func"]]
        try:
            reducer = copyreg.dispatch_table.get(kind)
            reduced: Any = value.__reduce_ex__(4) if reducer is None else reducer(value)
        except Exception:
            raise UnknownIdentity(f"it uses a {kind.__name__}, whose state is hidden") from None
        if isinstance(reduced, str):
            return [kind, getattr(value, "__module__", None), reduced, own.get("__wrapped__")]
        return [kind, *reduced[:3], *(items and list(items) for items in reduced[3:5])]


def identity(function: object, *others: object) -> str:
    try:
        return _Walk(function).digest((function, others)).hex()
    except RecursionError:
        raise UnknownIdentity("what it uses is nested too deeply") from None
