# From nobody approving both facilities to nearly everybody. Two lists give every combination,
# and heat maps.
seed: 42
samples: 5000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: approvals
    agents:
      count: [5, 10, 20, 50, 100]
      positions: {distribution: uniform, min: 0, max: 1}
      approvals: {f1: 1, f2: 1, both: [0, 0.1, 0.3, 1, 3, 10]}
    candidates:
      count: 10
      positions: {distribution: uniform, min: 0, max: 1}
