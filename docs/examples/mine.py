"""Conditional-Median as a program:  facbench eval INSTANCE -m 'command:run=python3 mine.py'"""
import json
import sys
from decimal import Decimal


def nearest(sites: list[Decimal], agents: list[Decimal], taken: int = -1) -> int:
    median = sorted(agents)[(len(agents) - 1) // 2]
    return min((abs(site - median), i) for i, site in enumerate(sites) if i != taken)[1]


for line in sys.stdin:
    request = json.loads(line, parse_float=Decimal)  # so that 0.2 is halfway from 0.1 to 0.3
    sites, both = request["candidates"], request["both"]
    f1_is_major = len(request["f1"]) >= len(request["f2"])
    major, minor = (request["f1"], request["f2"]) if f1_is_major else (request["f2"], request["f1"])
    leaders, followers = (major, minor + both) if len(major) >= len(both) else (both, both)
    first = nearest(sites, leaders)
    second = nearest(sites, followers or leaders, taken=first)
    print(json.dumps([first, second] if f1_is_major else [second, first]), flush=True)
