# Classes that live apart: F1's users on the left, F2's on the right, the others anywhere.
seed: 42
samples: 10000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: apart
    agents:
      count: [5, 20, 100]
      positions: {distribution: uniform, min: 0, max: 1}
      positions_of:              # these classes do not use `positions`
        f1: {distribution: normal, mean: 0.2, sd: 0.1}
        f2: {distribution: normal, mean: 0.8, sd: 0.1}
      approvals: {f1: 2, f2: 2, both: 1}
    candidates:
      count: 10
      positions: {distribution: uniform, min: 0, max: 1}
