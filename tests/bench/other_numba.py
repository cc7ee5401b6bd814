"""Four other models in Numba, as a careful user would write them.

Each function draws one instance of uniform agents, and gives its social and max ratio.
"""
from collections.abc import Callable

import numpy as np
from numba import njit

from with_numba import Floats, median

Ratios = tuple[float, float]
HUGE = 1e300


@njit(fastmath=True)
def one(agents: int) -> Ratios:
    positions = np.random.random(agents)
    facility = median(positions)
    total = np.abs(positions - facility).sum()
    left, right = positions.min(), positions.max()
    return total / total, 2 * max(facility - left, right - facility) / (right - left)


@njit(fastmath=True)
def percentile(ascending: Floats, number: int, facilities: int) -> float:
    return float(ascending[-(-len(ascending) * (2 * number + 1) // (2 * facilities)) - 1])


@njit(fastmath=True)
def least_total(ascending: Floats, facilities: int) -> float:
    sums = np.zeros(len(ascending) + 1)
    sums[1:] = np.cumsum(ascending)
    least = np.full(len(sums), HUGE)
    least[0] = 0
    for _ in range(facilities):
        for end in range(len(ascending), 0, -1):
            for begin in range(end):
                middles = sums[(begin + end) // 2] + sums[(begin + end + 1) // 2]
                least[end] = min(least[end], least[begin] + sums[begin] + sums[end] - middles)
    return float(least[-1])


@njit(fastmath=True)
def least_radius(ascending: Floats, facilities: int) -> float:
    short, enough = 0.0, 1.0
    for _ in range(45):
        width = (short + enough) / 2
        first, needed = ascending[0], 1
        for position in ascending:
            if position - first > width:
                first, needed = position, needed + 1
        short, enough = (short, width) if needed <= facilities else (width, enough)
    return enough / 2


@njit(fastmath=True)
def four(agents: int) -> Ratios:
    ascending = np.sort(np.random.random(agents))
    a, b, c, d = [percentile(ascending, number, 4) for number in range(4)]
    total = largest = 0.0
    for x in ascending:
        cost = min(abs(x - a), abs(x - b), abs(x - c), abs(x - d))
        total, largest = total + cost, max(largest, cost)
    return total / least_total(ascending, 4), largest / least_radius(ascending, 4)


@njit(fastmath=True)
def weiszfeld(xs: Floats, ys: Floats) -> float:
    """The least total distance, once a step no longer changes 12 digits of it."""
    x, y, least = xs.mean(), ys.mean(), HUGE
    while True:
        total = pull_x = pull_y = pull = 0.0
        for i in range(len(xs)):
            distance = max(np.sqrt((xs[i] - x) ** 2 + (ys[i] - y) ** 2), 1 / HUGE)
            total += distance
            pull_x += xs[i] / distance
            pull_y += ys[i] / distance
            pull += 1 / distance
        if total > least * (1 - 1e-12):
            return least
        x, y, least = pull_x / pull, pull_y / pull, total


@njit(fastmath=True)
def enclosing_radius(xs: Floats, ys: Floats) -> float:
    def square(agent: int, x: float, y: float) -> float:
        return float((xs[agent] - x) ** 2 + (ys[agent] - y) ** 2)

    x, y, reach = xs[0], ys[0], 0.0
    for a in range(len(xs)):
        if square(a, x, y) <= reach + 1e-14:
            continue
        x, y, reach = xs[a], ys[a], 0.0
        for b in range(a):
            if square(b, x, y) <= reach + 1e-14:
                continue
            x, y = (xs[a] + xs[b]) / 2, (ys[a] + ys[b]) / 2
            reach = square(a, x, y)
            for c in range(b):
                if square(c, x, y) <= reach + 1e-14:
                    continue
                bx, by, cx, cy = xs[b] - xs[a], ys[b] - ys[a], xs[c] - xs[a], ys[c] - ys[a]
                bb, cc, cross = bx**2 + by**2, cx**2 + cy**2, 2 * (bx * cy - by * cx)
                x, y = xs[a] + (cy * bb - by * cc) / cross, ys[a] + (bx * cc - cx * bb) / cross
                reach = square(a, x, y)
    return float(np.sqrt(reach))


@njit(fastmath=True)
def plane(agents: int) -> Ratios:
    xs, ys = np.random.random(agents), np.random.random(agents)
    costs = np.sqrt((xs - median(xs)) ** 2 + (ys - median(ys)) ** 2)
    return costs.sum() / weiszfeld(xs, ys), costs.max() / enclosing_radius(xs, ys)


@njit(fastmath=True)
def best_of_triples(distances: Floats) -> Ratios:
    least_sum = least_max = HUGE
    for first in range(len(distances)):
        for second in range(first):
            so_far = np.minimum(distances[first], distances[second])
            for third in range(second):
                total = largest = 0.0
                for agent in range(len(so_far)):
                    cost = min(so_far[agent], distances[third, agent])
                    total, largest = total + cost, max(largest, cost)
                least_sum, least_max = min(least_sum, total), min(least_max, largest)
    return least_sum, least_max


@njit(fastmath=True)
def sites(agents: int) -> Ratios:
    xs, ys = np.random.random(agents), np.random.random(agents)
    site_xs, site_ys = np.random.random(20), np.random.random(20)
    distances = np.empty((20, agents))
    for site in range(20):
        distances[site] = np.sqrt((xs - site_xs[site]) ** 2 + (ys - site_ys[site]) ** 2)
    across, up = np.sort(xs), np.sort(ys)
    barred, costs = np.zeros(20), np.full(agents, HUGE)
    for number in range(3):
        x, y = percentile(across, number, 3), percentile(up, number, 3)
        nearest = ((site_xs - x) ** 2 + (site_ys - y) ** 2 + barred).argmin()
        barred[nearest] = HUGE
        costs = np.minimum(costs, distances[nearest])
    least_sum, least_max = best_of_triples(distances)
    return costs.sum() / least_sum, costs.max() / least_max


def sampler(model: Callable[[int], Ratios]) -> Callable[[int, int, int], Floats]:
    @njit
    def sample_ratios(agents: int, _sites: int, samples: int) -> Floats:
        np.random.seed(1)
        ratios = np.empty((samples, 2))
        for sample in range(samples):
            ratios[sample] = model(agents)
        return ratios

    compiled: Callable[[int, int, int], Floats] = sample_ratios
    return compiled
