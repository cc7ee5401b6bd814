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
from ._space import LINE, space_in, space_of
from ._tree import Tree, plain

Position = Any  # a number, a pair of numbers, or the name of a node
Positions = Iterable[Position]
Weights = Union[Positions, Mapping[str, Positions]]
_Row = c_double * (2 * _c.MAX_FACILITIES)
_Taken = c_size_t * _c.MAX_FACILITIES


def _quantile(positions: Positions, share: float, what: str) -> Position:
    listed: Any = positions if type(positions) is list else list(plain(positions))
    if not listed or not 0 <= share <= 1:
        raise InputError(f"a {what} needs at least one position" + (
            ", and a q from 0 to 1" if what == "quantile" else ""
        ))
    if type(listed[0]) in (tuple, list):
        return tuple(_quantile(list(axis), share, what) for axis in zip(*listed))
    total = sum(listed)
    if total != total and any(position != position for position in listed):
        raise InputError("NaN is no position; leave it out")
    return sorted(listed)[_c.quantile_index(share, len(listed))]


def quantile(positions: Positions, q: SupportsFloat) -> Position:
    """The max(1, ceil(q k))-th from the left of k positions; of pairs, in each coordinate."""
    return _quantile(positions, float(q), "quantile")


def median(positions: Positions) -> Position:
    """The middle position, and of two the left one; of pairs, in each coordinate."""
    return _quantile(positions, 0.5, "median")


def at_least(a: SupportsFloat, b: SupportsFloat) -> bool:
    """a >= b, where a difference in the last few binary places is a tie."""
    return bool(_c.at_least(float(a), float(b)))


class Lie(NamedTuple):
    """Agents who stand at `position` and approve `approves`, and what they report instead."""

    position: Position
    approves: str
    agents: int
    reported_position: Position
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


def _sorted_weights(classes: Sequence[list[Any]], given: Weights) -> dict[str, list[float]]:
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
    In the plane and on the globe a position is a tuple, and on a graph the name of a node.
    `names` maps positions to what figures call them.
    The helpers answer for the instance as it was made, whatever is done to the lists later.
    """

    __slots__ = (
        "sites", "f1", "f2", "both", "facilities", "placement", "lies", "weights", "prediction",
        "obnoxious", "domain", "space", "names", "_space", "_native", "_own",
    )

    def __init__(
        self, sites: Positions = (), f1: Positions = (), f2: Positions = (), both: Positions = (),
        *, facilities: int = 2, placement: str = "distinct", lies: Iterable[Lie] = (),
        weights: Optional[Weights] = None, prediction: Optional[Positions] = None,
        obnoxious: bool = False, domain: Optional[Positions] = None, space: Any = "line",
        names: Optional[Mapping[Position, str]] = None,
    ) -> None:
        if placement not in _c.PLACEMENTS:
            raise InputError(f"unknown placement {placement!r}; valid: {', '.join(_c.PLACEMENTS)}")
        if not isinstance(facilities, SupportsIndex) or not 0 <= facilities.__index__() < 2**31:
            raise InputError(f"facilities is {facilities!r}; give a small whole number")
        self._space = own = space_of(space)
        self.space = own.value
        self.names = {own.position(at): name for at, name in names.items()} if names else None
        self.sites = sorted(self._positions("sites", sites), key=own.order) or list(own.nodes)
        classes = list(map(self._positions, _c.CLASSES, (f1, f2, both)))
        self.f1, self.f2, self.both = (sorted(members, key=own.order) for members in classes)
        orders = [list(map(own.order, members)) for members in classes]
        self.weights = None if weights is None else _sorted_weights(orders, weights)
        self.prediction = None if prediction is None else self._positions("prediction", prediction)
        self.obnoxious = bool(obnoxious)
        self.domain = None if domain is None else tuple(_numbers("domain", domain))
        self.facilities = operator.index(facilities)
        self.placement = placement
        self.lies = tuple(lies)
        self._native: Any = None  # the library's instance, for the helpers
        self._own: Optional[Handle] = None
        self._pointer()

    def _positions(self, name: str, given: Positions) -> list[Any]:
        return _numbers(name, given) if self._space is LINE else self._space.positions(given)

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
        self.weights = self.prediction = self.domain = self.names = None
        self.obnoxious, self.space, self._space = False, "line", LINE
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
        self._space = space = space_in(pointer)
        self.space = space.value
        self.sites = space.from_c(self.sites, _c.site_ys(pointer))
        self.f1, self.f2, self.both = (
            space.from_c(getattr(self, name), _c.sorted_ys(pointer, index))
            for index, name in enumerate(_c.CLASSES)
        )
        if self.prediction:
            self.prediction = space.from_c(self.prediction, _c.prediction_ys(pointer))

    @classmethod
    def _read(cls, request: Request) -> "Instance":
        result = request.execute()
        text = _c.result_file(result.pointer, b"instance.json")
        if text is None:
            raise InputError("this is a config; give an instance file")
        tree = json.loads(text, parse_int=float)
        space = space_of(tree.get("space", "line"))
        classes: dict[str, list[Any]] = {name: [] for name in _c.CLASSES}
        weights: dict[str, list[float]] = {name: [] for name in _c.CLASSES}
        lies: list[Lie] = []
        for index, (position, approves, count, *report) in enumerate(tree["agents"]):
            position, report[:1] = space.position(position), map(space.position, report[:1])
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
            space=space,
            names={space.position(at): name for at, name in tree.get("names", [])[::-1]},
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

    def _members(self) -> Iterator[tuple[Position, str, Optional[float]]]:
        for name in _c.CLASSES:
            for index, position in enumerate(getattr(self, name)):
                weight = self.weights[name][index] if self.weights else None
                yield float(position) if self._space is LINE else position, name, weight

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
        names = self.names or {}
        for entry in entries if names else ():
            entry["name"] = names.get(entry["position"])
        sites = [
            {"position": site, "name": names[site]} if site in names else site
            for site in self.sites
        ] or None
        model = {"facilities": self.facilities, "placement": self.placement}
        return {**model, **self._more_keys(), "candidates": sites, "agents": entries}

    def _more_keys(self) -> dict[str, object]:
        keys: dict[str, object] = {
            "prediction": self.prediction, "obnoxious": self.obnoxious, "domain": self.domain,
        }
        keys["space"] = None if self._space is LINE else self.space
        return {key: value for key, value in keys.items() if value not in (None, False)}

    def _entry(
        self, position: Position, approves: str, weight: Optional[float] = None, **more: object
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
    def agents(self) -> list[Any]:
        """Everyone's position, sorted."""
        everyone = self.f1 + self.f2 + self.both
        return sorted(everyone, key=self._space.order if self._space.nodes else None)

    @property
    def major(self) -> int:
        """0 for F1, unless more agents approve only F2 than only F1; then 1."""
        facility: int = _c.major_facility(self._pointer())
        return facility

    def size(self, *classes: str) -> float:
        """The weight of these classes, or of everyone. Without weights, their number."""
        weight: float = _c.set_weight(self._pointer(), _set_of(classes))
        return weight

    def quantile(self, q: SupportsFloat, *classes: str) -> Position:
        """Quantile q of these classes, or of everyone, by weight if there are weights."""
        if not 0 <= float(q) <= 1 or self.size(*classes) == 0:
            raise InputError("a quantile needs at least one agent, and a q from 0 to 1")
        at = _c.quantile_position(self._pointer(), _set_of(classes), float(q))
        return (at.x, at.y) if self._space.has_pairs else self._space.from_c([at.x], None)[0]

    def distance(self, a: Position, b: Position) -> float:
        """Between two positions of its space."""
        length: float = _c.distance_between(self._pointer(), *map(self._space.to_c, (a, b)))
        return length

    def nearest_site(
        self, position: Position, taken: Union[SupportsIndex, Sequence[int], None] = None
    ) -> int:
        """The index of the nearest site that is not `taken`, and of two the first."""
        given: Any = () if taken is None else taken
        listed = given if hasattr(given, "__len__") else [given]
        if len(listed) > _c.MAX_FACILITIES:
            raise InputError(f"at most {_c.MAX_FACILITIES} sites can be taken; give fewer")
        is_line = self._space is LINE
        site: int = (_c.nearest_site if is_line else _c.site_near)(
            self._pointer(), _point(position) if is_line else self._space.to_c(position),
            _Taken(*listed) if len(listed) else None, len(listed),
        )
        if site == _c.NO_SITE:
            raise InputError("no site is left; under 'anywhere', answer with positions")
        return site

    def place(self, *points: Position, first: int = 0) -> tuple[Any, ...]:
        """An answer, in any model, that puts the facilities near these points in turn.

        The points are in the order of placing: with `first=1`, F2 goes near the first point.
        """
        if len(points) != self.facilities or first not in (0, 1):
            raise InputError(f"give {self.facilities} points, and 0 or 1 for first")
        answer, count = _Row(), len(points)
        if self._space is LINE:
            near = _c.pack_doubles[count](*map(_point, points))
            _c.answer_near(self._pointer(), first, near, answer)
        else:
            positions = (_c.Position * count)(*map(self._space.to_c, points))
            _c.answer_near_positions(self._pointer(), first, positions, answer)
        if self._answers_with_pairs():
            return tuple(zip(answer[:2 * count:2], answer[1:2 * count:2]))
        return tuple(map(int if self.sites else float, answer[:count]))

    def _answers_with_pairs(self) -> bool:
        return self._space.has_pairs and self.placement == "anywhere"

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__slots__ if name[0] != "_"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Instance.__init__(self, **state)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.__getstate__() == other.__getstate__()

    def __repr__(self) -> str:
        usual = {"facilities": 2, "placement": "distinct", "space": "line"}
        shown = [
            f"{name}={_display.runs(value) if isinstance(value, list) else repr(value)}"
            for name, value in self.__getstate__().items() if value and value != usual.get(name)
        ]
        return f"Instance({', '.join(shown)})"

    def _repr_html_(self) -> str:
        groups = Counter((position, name) for position, name, _ in self._members())
        return _display.instance_html(self.sites, groups, self.lies)
