"""A Python function behind the library's callbacks. No exception may leave those."""
import functools
from collections.abc import Callable, Mapping
from ctypes import byref, create_string_buffer
from typing import Any, Optional, SupportsFloat, TypeVar, Union

from . import _c
from ._errors import Failure, InputError
from ._request import Handle, Request
from .instance import Instance

Claim = Union[
    SupportsFloat, Mapping[str, SupportsFloat], Callable[[str, str, int], Optional[SupportsFloat]]
]
CALL_MICROSECONDS = 12  # the searches count effort by this, not by the clock
_SEES_WEIGHTS = "_facbench_sees_weights"
_Marked = TypeVar("_Marked", bound=Callable[..., Any])
_PLAIN_NUMBERS = frozenset([int, float])


def sees_weights(function: _Marked) -> _Marked:
    """Marks a function or method that takes weights into account. Others are refused on them."""
    setattr(function, _SEES_WEIGHTS, True)
    return function


def is_marked(function: Any) -> bool:
    parts = function, type(function).__call__
    is_partial = isinstance(function, functools.partial)
    return any(hasattr(part, _SEES_WEIGHTS) for part in parts) or (
        is_partial and is_marked(function.func)
    )


def _flattened(items: Any) -> list[float]:
    if isinstance(items, (str, bytes, Mapping, set, frozenset)):
        raise TypeError
    if not hasattr(items, "__len__"):
        return [float(+items)]
    return [number for item in items for number in _flattened(item)]


def _rows_of_pairs(answer: Any, facilities: int) -> tuple[list[list[float]], bool]:
    try:
        if len(_flattened(answer)) == 2 * facilities:
            return [_flattened(answer)], False
        rows = list(map(_flattened, answer))
        if rows and all(len(row) == 2 * facilities + 1 for row in rows):
            return rows, True
    except (TypeError, ValueError, OverflowError, RecursionError):
        pass
    raise Failure(
        f"the function returned {answer!r:.80}, which is neither a pair (x, y) for each facility "
        "nor a lottery [((x, y), chance), ...]"
    )


def answer_rows(answer: Any, facilities: int, has_pairs: bool) -> tuple[list[list[float]], bool]:
    """The rows of numbers in what a function returned, and whether they are a lottery."""
    if has_pairs:
        return _rows_of_pairs(answer, facilities)
    try:
        is_usual = type(answer) is tuple and _PLAIN_NUMBERS.issuperset(map(type, answer))
        if is_usual and len(answer) == facilities:
            return [[*map(float, answer)]], False
        items = list(answer) if hasattr(answer, "__len__") else [answer]
        is_lottery = hasattr(items[0], "__len__")
        rows = [[float(+number) for number in row] for row in (items if is_lottery else [items])]
        is_ordered = not isinstance(answer, (Mapping, set, frozenset, bytes))
        if is_ordered and all(len(row) == facilities + is_lottery for row in rows):
            return rows, is_lottery
    except (TypeError, ValueError, IndexError, OverflowError):
        pass
    names = ", ".join(f"f{number + 1}" for number in range(facilities))
    raise Failure(
        f"the function returned {answer!r:.80}, which is neither ({names}) "
        f"nor a lottery [({names}, chance), ...]"
    )


def _name_of(measure: _c.Measure) -> tuple[str, str]:
    text = create_string_buffer(100)
    _c.check(_c.measure_text(measure, text, len(text)))
    variant, objective = text.value.decode().split("/")
    return variant, objective


def _ratio(claim: Any) -> float:
    """0 for none."""
    try:
        ratio = 0 if claim is None else float(claim)
    except (TypeError, ValueError):
        raise InputError(f"the bound {claim!r:.60} is no number") from None
    if ratio != 0 and not ratio >= 1:
        raise InputError(f"no ratio is below 1, and the bound is {claim}")
    return ratio


def _claims_by_measure(claims: Mapping[str, Any]) -> dict[tuple[Optional[str], str], float]:
    ratios: dict[tuple[Optional[str], str], float] = {}
    for key, claim in claims.items():
        measure, has_variant = _c.Measure(), "/" in str(key)
        text = str(key) if has_variant else f"max/{key}"
        if _c.measure_from_text(_c.encode(text), byref(measure)) != _c.OK:
            raise InputError(f"bound[{key!r}]: {_c.error_message()}")
        variant, objective = _name_of(measure)
        ratios[variant if has_variant else None, objective] = _ratio(claim)
    return ratios


class Function:
    def __init__(
        self, request: Request, call: Callable[[Instance], Any], label: str, bound: Optional[Claim]
    ) -> None:
        self._request, self._call, self._label = request, call, label
        self._claim: Any = bound
        if not callable(bound):
            self._claim = _claims_by_measure(bound) if isinstance(bound, Mapping) else _ratio(bound)

    def add(self, version: str, doubt: Optional[str]) -> None:
        """`doubt` says why the version cannot tell it from another function."""
        callback = _c.Callback(
            label=_c.encode(self._label), decide=_c.Decide(self._decide),
            bound=_c.Bound(self._bound), microseconds=CALL_MICROSECONDS, version=_c.encode(version),
        )
        self._request.keep(callback)
        hosted = Handle(_c.hosted_free)
        _c.check(_c.hosted_from_callback(byref(callback), byref(hosted.pointer)))
        if doubt is not None:
            _c.check(_c.hosted_mark_unknown(hosted.pointer, _c.encode(doubt)))
        if is_marked(self._call):
            _c.check(_c.hosted_mark_sees_weights(hosted.pointer))
        _c.check(_c.request_add_mechanism(self._request.handle.pointer, hosted.pointer))

    def _answer(self, instance: Instance, outcome: int) -> None:
        facilities, has_pairs = instance.facilities, instance._answers_with_pairs()
        self._request.may_raise = True
        try:
            answer = self._call(instance)
        finally:
            self._request.may_raise = False
            instance._native = None
        rows, is_lottery = answer_rows(answer, facilities, has_pairs)
        for row in rows:
            if not _c.add_answer(outcome, _c.pack_doubles[len(row)](*row), is_lottery):
                raise Failure(f"the function returned {answer!r:.80}; a site is a whole index")

    def _decide(self, context: object, pointer: int, outcome: int) -> bool:
        try:
            self._answer(Instance._borrowing(pointer), outcome)
            return True
        except BaseException as error:
            self._request.may_raise = False
            self._request.fail(error)
            self._add_instance(error, pointer)
            return False

    def _add_instance(self, error: BaseException, pointer: int) -> None:
        instance = Instance._borrowing(pointer)  # anew, as the function may have changed its lists
        instance._native = None
        note = f"in the mechanism {self._label!r}, on {instance!r:.2000}"
        notes = [*getattr(error, "__notes__", ()), note]
        vars(error).update(instance=instance, __notes__=notes)

    def _bound(self, context: object, measure: _c.Measure, agents: int) -> float:
        try:
            claim = self._claim
            variant, objective = _name_of(measure)
            if isinstance(claim, Mapping):
                claim = claim.get((variant, objective), claim.get((None, objective)))
            elif callable(claim):
                claim = claim(variant, objective, agents)
            return float(claim or 0)
        except BaseException as error:
            self._request.fail(error)
            return 0
