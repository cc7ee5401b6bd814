"""The outputs of the commands other than `run`."""
import csv
import io
import json
import math
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Optional, Union

from .instance import Instance
from .results import Figure, Output, unguarded

if TYPE_CHECKING:
    from pandas import DataFrame

Exact = Union[Fraction, float]  # the only float is math.inf


def _exact(text: str) -> Exact:
    return math.inf if text.startswith("inf") else Fraction(text)


class _Tabled(Output):
    _TABLE: str

    @property
    def table(self) -> "DataFrame":
        """What the command line prints with `--format csv`."""
        return self.read_table(self._TABLE)

    def _rows(self, name: Optional[str] = None) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.read(name or self._TABLE))))

    def _cell(self, column: str) -> str:
        return str(unguarded(self._rows()[0][column]))

    def _instance_in(self, ending: str) -> Optional[Instance]:
        names = [name for name in self.files if name.endswith(ending)]
        return Instance.from_yaml(self.read(names[0])) if names else None


class Evaluation(_Tabled):
    """One mechanism on one instance."""

    _TABLE = "eval.csv"

    def figure(self, **options: object) -> Figure:
        """The instance, with the outcome and the optimum. It takes `width` and `axis`."""
        return Figure(partial(self._plot, (), options))

    @property
    def ratio(self) -> float:
        """The cost over the optimum, or the reverse for an objective that is maximised."""
        return float(self._cell("ratio"))

    @property
    def cost(self) -> float:
        """The objective's value, and for a lottery its expectation."""
        return float(self._cell("cost"))

    @property
    def optimum(self) -> float:
        """The best value that any layout has."""
        return float(self._cell("optimum"))

    @property
    def outcomes(self) -> "DataFrame":
        """The facilities' positions: a row for each draw, with its chance."""
        return self.read_table("outcomes.csv")

    @property
    def gains(self) -> "DataFrame":
        """What the instance's liars gain."""
        return self.read_table("gains.csv")


class Worst(_Tabled):
    """The worst instance that a search found: a lower bound, and no proof."""

    _TABLE = "worst.csv"

    @property
    def ratio(self) -> Exact:
        """Exact, unless that has thousands of digits."""
        return max(_exact(row["fraction"] or row["ratio"]) for row in self._rows())

    @cached_property
    def instance(self) -> Instance:
        """The instance with that ratio."""
        return Instance.from_yaml(self.read("witness.yaml"))


class Audit(_Tabled):
    """A search for a profitable lie."""

    _TABLE = "audit.csv"

    @cached_property
    def lie(self) -> Optional[Instance]:
        """An instance whose `.lies` pay, or None if none was found."""
        return self._instance_in("lie.yaml")


class Proof(Audit):
    """What is proved about a rule for one measure."""

    _TABLE = "proof.csv"

    @property
    def upper(self) -> Exact:
        """The proved ratio, or math.inf."""
        return _exact(self._cell("upper"))

    @property
    def lower(self) -> Exact:
        """The ratio on `instance`."""
        return _exact(self._cell("lower"))

    @property
    def truthful(self) -> Optional[bool]:
        """True if that is proved, False if there is a `lie`, and None if it is unknown."""
        return {"yes": True, "no": False}.get(self._cell("truthful"))

    @cached_property
    def instance(self) -> Instance:
        """The worst instance."""
        name = f"{self._cell('variant')}-{self._cell('objective')}.yaml"
        return Instance.from_yaml(self.read(name))

    @property
    def certificates(self) -> dict[str, dict[str, Any]]:
        """Those of `certify=True`, by the names of their files."""
        return {name: json.loads(self.read(name)) for name in self.files if name.endswith(".json")}


class _Checked(Output):
    @property
    def verified(self) -> bool:
        """Whether the argument holds."""
        return not self.has_finding

    def __bool__(self) -> bool:
        return self.verified


class Certificate(_Checked):
    """The checker's verdict on a certificate. Its `text` says what is proved, or why not."""


class LowerBound(_Checked, _Tabled):
    """An argument that no truthful mechanism has a lower ratio."""

    _TABLE = "bound.csv"

    @property
    def ratio(self) -> Fraction:
        """The ratio that it claims."""
        return Fraction(self._cell("ratio"))


class Design(_Tabled):
    """The best truthful mechanism on a finite domain. Beyond it, its ratio is a lower bound."""

    _TABLE = "design.csv"

    @property
    def ratio(self) -> Union[Fraction, float]:
        """A fraction where it is known exactly."""
        return Fraction(self._cell("exact")) if self._cell("exact") else float(self._cell("ratio"))

    @property
    def mechanism(self) -> "DataFrame":
        """A row for each profile and each outcome that has a chance there."""
        return self.read_table("mechanism.csv")


class Comparison(_Tabled):
    """A run against a baseline."""

    _TABLE = "compare.csv"

    @property
    def regressions(self) -> "DataFrame":
        """The rows of `table` that got worse or have gone."""
        table = self.table
        return table[table["verdict"].isin(["worse", "gone"])].reset_index(drop=True)
