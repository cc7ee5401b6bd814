"""Names, rules and functions as mechanisms of the library."""
import ast
import functools
import inspect
import itertools
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, Optional, Union

from ._errors import InputError
from ._function import Claim, Function
from ._identity import UnknownIdentity, identity
from ._paths import AnyPath, path_text
from ._request import Request, warn
from ._tree import plain
from .instance import Instance

_RULE_ENDINGS = (".yaml", ".yml", ".json")


@dataclass(frozen=True)
class Mechanism:
    """A mechanism with parameters, a label or a claimed bound, as `mechanism` makes it."""

    source: Any
    label: Optional[str] = None
    bound: Optional[Claim] = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    version: object = None

    def __call__(self, instance: Instance) -> Any:
        return self.source(instance, **self.parameters)


AnyMechanism = Union[AnyPath, Mapping[str, Any], Callable[..., Any]]


def _takes_version(source: Any) -> bool:
    if not callable(source):
        return True
    try:
        inspect.signature(source).bind_partial(None, version=None)
    except (TypeError, ValueError):
        return False
    return True


def mechanism(
    source: AnyMechanism, /, *, label: Optional[str] = None, bound: Optional[Claim] = None,
    **parameters: Any,
) -> Mechanism:
    """Gives a function, a rule or a built-in its parameters and a label.

    A function gets the parameters as keyword arguments. Its `bound` is the ratio that you claim: a
    number, a dict such as {"max/social": 11}, or a function of variant, objective and n. Its
    `version` stands for all that it does, when shards are merged or a run is resumed.
    """
    if isinstance(source, Mechanism):
        given = source
    elif isinstance(source, functools.partial) and not source.args:
        given = Mechanism(source.func, parameters=source.keywords)
    else:
        given = Mechanism(source)
    version = parameters.get("version", given.version)
    if "version" in parameters and not _takes_version(given.source):
        del parameters["version"]
    return Mechanism(
        given.source, given.label if label is None else label,
        given.bound if bound is None else bound, {**given.parameters, **parameters}, version,
    )


def is_python(source: object) -> bool:
    """Whether an item of a config's `mechanisms` is more than a YAML file could hold."""
    if isinstance(source, Mapping):
        return "cases" in source or is_python(source.get("name"))
    return callable(source)


def _name_with(name: str, parameters: Mapping[str, Any]) -> str:
    return name + ":" * bool(parameters) + ",".join(f"{k}={v}" for k, v in parameters.items())


def _shown(value: object) -> str:
    text = str(value)
    return text if "\n" not in text and " at 0x" not in text else type(value).__name__


def _version_of(given: Mechanism) -> tuple[str, Optional[str]]:
    """With a doubt, if it cannot be established."""
    try:
        if given.version is None:
            return identity(given.source, sorted(given.parameters.items())), None
    except UnknownIdentity as reason:
        return "", str(reason)
    parts = [str(given.version)]
    for key, value in sorted(given.parameters.items()):
        try:
            parts.append(identity(value, key))
        except UnknownIdentity:
            parts.append(key)
    return identity(parts), None


def _add_function(request: Request, given: Mechanism) -> None:
    name = getattr(given.source, "__name__", type(given.source).__name__)
    shown = {key: _shown(value) for key, value in given.parameters.items()}
    label = _name_with(name, shown) if given.label is None else str(given.label)
    version, doubt = _version_of(given) if request.command == "run" else ("", None)
    if doubt is not None and request.is_shard:
        warn(f"this shard cannot be merged, since {doubt}; give {label} a version")
    call = functools.partial(given.source, **given.parameters)
    Function(request, call, label, given.bound).add(version, doubt)


def _swept(given: Mechanism, keys: Iterable[str]) -> Iterator[Mechanism]:
    lists = {key: plain(given.parameters[key]) for key in keys}
    if not all(lists.values()):
        raise InputError("a sweep is empty; give at least one value")
    for values in itertools.product(*lists.values()):
        chosen = dict(zip(lists, values))
        label = None if given.label is None else _name_with(given.label, chosen)
        yield replace(given, label=label, parameters={**given.parameters, **chosen})


def _is_type_error(given: Mechanism) -> bool:
    try:
        given(Instance([0, 2, 5], f1=[1, 4], f2=[3], both=[0, 2]))
    except Exception as error:
        return isinstance(error, TypeError)
    return False


def _sweeping_keys(given: Mechanism) -> tuple[str, ...]:
    """A function may want a list as it is. It is a sweep if the function fails on it as a whole."""
    lists = [
        key for key, value in given.parameters.items()
        if isinstance(value, list) and value and all(isinstance(item, Real) for item in value)
    ]
    for count in range(len(lists) + 1 if lists else 0):
        for keys in itertools.combinations(lists, count):
            if not _is_type_error(next(_swept(given, keys))):
                return keys
    return ()


def _literal(value: object) -> object:
    """`python:FILE:FUNCTION` reads each of its parameters as a Python literal, where it is one."""
    try:
        if isinstance(value, str):
            ast.literal_eval(value)
    except (ValueError, SyntaxError):
        return value
    return repr(value) if isinstance(value, (str, bool)) else value


def _entry(given: Mechanism) -> dict[str, Any]:
    """As an item of a config's `mechanisms`."""
    source = given.source
    entry: dict[str, Any]
    if isinstance(source, Mapping):
        entry = {"name": "rule", "rule": source} if "cases" in source else dict(source)
    elif isinstance(source, str):
        entry = {"name": source}
    elif not isinstance(source, os.PathLike):
        raise InputError(f"{source!r:.60} is no mechanism; give a name, a rule or a function")
    elif os.path.exists(source) and path_text(source).lower().endswith(_RULE_ENDINGS):
        entry = {"name": source}
    else:
        entry = {"name": "rule", "path": source}
    if callable(given.bound) or isinstance(given.bound, Mapping):
        raise InputError("only a function takes such a bound; give a number, or a rule 'claims'")
    is_served = str(entry.get("name")).partition(":")[0] == "python"
    parameters = {key: _literal(v) if is_served else v for key, v in given.parameters.items()}
    own = {"label": given.label, "bound": given.bound}
    return {**entry, **parameters, **{key: v for key, v in own.items() if v is not None}}


def add_mechanism(request: Request, source: AnyMechanism) -> None:
    keys = None
    if isinstance(source, Mapping) and is_python(source.get("name")):
        others = {key: value for key, value in source.items() if key != "name"}
        keys = [key for key, value in others.items() if isinstance(plain(value), (list, range))]
        source = mechanism(source["name"], **others)
    given = mechanism(source)
    if not callable(given.source):
        request.add_mechanism(_entry(given))
        return
    for each in _swept(given, _sweeping_keys(given) if keys is None else keys):
        _add_function(request, each)
