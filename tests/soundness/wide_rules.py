"""Random rules over the whole grammar, each as a file and as Python that follows it in fractions.

An expression is a pair: its text, and a function of a `State`.
"""
import itertools
import json
import math
import operator
from dataclasses import dataclass, field, replace
from fractions import Fraction

RELATIONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne,
             ">=": operator.ge, ">": operator.gt}
SETS = {"everyone": "f1 f2 both", "both": "both", "only_f1": "f1", "only_f2": "f2",
        "only_f1 + both": "f1 both", "only_f2 + both": "f2 both"}


class Empty(Exception):
    """A set that is needed has no members."""


@dataclass
class State:
    agents: list  # of (position, class)
    sites: list
    placement: str
    domain: tuple
    placed: dict = field(default_factory=dict)  # facility: (position, site)
    drawn: tuple = ()
    prediction: tuple = ()

    def members(self, name):
        return sorted(agent for agent in self.agents if agent[1] in SETS[name].split())

    def quantile(self, name, share):
        members = self.members(name)
        if not members:
            raise Empty
        return members[max(1, math.ceil(share * len(members))) - 1][0]

    def gap(self, facility, step):
        position, site = self.placed[facility]
        is_there = 0 <= site + step < len(self.sites)
        return abs(self.sites[site + step] - position) if is_there else math.inf

    def put(self, facility, point, is_far):
        if self.placement == "anywhere" and not is_far:
            low, high = self.domain or (point, point)
            self.placed[facility] = (min(max(point, low), high), None)
            return
        taken = [site for _, site in self.placed.values() if self.placement == "distinct"]
        places = enumerate(self.sites or self.domain)
        sign = -1 if is_far else 1
        _, site, position = min((sign * abs(x - point), i, x) for i, x in places if i not in taken)
        self.placed[facility] = (position, site)


def among_agents(text, point):
    return (f"clamp({text}, leftmost(everyone), rightmost(everyone))",
            lambda s: min(max(point(s), min(s.agents)[0]), max(s.agents)[0]))


@dataclass
class Grammar:
    """`counts` allows what only a fixed number of agents can express.

    A sensible rule stays between the outer agents. Few others have a finite ratio.
    """

    dice: object
    facilities: int
    has_sites: bool
    has_domain: bool
    counts: bool
    is_sensible: bool
    has_prediction: bool = False
    is_obnoxious: bool = False
    quantiles: list = field(default_factory=list)

    def members(self):
        return self.dice.choice(list(SETS)) if self.facilities == 2 else "everyone"

    def number(self):
        value = Fraction(self.dice.choice(["0", "1", "2", "1/2", "3"]))
        return f"({value})", lambda s: value

    def quantile(self, is_safe):
        if len(self.quantiles) < 2:
            name = self.members() if self.quantiles else "everyone"
            self.quantiles.append((name, Fraction(self.dice.choice(["0", "1/2", "1", "1/3"]))))
        name, share = self.quantiles[0] if is_safe else self.dice.choice(self.quantiles)
        if self.dice.random() < 0.3:
            name, share = "everyone", 1 - self.quantiles[0][1]
        return f"quantile({name}, {share})", lambda s: s.quantile(name, share)

    def leaf(self, scope):
        options = [self.quantile(scope["is_safe"])] * 6 + [self.number()]
        if scope["placed"] is not None:
            options += [(f"f{scope['placed'] + 1}", lambda s: s.placed[scope["placed"]][0])]
        if scope["draws"]:
            options += [("a", lambda s: s.drawn[0])] * 6
        if self.has_sites:
            options += [self.dice.choice([("leftmost(sites)", lambda s: s.sites[0]),
                                          ("rightmost(sites)", lambda s: s.sites[-1])])]
        if self.has_prediction:
            own = self.dice.randrange(self.facilities)
            options += [(f"prediction({own + 1})", lambda s: s.prediction[own])] * 3
        if self.has_domain:
            options += [("low", lambda s: s.domain[0]), ("high", lambda s: s.domain[1])]
        return self.dice.choice(options)

    def point(self, scope, depth=2):
        if depth == 0 or self.dice.random() < 0.35:
            return self.leaf(scope)
        (p, f), (q, g), (r, h) = (self.point(scope, depth - 1) for _ in range(3))
        t, holds = self.test(scope, depth - 1)
        options = [
            (f"min({p}, {q})", lambda s: min(f(s), g(s))),
            (f"max({p}, {q})", lambda s: max(f(s), g(s))),
            (f"median({p}, {q}, {r})", lambda s: sorted([f(s), g(s), h(s)])[1]),
            (f"clamp({p}, {q}, {r})", lambda s: min(max(f(s), g(s)), h(s))),
            (f"if({t}, {p}, {q})", lambda s: f(s) if holds(s) else g(s)),
            (f"(({p} + {q}) / 2)", lambda s: (f(s) + g(s)) / 2),
            (f"({p} + abs({q} - {r}) * 2^-1)", lambda s: f(s) + abs(g(s) - h(s)) / 2),
        ]
        if self.has_sites:
            options += [
                (f"site_left({p})",
                 lambda s: max((x for x in s.sites if x <= f(s)), default=s.sites[0])),
                (f"site_right({p})",
                 lambda s: min((x for x in s.sites if x >= f(s)), default=s.sites[-1])),
            ]
        return self.dice.choice(options)

    def size(self, scope):
        name = self.members()
        if self.counts and self.dice.random() < 0.5:
            p, f = self.leaf(scope)
            return (f"size({name} below {p})",
                    lambda s: (lambda at: sum(x <= at for x, _ in s.members(name)))(f(s)))
        return f"size({name})", lambda s: len(s.members(name))

    def comparison(self, scope):
        options = [(self.leaf(scope), self.leaf(scope))] * 2
        options += [(self.size(scope), self.dice.choice([self.size(scope), self.number()]))]
        placed = scope["placed"]
        if placed is not None and self.has_sites:
            left = f"gap_left(f{placed + 1})", lambda s: s.gap(placed, -1)
            right = f"gap_right(f{placed + 1})", lambda s: s.gap(placed, 1)
            least = f"min({left[0]}, 2 * {right[0]})", lambda s: min(left[1](s), 2 * right[1](s))
            options += [(left, right), (right, self.number()), (least, right)]
        (p, f), (q, g) = self.dice.choice(options)
        sign = self.dice.choice(list(RELATIONS))
        return f"{p} {sign} {q}", lambda s: RELATIONS[sign](f(s), g(s))

    def test(self, scope, depth=1):
        (t, f), (u, g) = self.comparison(scope), self.comparison(scope)
        options = [(t, f)] * 3 + [(f"not {t}", lambda s: not f(s))]
        if depth > 0:
            options += [(f"({t} and {u})", lambda s: f(s) and g(s)),
                        (f"({t} or {u})", lambda s: f(s) or g(s))]
        if scope["draws"] and self.facilities == 2:
            options += [("a in only_f2", lambda s: s.drawn[1] == "f2")]
        return self.dice.choice(options)

    def placing(self):
        """The keys `draw` and `place`, and a function that gives a list of (chance, layout)."""
        draws = self.counts and self.dice.random() < 0.4
        order = self.dice.sample(range(self.facilities), self.facilities)
        steps = []
        for turn, facility in enumerate(order):
            scope = {"is_safe": turn == 0, "placed": order[0] if turn else None, "draws": draws}
            is_far = (self.has_sites or self.has_domain) and self.dice.random() < 0.1
            point = self.point(scope, self.dice.choice([1, 1, 2]))
            if self.is_sensible:
                is_far, point = self.is_obnoxious, among_agents(*point)
            steps.append((facility, is_far, *point))

        def lay_out(state):
            points = []
            for facility, is_far, _, value in steps:
                try:
                    points.append(value(state))
                except Empty:
                    points.append(points[0])
                state.put(facility, points[-1], is_far)
            return tuple(state.placed[i][0] for i in range(self.facilities))

        def follow(state):
            drawn = state.agents if draws else [()]
            return [(Fraction(1, len(drawn)), lay_out(replace(state, placed={}, drawn=agent)))
                    for agent in drawn]

        texts = [f"f{i + 1} {'far from' if far else 'near'} {p}" for i, far, p, _ in steps]
        keys = {"place": texts}
        return {**keys, "draw": {"a": {"from": "everyone"}}} if draws else keys, follow

    def case(self):
        first, follow_first = self.placing()
        if self.dice.random() < 0.8:
            return first, follow_first
        second, follow_second = self.placing()
        text, chance = "1/3", lambda s: Fraction(1, 3)
        if self.counts:
            size, count = self.size({"is_safe": True, "placed": None, "draws": False})
            text, chance = f"{size} / size(everyone)", lambda s: Fraction(count(s), len(s.agents))
        lottery = [{"chance": text, **first}, {"chance": f"1 - {text}", **second}]
        return {"lottery": lottery}, lambda s: [
            (share * own, layout)
            for share, follow in [(chance(s), follow_first), (1 - chance(s), follow_second)]
            for own, layout in follow(s) if share
        ]

    def rule(self):
        """The text of a rule file, and a function from a State to its lottery."""
        last, follow_last = self.case()
        if self.dice.random() < 0.5:
            return json.dumps({"cases": [last]}, indent=1), follow_last
        text, holds = self.test({"is_safe": True, "placed": None, "draws": False})
        first, follow_first = self.case()
        cases = [{"if": text, **first}, last]
        return (json.dumps({"cases": cases}, indent=1),
                lambda s: follow_first(s) if holds(s) else follow_last(s))


def cost(agent, layout, variant):
    position, approves = agent
    distances = [abs(position - x) for x in layout]
    if approves != "both":
        return distances[approves == "f2"]
    return {"max": max, "sum": sum, "min": min}[variant](distances)


def value(agents, layout, variant, counted):
    return sum(sorted((cost(agent, layout, variant) for agent in agents), reverse=True)[:counted])


def some_layouts(state, facilities):
    """All on sites. Anywhere, those at agents and midpoints, which can only lower a ratio."""
    if state.placement == "distinct":
        return itertools.permutations(state.sites, facilities)
    middles = {(a + b) / 2 for a, _ in state.agents for b, _ in state.agents}
    return itertools.product(state.sites or middles, repeat=facilities)
