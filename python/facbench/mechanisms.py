"""Names, rules and functions as mechanisms of the library."""
import functools
import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable, Mapping
from ctypes import byref, create_string_buffer
from dataclasses import dataclass, field
from pathlib import Path
from types import CodeType
from typing import Any, Optional, SupportsFloat, Union

from . import _c
from ._errors import Failure, InputError
from ._request import Handle, Request
from ._text import AnyPath, option_text, path_text, yaml_text
from .instance import Instance

Claim = Union[
    SupportsFloat, Mapping[str, SupportsFloat], Callable[[str, str, int], Optional[SupportsFloat]]
]
CALL_MICROSECONDS = 12  # the searches count effort by this, not by the clock
_PLAIN_NUMBERS = frozenset([int, float])


@dataclass(frozen=True)
class Mechanism:
    """A mechanism with parameters, a label or a claimed bound, as `mechanism` makes it."""

    source: Any
    label: Optional[str] = None
    bound: Optional[Claim] = None
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __call__(self, instance: Instance) -> Any:
        return self.source(instance, **self.parameters)


AnyMechanism = Union[AnyPath, Mapping[str, Any], Callable[..., Any]]


def mechanism(
    source: AnyMechanism, /, *, label: Optional[str] = None, bound: Optional[Claim] = None,
    **parameters: Any,
) -> Mechanism:
    """Gives a function, a rule or a built-in its parameters and a label.

    A function gets the parameters as keyword arguments. Its `bound` is the ratio that you claim: a
    number, a dict such as {"max/social": 11}, or a function of variant, objective and n.
    """
    if isinstance(source, Mechanism):
        bound = source.bound if bound is None else bound
        return Mechanism(source.source, label, bound, {**source.parameters, **parameters})
    if isinstance(source, functools.partial) and not source.args:
        return Mechanism(source.func, label, bound, {**source.keywords, **parameters})
    return Mechanism(source, label, bound, parameters)


def answer_rows(answer: Any, facilities: int) -> tuple[list[list[float]], bool]:
    """The rows of numbers in what a function returned, and whether they are a lottery."""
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


def _fingerprint(value: object) -> str:
    """Text that changes with a function's own code, and is the same in every process."""
    if isinstance(value, CodeType):
        return repr((value.co_code, value.co_names, [*map(_fingerprint, value.co_consts)]))
    if inspect.isfunction(value) or inspect.ismethod(value):
        defaults = getattr(value, "__defaults__", None) or ()
        return _fingerprint(getattr(value, "__code__", None)) + repr([*map(_fingerprint, defaults)])
    if isinstance(value, frozenset):
        return repr(sorted(map(repr, value)))
    return type(value).__name__ if " at 0x" in repr(value) else repr(value)


class _Function:
    """A Python function behind the library's callbacks. No exception may leave those."""

    def __init__(self, request: Request, given: Mechanism) -> None:
        self._request, self._given = request, given
        self._call = functools.partial(given.source, **given.parameters)
        name = getattr(given.source, "__name__", type(given.source).__name__)
        self._label = _name_with(name, given.parameters) if given.label is None else given.label
        version = "".join(map(_fingerprint, [given.source, *given.parameters.items()]))
        self.callback = _c.Callback(
            label=_c.encode(str(self._label)), decide=_c.Decide(self._decide),
            bound=_c.Bound(self._bound), microseconds=CALL_MICROSECONDS,
            version=hashlib.sha256(version.encode(errors="replace")).hexdigest().encode(),
        )

    def _answer(self, instance: Instance, outcome: int) -> None:
        facilities = instance.facilities
        self._request.may_raise = True
        try:
            answer = self._call(instance)
        finally:
            self._request.may_raise = False
            instance._native = None
        rows, is_lottery = answer_rows(answer, facilities)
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
            claim: Any = self._given.bound
            text = create_string_buffer(100)
            _c.check(_c.measure_text(measure, text, len(text)))
            variant, objective = text.value.decode().split("/")
            if isinstance(claim, Mapping):
                claim = claim.get(f"{variant}/{objective}", claim.get(objective))
            elif callable(claim):
                claim = claim(variant, objective, agents)
            return float(claim or 0)
        except BaseException as error:
            self._request.fail(error)
            return 0


def _name_with(name: str, parameters: Mapping[str, Any]) -> str:
    return name + ":" * bool(parameters) + ",".join(f"{k}={v}" for k, v in parameters.items())


def _value_text(key: str, value: object) -> str:
    if key == "run" and isinstance(value, (list, tuple)):
        return " ".join(f"'{word}'" if '"' in str(word) else f'"{word}"' for word in value)
    return option_text(value)


def _spelled(request: Request, given: Mechanism) -> str:
    """As -m takes it. A rule's dict becomes a file for as long as the request lasts."""
    source, label, arguments = given.source, given.label, dict(given.parameters)
    if given.bound is not None:
        raise InputError("only a function takes a bound here; a rule has 'claims'")
    if isinstance(source, Mapping) and "cases" in source:
        path = Path(request.kept.enter_context(tempfile.TemporaryDirectory()), "rule.yaml")
        path.write_bytes(_c.encode(yaml_text(source)))
        label = _name_with(str(source.get("name", "rule")), arguments) if label is None else label
        source, arguments = "rule", {"path": path, **arguments}
    elif isinstance(source, Mapping):
        arguments = {**source, **arguments}
        source = arguments.pop("name", None)
    if not isinstance(source, (str, os.PathLike)):
        raise InputError(f"{given.source!r:.60} is no mechanism; give a name, a rule or a function")
    if label is not None:
        arguments["label"] = label
    text = path_text(source)
    for key, value in arguments.items():
        text += f"{',' if ':' in text else ':'}{key}={_value_text(key, value)}"
    return text


def add_mechanism(request: Request, source: AnyMechanism) -> None:
    given = source if isinstance(source, Mechanism) else mechanism(source)
    if not callable(given.source):
        request.set("mechanism", _spelled(request, given))
        return
    function, hosted = _Function(request, given), Handle(_c.hosted_free)
    request.keep(function)
    _c.check(_c.hosted_from_callback(byref(function.callback), byref(hosted.pointer)))
    _c.check(_c.request_add_mechanism(request.handle.pointer, hosted.pointer))
