"""The C library's public API, as declared in include/facbench."""
import ctypes
import functools
import struct
from ctypes import CFUNCTYPE, Structure, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from ._errors import Failure, InputError

PACKAGE = Path(__file__).resolve().parent
OK, FINDING, BAD_INPUT, SYSTEM_FAILURE, CANCELLED = range(5)
NO_SITE = c_size_t(-1).value
MAX_FACILITIES = 8
CLASSES = ("f1", "f2", "both")
PLACEMENTS = ("distinct", "shared", "anywhere")
SPACES = ("line", "plane", "globe", "circle", "graph")


class Model(Structure):
    _fields_ = [("facilities", c_size_t), ("placement", c_int)]


class Agent(Structure):
    _fields_ = [("position", c_double), ("approves", c_int)]


class Position(Structure):
    _fields_ = [("x", c_double), ("y", c_double)]


class Objective(Structure):
    _fields_ = [("kind", c_int), ("amount", c_double)]


class Measure(Structure):
    _fields_ = [("variant", c_int), ("objective", Objective)]


class InstanceView(Structure):
    _fields_ = [("model", Model), ("counts", c_size_t * 4), ("positions", c_size_t * 4)]


class Tree(Structure):
    _fields_ = [("kind", c_int), ("text", c_char_p), ("items", c_void_p), ("count", c_size_t)]


Decide = CFUNCTYPE(c_bool, c_void_p, c_void_p, c_void_p)
Bound = CFUNCTYPE(c_double, c_void_p, Measure, c_size_t)
OnProgress = CFUNCTYPE(None, c_void_p, c_double)
OnNotice = CFUNCTYPE(None, c_void_p, c_char_p)


class Callback(Structure):
    _fields_ = [
        ("label", c_char_p), ("context", c_void_p), ("decide", Decide), ("bound", Bound),
        ("is_thread_safe", c_bool), ("version", c_char_p), ("microseconds", c_double),
    ]


# Global, so that a plug-in finds the library's functions.
_slow = ctypes.CDLL(str(PACKAGE / "facbench-library.so"), mode=ctypes.RTLD_GLOBAL)
_quick = ctypes.PyDLL(str(PACKAGE / "facbench-library.so"))  # keeps the interpreter's lock


def _declare(library: ctypes.CDLL, name: str, returns: Any, *takes: Any) -> Any:
    function = getattr(library, "fb_" + name)
    function.restype, function.argtypes = returns, takes
    return function


_remembered = functools.lru_cache(maxsize=4096)  # a look-up is quicker than a call into C
_handle = c_void_p
_version = _declare(_quick, "version", c_char_p)
_error_message = _declare(_quick, "error_message", c_char_p)
measure_text = _declare(_quick, "measure_text", c_int, Measure, c_char_p, c_size_t)
measure_from_text = _declare(_quick, "measure_from_text", c_int, c_char_p, c_void_p)
instance_create = _declare(
    _quick, "instance_create_in", c_int, Model, c_void_p, c_size_t, c_void_p, c_size_t, c_void_p
)
instance_free = _declare(_quick, "instance_free", None, _handle)
view_instance = _declare(_quick, "view_instance_has_more", c_bool, _handle, c_void_p)
instance_from_tree = _declare(_quick, "instance_from_tree", c_int, c_void_p, c_void_p)
sorted_weights = _declare(_quick, "sorted_weights", c_void_p, _handle, c_int)
prediction_of = _declare(_quick, "prediction_of", c_void_p, _handle)
is_obnoxious = _declare(_quick, "is_obnoxious", c_bool, _handle)
domain_of = _declare(_quick, "domain_of", c_bool, _handle, c_void_p, c_void_p)
set_weight = _declare(_quick, "set_weight", c_double, _handle, c_int)
quantile_index = _remembered(_declare(_quick, "quantile_index", c_size_t, c_double, c_size_t))
at_least = _remembered(_declare(_quick, "at_least", c_bool, c_double, c_double))
major_facility = _declare(_quick, "major_facility", c_int, _handle)
nearest_site = _declare(
    _quick, "nearest_site_except", c_size_t, _handle, c_double, c_void_p, c_size_t
)
answer_near = _declare(_quick, "answer_near", None, _handle, c_int, c_void_p, c_void_p)
space_kind_of = _declare(_quick, "space_kind_of", c_int, _handle)
graph_json = _declare(_quick, "graph_json", c_void_p, _handle)
graph_from_tree = _declare(_slow, "graph_from_tree", c_int, c_void_p, c_void_p)
site_ys = _declare(_quick, "site_ys", c_void_p, _handle)
sorted_ys = _declare(_quick, "sorted_ys", c_void_p, _handle, c_int)
prediction_ys = _declare(_quick, "prediction_ys", c_void_p, _handle)
distance_between = _declare(_quick, "distance_between", c_double, _handle, Position, Position)
quantile_position = _declare(_quick, "quantile_position", Position, _handle, c_int, c_double)
site_near = _declare(_quick, "site_near", c_size_t, _handle, Position, c_void_p, c_size_t)
answer_near_positions = _declare(
    _quick, "answer_near_positions", None, _handle, c_int, c_void_p, c_void_p
)
add_answer = _declare(_quick, "add_answer", c_bool, _handle, c_void_p, c_bool)
hosted_from_callback = _declare(_quick, "hosted_from_callback", c_int, c_void_p, c_void_p)
hosted_mark_unknown = _declare(_quick, "hosted_mark_unknown", c_int, _handle, c_char_p)
hosted_mark_sees_weights = _declare(_quick, "hosted_mark_sees_weights", c_int, _handle)
hosted_free = _declare(_quick, "hosted_free", None, _handle)
request_create = _declare(_quick, "request_create", c_int, c_char_p, c_void_p)
request_free = _declare(_quick, "request_free", None, _handle)
request_set_tree = _declare(_quick, "request_set_tree", c_int, _handle, c_char_p, c_void_p)
request_add_tree = _declare(_quick, "request_add_tree", c_int, _handle, c_void_p, c_char_p)
request_add_mechanism_tree = _declare(
    _quick, "request_add_mechanism_tree", c_int, _handle, c_void_p
)
request_use_host_locale = _declare(_quick, "request_use_host_locale", None, _handle)
request_finished_text = _declare(_quick, "request_finished_text", c_char_p, _handle)
request_add_input = _declare(_quick, "request_add_input", c_int, _handle, c_char_p)
request_add_text = _declare(_quick, "request_add_text", c_int, _handle, c_char_p, c_char_p)
request_add_result = _declare(_quick, "request_add_result", c_int, _handle, _handle)
request_add_mechanism = _declare(_quick, "request_add_mechanism", c_int, _handle, _handle)
request_listen = _declare(_quick, "request_listen", c_int, _handle, OnProgress, OnNotice, c_void_p)
request_cancel = _declare(_quick, "request_cancel", None, _handle)
execute = _declare(_slow, "execute", c_int, _handle, c_void_p)
result_open = _declare(_slow, "result_open", c_int, c_char_p, c_void_p)
result_restore = _declare(_slow, "result_restore", c_int, c_void_p, c_char_p, c_void_p)
result_free = _declare(_quick, "result_free", None, _handle)
result_text = _declare(_quick, "result_text", c_char_p, _handle)
result_folder = _declare(_quick, "result_folder", c_char_p, _handle)
result_file_name = _declare(_quick, "result_file_name", c_char_p, _handle, c_size_t)
result_file = _declare(_quick, "result_file", c_char_p, _handle, c_char_p)

# By their count, these make numbers a C array, several times as fast as ctypes does. Zeros pad it
# to the longest row, so the library never reads past its end.
_LONGEST_ROW = 2 * MAX_FACILITIES + 1
pack_doubles = [
    struct.Struct(f"{count}d{8 * (_LONGEST_ROW - count)}x").pack
    for count in range(_LONGEST_ROW + 1)
]
_AnyMemory = ctypes.c_ubyte * 2**40


def read_doubles(address: int, count: int) -> list[float]:
    """Faster than slicing a pointer."""
    return [*_layout_of_doubles(count).unpack_from(_AnyMemory.from_address(address))]


@_remembered
def _layout_of_doubles(count: int) -> struct.Struct:
    return struct.Struct(f"{count}d")


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"{text[:40]!r} holds a zero byte; remove it")
    try:
        return text.encode("utf-8", "surrogateescape")
    except UnicodeError as error:
        raise InputError(f"{text[:40]!a} is no valid text: {error}") from None


def decode(text: bytes) -> str:
    return text.decode("utf-8", "replace")


def version() -> str:
    return decode(_version())


def error_message() -> str:
    return decode(_error_message())


def check(status: int) -> None:
    if status not in (OK, FINDING):
        raise (InputError if status == BAD_INPUT else Failure)(error_message())
