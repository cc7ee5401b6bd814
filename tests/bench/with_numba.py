"""The benchmark workload in Numba: plain loops over every pair of sites, one instance at a time.

A result row holds three mechanisms by four measures, in the order of summary.csv.
"""
import numpy as np
from numba import njit
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@njit(fastmath=True)
def total_and_largest(group: Floats, site: float) -> tuple[float, float]:
    total = largest = 0.0
    for position in group:
        total += abs(position - site)
        largest = max(largest, abs(position - site))
    return total, largest


@njit(fastmath=True)
def fill_values(
    values: Floats, sites: Floats, only_f1: Floats, only_f2: Floats, both: Floats
) -> None:
    """values[measure, site of F1, site of F2]"""
    of_f1 = [total_and_largest(only_f1, site) for site in sites]
    of_f2 = [total_and_largest(only_f2, site) for site in sites]
    for left in range(len(sites)):
        values[:, left, left] = 1e300
        for right in range(left + 1, len(sites)):
            far_total = far_largest = sum_total = sum_largest = 0.0
            for position in both:
                to_left, to_right = abs(position - sites[left]), abs(position - sites[right])
                far_total += max(to_left, to_right)
                far_largest = max(far_largest, max(to_left, to_right))
                sum_total += to_left + to_right
                sum_largest = max(sum_largest, to_left + to_right)
            for f1, f2 in ((left, right), (right, left)):
                total, largest = of_f1[f1][0] + of_f2[f2][0], max(of_f1[f1][1], of_f2[f2][1])
                values[0, f1, f2] = total + far_total
                values[1, f1, f2] = max(largest, far_largest)
                values[2, f1, f2] = total + sum_total
                values[3, f1, f2] = max(largest, sum_largest)


@njit(fastmath=True)
def median(group: Floats) -> float:
    rank = (len(group) - 1) // 2
    return float(np.partition(group, rank)[rank])


@njit(fastmath=True)
def place(sites: Floats, f2_first: bool, leader: float, follower: float) -> tuple[int, int]:
    first = int(np.abs(sites - leader).argmin())
    free = np.abs(sites - follower)
    free[first] = 1e300
    second = int(free.argmin())
    return (second, first) if f2_first else (first, second)


@njit(fastmath=True)
def placements(
    sites: Floats, only_f1: Floats, only_f2: Floats, both: Floats
) -> tuple[tuple[int, int], ...]:
    f2_major = len(only_f2) > len(only_f1)
    major, minor = (only_f2, only_f1) if f2_major else (only_f1, only_f2)
    middle = median(both) if len(both) else 0.0
    if len(major) >= len(both):
        rest = np.concatenate((minor, both))
        conditional = place(sites, f2_major, median(major), median(rest if len(rest) else major))
    else:
        conditional = place(sites, f2_major, middle, middle)
    if len(both):
        leftmost = both.min()
        return (
            conditional,
            place(sites, False, middle, middle),
            place(sites, False, leftmost, leftmost),
        )
    leader = (only_f1 if len(only_f1) else only_f2).min()
    follower = only_f2.min() if len(only_f2) else leader
    return conditional, conditional, place(sites, len(only_f1) == 0, leader, follower)


@njit(fastmath=True)
def sample_ratios(agents: int, site_count: int, samples: int) -> Floats:
    np.random.seed(1)
    ratios = np.empty((samples, 12))
    values = np.empty((4, site_count, site_count))
    for sample in range(samples):
        positions, kind = np.random.random(agents), np.random.random(agents)
        sites = np.random.random(site_count)
        split, end = (kind < 1 / 3).sum(), (kind < 2 / 3).sum()
        only_f1, only_f2, both = positions[:split], positions[split:end], positions[end:]
        fill_values(values, sites, only_f1, only_f2, both)
        chosen = placements(sites, only_f1, only_f2, both)
        for measure in range(4):
            optimum = values[measure].min()
            for mechanism, (f1, f2) in enumerate(chosen):
                ratios[sample, 4 * mechanism + measure] = values[measure, f1, f2] / optimum
    return ratios
