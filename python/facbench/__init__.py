"""Experiments and proofs for truthful facility location.

A mechanism is a name, a rule file, a rule as a dict, or a plain function of an `Instance`.
"""
from ._c import version as _version
from ._errors import Error, Failure, InputError, Notice
from ._function import sees_weights
from .commands import (
    audit, compare, design, evaluate, load, lower_bound, merge, prove, run, sample, verify, worst,
)
from .findings import Audit, Certificate, Comparison, Design, Evaluation, LowerBound, Proof, Worst
from .instance import Instance, Lie, at_least, median, quantile
from .mechanisms import Mechanism, mechanism
from .results import Figure, Output, Result

__version__ = _version()
__all__ = [
    "Audit", "Certificate", "Comparison", "Design", "Error", "Evaluation", "Failure", "Figure",
    "InputError", "Instance", "Lie", "LowerBound", "Mechanism", "Notice", "Output", "Proof",
    "Result", "Worst", "at_least", "audit", "compare", "design", "evaluate", "load", "lower_bound",
    "mechanism", "median", "merge", "prove", "quantile", "run", "sample", "sees_weights", "verify",
    "worst",
]
