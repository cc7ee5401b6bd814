"""Instances, and the helpers that a mechanism is written with. Ties go as in the C library."""
import json
import math
import operator
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from ctypes import byref, c_double, c_size_t
from typing import Any, NamedTuple, Optional, SupportsFloat, SupportsIndex, Union

from . import _c, _display
from ._errors import InputError
from ._paths import AnyPath
from ._request import Handle, Request
from ._tree import Tree, plain

Positions = Iterable[SupportsFloat]
Weights = Union[Positions, Mapping[str, Positions]]
_Row = c_double * _c.MAX_FACILITIES
_Taken = c_size_t * _c.MAX_FACILITIES


def _ordered(positions: Iterable[float]) -> list[float]:
    ordered = sorted(positions if type(positions) is list else plain(positions))
    total = sum(ordered)
    if total != total and any(position != position for position in ordered):
        raise InputError("NaN is no position; leave it out")
    return ordered


def quantile(positions: Iterable[float], q: SupportsFloat) -> float:
    """The max(1, ceil(q k))-th from the left of k positions, in any order."""
    ordered = _ordered(positions)
    share = float(q)
    if not ordered or not 0 <= share <= 1:
        raise InputError("a quantile needs at least one position, and a q from 0 to 1")
    index: int = _c.quantile_index(share, len(ordered))
    return ordered[index]


def median(positions: Iterable[float]) -> float:
    """The middle position, and of two the left one."""
    ordered = _ordered(positions)
    if not ordered:
        raise InputError("a median needs at least one position")
    index: int = _c.quantile_index(0.5, len(ordered))
    return ordered[index]


def at_least(a: SupportsFloat, b: SupportsFloat) -> bool:
    """a >= b, where a difference in the last few binary places is a tie."""
    return bool(_c.at_least(float(a), float(b)))


class Lie(NamedTuple):
    """Agents who stand at `position` and approve `approves`, and what they report instead."""

    position: float
    approves: str
    agents: int
    reported_position: float
    reported_approves: str


class WeightedLie(Lie):
    """A lie in an instance with weights. Each of its agents has this `weight`."""

    weight = 1.0


def _numbers(name: str, positions: Positions) -> list[float]:
    try:
        if isinstance(positions, (str, bytes)):
            raise TypeError("it is text")
        return list(map(float, plain(positions)))
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} is no list of numbers: {error}") from None


def _sorted_weights(classes: Sequence[list[float]], given: Weights) -> dict[str, list[float]]:
    """In the order that the classes will have once they are sorted."""
    if isinstance(given, Mapping):
        lists = [_numbers("weights", given.get(name, ())) for name in _c.CLASSES]
        total = sum(len(_numbers("weights", own)) for own in given.values())
    else:
        flat = iter(_numbers("weights", given))
        lists = [[weight for _, weight in zip(members, flat)] for members in classes]
        total = sum(map(len, lists)) + len(list(flat))
    if list(map(len, lists)) != list(map(len, classes)) or total != sum(map(len, classes)):
        raise InputError("give one weight for each agent: a list, or one for each class in a dict")
    return {
        name: [weight for _, weight in sorted(zip(members, own))]
        for name, members, own in zip(_c.CLASSES, classes, lists)
    }


def _set_of(classes: Sequence[str]) -> int:
    if not set(classes) <= set(_c.CLASSES):
        raise InputError(f"unknown class among {classes!r}; valid: {', '.join(_c.CLASSES)}")
    return sum(1 << i for i, name in enumerate(_c.CLASSES) if name in classes or not classes)


def _point(position: SupportsFloat) -> float:
    point = float(position)
    if math.isnan(point):
        raise InputError("nothing is near NaN; give a position")
    return point


class Instance:
    """Sites, and the agents' true positions by what they approve. All four are sorted lists.

    Unless there are two facilities, every agent is in `both`. Under "anywhere" there are no sites.
    `weights` has a list for each class, in its order. It, `prediction` and `domain` may be None.
    The helpers answer for the instance as it was made, whatever is done to the lists later.
    """

    __slots__ = (
        "sites", "f1", "f2", "both", "facilities", "placement", "lies", "weights", "prediction",
        "obnoxious", "domain", "_native", "_own",
    )

    def __init__(
        self, sites: Positions = (), f1: Positions = (), f2: Positions = (), both: Positions = (),
        *, facilities: int = 2, placement: str = "distinct", lies: Iterable[Lie] = (),
        weights: Optional[Weights] = None, prediction: Optional[Positions] = None,
        obnoxious: bool = False, domain: Optional[Positions] = None,
    ) -> None:
        if placement not in _c.PLACEMENTS:
            raise InputError(f"unknown placement {placement!r}; valid: {', '.join(_c.PLACEMENTS)}")
        if not isinstance(facilities, SupportsIndex) or not 0 <= facilities.__index__() < 2**31:
            raise InputError(f"facilities is {facilities!r}; give a small whole number")
        self.sites = sorted(_numbers("sites", sites))
        classes = list(map(_numbers, _c.CLASSES, (f1, f2, both)))
        self.f1, self.f2, self.both = (sorted(members) for members in classes)
        self.weights = None if weights is None else _sorted_weights(classes, weights)
        self.prediction = None if prediction is None else _numbers("prediction", prediction)
        self.obnoxious = bool(obnoxious)
        self.domain = None if domain is None else tuple(_numbers("domain", domain))
        self.facilities = operator.index(facilities)
        self.placement = placement
        self.lies = tuple(lies)
        self._native: Any = None  # the library's instance, for the helpers
        self._own: Optional[Handle] = None
        self._pointer()

    @classmethod
    def _borrowing(cls, pointer: int) -> "Instance":
        """Of the library's own instance. Set `_native` to None before that one goes."""
        view = _c.InstanceView()
        has_more = _c.view_instance(pointer, byref(view))
        self = cls.__new__(cls)
        sites, f1, f2, both = view.counts[:]
        addresses = view.positions
        self.sites = _c.read_doubles(addresses[0], sites)
        agents = _c.read_doubles(addresses[1], f1 + f2 + both)
        self.f1, self.f2, self.both = agents[:f1], agents[f1:f1 + f2], agents[f1 + f2:]
        model = view.model
        self.facilities, self.placement = model.facilities, _c.PLACEMENTS[model.placement]
        self.lies, self._native = (), pointer
        self.weights = self.prediction = self.domain = None
        self.obnoxious = False
        if has_more:
            self._borrow_more(pointer)
        return self

    def _borrow_more(self, pointer: int) -> None:
        if _c.sorted_weights(pointer, 0):
            self.weights = {
                name: _c.read_doubles(_c.sorted_weights(pointer, i), len(getattr(self, name)))
                for i, name in enumerate(_c.CLASSES)
            }
        address = _c.prediction_of(pointer)
        self.prediction = _c.read_doubles(address, self.facilities) if address else None
        self.obnoxious = _c.is_obnoxious(pointer)
        low, high = c_double(), c_double()
        if _c.domain_of(pointer, byref(low), byref(high)):
            self.domain = (low.value, high.value)

    @classmethod
    def _read(cls, request: Request) -> "Instance":
        result = request.execute()
        text = _c.result_file(result.pointer, b"instance.json")
        if text is None:
            raise InputError("this is a config; give an instance file")
        tree = json.loads(text, parse_int=float)
        classes: dict[str, list[float]] = {name: [] for name in _c.CLASSES}
        weights: dict[str, list[float]] = {name: [] for name in _c.CLASSES}
        lies: list[Lie] = []
        for index, (position, approves, count, *report) in enumerate(tree["agents"]):
            classes[approves] += [position] * int(count)
            lies += [Lie(position, approves, int(count), *report)] if report else []
            if "weights" in tree:
                weights[approves] += [tree["weights"][index]] * int(count)
                if report:
                    lies[-1] = lie = WeightedLie(*lies[-1])
                    lie.weight = tree["weights"][index]
        return cls(
            tree["candidates"], *classes.values(), facilities=int(tree["facilities"]),
            placement=tree["placement"], lies=lies, weights=weights if "weights" in tree else None,
            **{key: tree[key] for key in ("prediction", "obnoxious", "domain") if key in tree},
        )

    @classmethod
    def load(cls, path: AnyPath) -> "Instance":
        """Reads an instance file."""
        with Request("check", {}) as request:
            request.add_input(path)
            return cls._read(request)

    @classmethod
    def from_yaml(cls, text: str) -> "Instance":
        """Reads the text of an instance file."""
        with Request("check", {}) as request:
            request.add_text(text)
            return cls._read(request)

    def _members(self) -> Iterator[tuple[float, str, Optional[float]]]:
        for name in _c.CLASSES:
            for index, position in enumerate(getattr(self, name)):
                yield float(position), name, self.weights[name][index] if self.weights else None

    def to_yaml(self) -> str:
        """The text of an instance file."""
        return json.dumps(self._keys(), default=plain, indent=1)

    def _keys(self) -> dict[str, object]:
        honest = Counter(self._members())
        entries: list[dict[str, object]] = []
        for lie in self.lies:
            weight = getattr(lie, "weight", 1.0) if self.weights else None
            honest[lie.position, lie.approves, weight] -= lie.agents
            report = self._entry(lie.reported_position, lie.reported_approves)
            truth = self._entry(lie.position, lie.approves, weight)
            entries.append({**truth, "count": lie.agents, "reports": report})
        entries += [self._entry(*key, count=count) for key, count in honest.items() if count]
        sites = self.sites or None
        model = {"facilities": self.facilities, "placement": self.placement}
        return {**model, **self._more_keys(), "candidates": sites, "agents": entries}

    def _more_keys(self) -> dict[str, object]:
        keys = {"prediction": self.prediction, "obnoxious": self.obnoxious, "domain": self.domain}
        return {key: value for key, value in keys.items() if value not in (None, False)}

    def _entry(
        self, position: float, approves: str, weight: Optional[float] = None, **more: object
    ) -> dict[str, object]:
        has_classes = self.facilities == 2
        more = more if weight is None else {"weight": weight, **more}
        return {"position": position, "approves": approves if has_classes else None, **more}

    def _pointer(self) -> Any:
        if self._native is None and (self.weights or self._more_keys()):
            tree, self._own = Tree(self._keys()), Handle(_c.instance_free)
            _c.check(_c.instance_from_tree(byref(tree.root), byref(self._own.pointer)))
            self._native = self._own.pointer
        if self._native is None:
            classes = self.f1, self.f2, self.both
            agents = [_c.Agent(x, index) for index, members in enumerate(classes) for x in members]
            sites = list(self.sites)
            owned = Handle(_c.instance_free)
            _c.check(_c.instance_create(
                _c.Model(self.facilities, _c.PLACEMENTS.index(self.placement)),
                (_c.Agent * len(agents))(*agents), len(agents),
                (c_double * len(sites))(*sites), len(sites), byref(owned.pointer),
            ))
            self._own, self._native = owned, owned.pointer
        return self._native

    @property
    def agents(self) -> list[float]:
        """Everyone's position, sorted."""
        return sorted(self.f1 + self.f2 + self.both)

    @property
    def major(self) -> int:
        """0 for F1, unless more agents approve only F2 than only F1; then 1."""
        facility: int = _c.major_facility(self._pointer())
        return facility

    def size(self, *classes: str) -> float:
        """The weight of these classes, or of everyone. Without weights, their number."""
        weight: float = _c.set_weight(self._pointer(), _set_of(classes))
        return weight

    def quantile(self, q: SupportsFloat, *classes: str) -> float:
        """Quantile q of these classes, or of everyone, by weight if there are weights."""
        if not 0 <= float(q) <= 1 or self.size(*classes) == 0:
            raise InputError("a quantile needs at least one agent, and a q from 0 to 1")
        position: float = _c.set_quantile(self._pointer(), _set_of(classes), float(q))
        return position

    def nearest_site(
        self, position: SupportsFloat, taken: Union[SupportsIndex, Sequence[int], None] = None
    ) -> int:
        """The index of the nearest site that is not `taken`, and of two the left one."""
        if taken is None:
            site: int = _c.nearest_site(self._pointer(), _point(position), None, 0)
        else:
            given: Any = taken
            listed = given if hasattr(given, "__len__") else [given]
            if len(listed) > _c.MAX_FACILITIES:
                raise InputError(f"at most {_c.MAX_FACILITIES} sites can be taken; give fewer")
            site = _c.nearest_site(self._pointer(), _point(position), _Taken(*listed), len(listed))
        if site == _c.NO_SITE:
            raise InputError("no site is left; under 'anywhere', answer with positions")
        return site

    def place(self, *points: SupportsFloat, first: int = 0) -> tuple[float, ...]:
        """An answer, in any model, that puts the facilities near these points in turn.

        The points are in the order of placing: with `first=1`, F2 goes near the first point.
        """
        if len(points) != self.facilities or first not in (0, 1):
            raise InputError(f"give {self.facilities} points, and 0 or 1 for first")
        answer, near = _Row(), _c.pack_doubles[len(points)](*map(_point, points))
        _c.answer_near(self._pointer(), first, near, answer)
        return tuple(map(int if self.sites else float, answer[:len(points)]))

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__slots__ if name[0] != "_"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Instance.__init__(self, **state)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.__getstate__() == other.__getstate__()

    def __repr__(self) -> str:
        usual = {"facilities": 2, "placement": "distinct"}
        shown = [
            f"{name}={_display.runs(value) if isinstance(value, list) else repr(value)}"
            for name, value in self.__getstate__().items() if value and value != usual.get(name)
        ]
        return f"Instance({', '.join(shown)})"

    def _repr_html_(self) -> str:
        groups = Counter((position, name) for position, name, _ in self._members())
        return _display.instance_html(self.sites, groups, self.lies)
