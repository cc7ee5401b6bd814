# Every way of drawing. streams.txt pins one instance of each scenario: a seed must give the same
# instances in every release, so that file never changes.
seed: 20260101
mechanisms: conditional-median
scenarios:
  - name: uniform
    agents: {count: 5, positions: uniform}
    candidates: {count: 3, positions: {distribution: uniform, min: -2, max: 5}}
  - name: integer
    agents: {count: 4, positions: {distribution: integer, min: -3, max: 30}}
    candidates: {count: 5, positions: {distribution: integer, min: 0, max: 5}}
  - name: by-class
    agents:
      count: 9
      approvals: {f1: 1, f2: 2, both: 1.5}
      positions_of:
        f1: {distribution: normal, mean: 1, sd: 2}
        f2: {distribution: beta, a: 2, b: 5, min: 1, max: 3}
        both: {distribution: exponential, mean: 2}
    candidates: {count: 3, grid: {min: 0, max: 1}}
  - name: mixture
    agents:
      count: 12
      positions:
        distribution: mixture
        parts:
          - {distribution: lognormal, mu: 0, sigma: 1, weight: 2}
          - {distribution: pareto, shape: 2, scale: 1}
          - {distribution: cauchy, location: 0, scale: 1}
          - {distribution: beta, a: 0.5, b: 0.5}
    candidates: {at: [0, 2, 6]}
  - name: empirical
    agents:
      count: 4
      positions: {distribution: empirical, file: towns.csv, column: km, jitter: 0.1}
    candidates:
      count: 4
      positions: {distribution: empirical, file: towns.csv, column: km, weight: people}
  - name: around
    around: ../cases/example-2-5.yaml
    noise: 0.01
