"""The commands. Each takes the command line's options as keywords, with _ for -.

A list is given as one, and a switch as True. `progress` is False, True, or a function of the share
that is done; by default it is shown at a terminal and in a notebook.
"""
import json
import os
from collections.abc import Iterable, Mapping
from ctypes import byref
from typing import Any, Optional, TypeVar, Union

from . import _c
from ._errors import InputError
from ._paths import AnyPath, path_text
from ._request import Handle, Request
from .findings import Audit, Certificate, Comparison, Design, Evaluation, LowerBound, Proof, Worst
from .instance import Instance
from .mechanisms import AnyMechanism, add_mechanism, is_python
from .results import Output, Result

Source = Union[AnyPath, Mapping[str, Any]]
_Output = TypeVar("_Output", bound=Output)


def _add_input(request: Request, source: Union[Source, Instance, Output]) -> None:
    if isinstance(source, Instance):
        request.add_input(source._keys())
    elif isinstance(source, (Design, LowerBound)):
        request.add_text(source.read("bound.yaml"))
    else:
        request.add_input(source._handle if isinstance(source, Output) else source)


def _execute(
    kind: type[_Output], command: str, inputs: Iterable[Union[Source, Instance, Output]],
    mechanisms: Iterable[AnyMechanism], options: Mapping[str, object],
) -> _Output:
    with Request(command, options) as request:
        for source in inputs:
            _add_input(request, source)
        for mechanism in mechanisms:
            add_mechanism(request, mechanism)
        return kind(request.execute(), request.has_finding)


def _listed(mechanisms: Any) -> list[AnyMechanism]:
    is_many = isinstance(mechanisms, Iterable) and not isinstance(mechanisms, (str, Mapping))
    return list(mechanisms) if is_many else [] if mechanisms is None else [mechanisms]


def _check_single(**options: object) -> None:
    for name, value in options.items():
        is_own = name == "objective" and isinstance(value, (Mapping, os.PathLike))
        if not is_own and (not isinstance(value, str) or "," in value):
            raise InputError(f"{name} is {value!r}; give one name, and call again for the next")


def run(
    config: Source, mechanisms: Union[AnyMechanism, Iterable[AnyMechanism], None] = None, *,
    out: Optional[AnyPath] = None, **options: object,
) -> Result:
    """Runs a config: a file, or a dict. `mechanisms` take the place of its own.

    Nothing is written unless `out` names a folder.
    """
    listed = _listed(mechanisms)
    if isinstance(config, Mapping):
        own = _listed(config.get("mechanisms"))
        config = {**config, "mechanisms": own or None}
        if any(map(is_python, own)):
            listed = listed or own
            config = {**config, "mechanisms": None}
    where = {"in_memory": out is None, "out": None if out is None else path_text(out)}
    return _execute(Result, "run", [config], listed, {**where, **options})


def load(folder: AnyPath) -> Result:
    """Opens a stored result."""
    handle = Handle(_c.result_free)
    status = _c.result_open(_c.encode(path_text(folder)), byref(handle.pointer))
    _c.check(status)
    return Result(handle, status == _c.FINDING)


def merge(shards: Iterable[Union[AnyPath, Result]], *, out: AnyPath, **options: object) -> Result:
    """Joins the shards of a run in the folder `out`."""
    return _execute(Result, "merge", shards, [], {"out": path_text(out), **options})


def sample(config: Source, index: int = 0, **options: object) -> Instance:
    """One instance of a config's run."""
    output = _execute(Output, "sample", [config], [], {"index": index, **options})
    return Instance.from_yaml(output.text)


def evaluate(
    instance: Union[Instance, Source], mechanism: AnyMechanism, *, variant: str = "max",
    objective: Source = "social", **options: object,
) -> Evaluation:
    """A mechanism's outcome, cost and ratio on one instance."""
    _check_single(variant=variant, objective=objective)
    options.update(variant=variant, objective=objective, keep_figure=True)
    return _execute(Evaluation, "eval", [instance], [mechanism], options)


def worst(
    mechanism: AnyMechanism, *, agents: Union[int, Iterable[int]], **options: object
) -> Worst:
    """Searches for the instance on which the mechanism's ratio is largest."""
    return _execute(Worst, "worst", [], [mechanism], {"agents": agents, **options})


def audit(mechanism: AnyMechanism, **options: object) -> Audit:
    """Searches for a profitable lie."""
    return _execute(Audit, "audit", [], [mechanism], options)


def prove(
    rule: AnyMechanism, *, variant: str = "max", objective: str = "social", **options: object
) -> Proof:
    """Proves the worst ratio and the truthfulness of a rule: a name, a file or a dict."""
    _check_single(variant=variant, objective=objective)
    options.update(variant=variant, objective=objective)
    return _execute(Proof, "prove", [], [rule], options)


def lower_bound(**options: object) -> LowerBound:
    """Searches for a ratio that no truthful mechanism can beat."""
    return _execute(LowerBound, "lower-bound", [], [], options)


def design(domain: Source, **options: object) -> Design:
    """Finds the best truthful mechanism on a finite domain: a file or a dict."""
    return _execute(Design, "design", [domain], [], options)


def verify(
    proof: Union[Source, Design, LowerBound, Proof], **options: object
) -> Union[Certificate, LowerBound]:
    """Checks a lower bound or a certificate: a file, a dict, or a result that holds one.

    Of what `prove(..., certify=True)` gave, it checks every certificate, and gives one that fails
    or else the first.
    """
    if isinstance(proof, Proof):
        if not proof.certificates:
            raise InputError("this proof has no certificate; call prove with certify=True")
        checked = [verify(one, **options) for one in proof.certificates.values()]
        return min(checked, key=bool)
    with Request("verify", options) as request:
        if isinstance(proof, Mapping) and "certificate" in proof:
            request.add_text(json.dumps(proof, default=str))
        else:
            _add_input(request, proof)
        handle = request.execute()
        if "bound.csv" in Output(handle, request.has_finding).files:
            return LowerBound(handle, request.has_finding)
        return Certificate(handle, request.has_finding)


def compare(
    result: Union[AnyPath, Result], baseline: Union[AnyPath, Result, None] = None, **options: object
) -> Comparison:
    """Holds a run against a baseline, or within one run the label `new` against `base`."""
    runs = [result] if baseline is None else [baseline, result]
    return _execute(Comparison, "compare", runs, [], options)
