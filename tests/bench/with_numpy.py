"""The benchmark workload in NumPy: batches of instances, every pair of sites at once.

Classes are 0 (only F1), 1 (only F2) and 2 (both). A result row holds three mechanisms by four
measures, in the order of summary.csv.
"""
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def value_tables(distance: Floats, kind: Indices) -> list[Floats]:
    """For each measure, the value of every placement: [instance, site of F1, site of F2]."""
    alone = [distance * (kind == c)[:, :, None] for c in (0, 1)]
    total = alone[0].sum(1)[:, :, None] + alone[1].sum(1)[:, None, :]
    largest = np.maximum(alone[0].max(1)[:, :, None], alone[1].max(1)[:, None, :])
    both = distance * (kind == 2)[:, :, None]
    tables = []
    to_f1, to_f2 = both[:, :, :, None], both[:, :, None, :]
    for cost in (np.maximum(to_f1, to_f2), to_f1 + to_f2):
        tables += [total + cost.sum(1), np.maximum(largest, cost.max(1))]
    same = np.arange(distance.shape[2])
    for table in tables:
        table[:, same, same] = np.inf
    return tables


def quantile_agent(members: Mask, share: float) -> Indices:
    rank = np.maximum(np.ceil(share * members.sum(1)), 1)
    agent: Indices = (members.cumsum(1) >= rank[:, None]).argmax(1)
    return agent


def place(
    distance: Floats, f2_first: Mask, leaders: Mask, followers: Mask, share: float
) -> tuple[Indices, Indices]:
    batch = np.arange(len(distance))
    followers = np.where(followers.any(1)[:, None], followers, leaders)
    first = distance[batch, quantile_agent(leaders, share)].argmin(1)
    free = distance[batch, quantile_agent(followers, share)]
    free[batch, first] = np.inf
    second = free.argmin(1)
    return np.where(f2_first, second, first), np.where(f2_first, first, second)


def placements(distance: Floats, kind: Indices) -> list[tuple[Indices, Indices]]:
    only_f1, only_f2, both = kind == 0, kind == 1, kind == 2
    f2_major = only_f2.sum(1) > only_f1.sum(1)
    major = np.where(f2_major[:, None], only_f2, only_f1)
    major_leads = (major.sum(1) >= both.sum(1))[:, None]
    nobody_both = ~both.any(1)
    f2_only = nobody_both & ~only_f1.any(1)
    leftmost_leaders = np.where(f2_only[:, None], only_f2, only_f1)
    return [
        place(
            distance,
            f2_major,
            np.where(major_leads, major, both),
            np.where(major_leads, ~major, both),
            0.5,
        ),
        place(
            distance,
            f2_major & nobody_both,
            np.where(nobody_both[:, None], major, both),
            np.where(nobody_both[:, None], ~major, both),
            0.5,
        ),
        place(
            distance,
            f2_only,
            np.where(nobody_both[:, None], leftmost_leaders, both),
            np.where(nobody_both[:, None], only_f2, both),
            0,
        ),
    ]


def sample_ratios(agents: int, sites: int, samples: int) -> Floats:
    rng = np.random.default_rng(1)
    size = max(1, 200_000 // (agents * sites * sites))
    batches = []
    for start in range(0, samples, size):
        count = min(size, samples - start)
        positions = np.sort(rng.random((count, agents)))
        distance = np.abs(positions[:, :, None] - rng.random((count, 1, sites)))
        kind = rng.integers(0, 3, (count, agents))
        tables = value_tables(distance, kind)
        optima = [table.min((1, 2)) for table in tables]
        batches.append(
            np.column_stack(
                [
                    table[np.arange(count), f1, f2] / optimum
                    for f1, f2 in placements(distance, kind)
                    for table, optimum in zip(tables, optima)
                ]
            )
        )
    return np.concatenate(batches)
