import sys

for _ in sys.stdin:
    print([0, 1], flush=True)
