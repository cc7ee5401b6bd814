"""Distances and optima off the line, straight from their definitions."""
import itertools
import math
import random


def great_circle(a, b):
    u, v = (
        (math.cos(p) * math.cos(q), math.cos(p) * math.sin(q), math.sin(p))
        for p, q in (map(math.radians, a), map(math.radians, b))
    )
    return 2 * 6371.0088 * math.atan2(math.dist(u, v), math.dist(u, [-x for x in v]))


def arc(a, b):
    return min(abs(a - b), 1 - abs(a - b))


def shortest_paths(edges):
    nodes = list(dict.fromkeys(end for edge in edges for end in edge[:2]))
    known = {(a, b): 0 if a == b else math.inf for a in nodes for b in nodes}
    for a, b, length in edges:
        known[a, b] = known[b, a] = min(known[a, b], length)
    for via, a, b in itertools.product(nodes, repeat=3):
        known[a, b] = min(known[a, b], known[a, via] + known[via, b])
    return nodes, known


def random_space(name, rng: random.Random):
    """Its value of `space`, a way to draw, its distance, and its order of sites."""
    steps = rng.choice([3, 8, 1000])  # few make coinciding and collinear points
    if name == "plane":
        is_flat = rng.random() < 0.2

        def draw():
            x = rng.randint(0, steps)
            return [x, 2 * x + 1 if is_flat else rng.randint(0, steps)]
        return name, draw, math.dist, list
    if name == "globe":
        return name, lambda: [
            round(span * (2 * rng.randint(0, steps) / steps - 1), 3) for span in (90, 180)
        ], great_circle, list
    if name == "circle":
        return name, lambda: round(rng.randrange(steps) / steps, 4), arc, float
    count = rng.randint(3, 25)
    pairs = [(i, rng.randrange(i)) for i in range(1, count)]
    pairs += [rng.sample(range(count), 2) for _ in range(count // 2)]
    edges = [[f"n{a}", f"n{b}", rng.randint(0, steps) / rng.choice([1, 1, 4])] for a, b in pairs]
    nodes, known = shortest_paths(edges)
    return {"graph": edges}, lambda: rng.choice(nodes), lambda a, b: known[a, b], nodes.index


def value(objective, costs, weights):
    if objective == "social":
        return sum(cost * weight for cost, weight in zip(costs, weights))
    if objective in ("max", "min"):
        return {"max": max, "min": min}[objective](costs)
    if objective == "norm-2":
        return math.sqrt(value("social", [cost * cost for cost in costs], weights))
    total, wanted = 0, int(objective.split("-")[1])
    for cost, weight in sorted(zip(costs, weights), reverse=True):
        total, wanted = total + cost * min(weight, wanted), max(wanted - weight, 0)
    return total


def least_of_convex(function, low, high):
    for _ in range(90):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, right) if function(left) < function(right) else (left, high)
    return function(low)
