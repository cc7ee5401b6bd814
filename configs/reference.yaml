# The workload that speed is measured on. docs/method/solvers.md gives its mean ratios.
seed: 1
samples: 1e6
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: uniform
    agents: {count: 100, positions: {distribution: uniform, min: 0, max: 1}}
    candidates: {count: 10, positions: {distribution: uniform, min: 0, max: 1}}
