# Three towns of unequal size. Sites are drawn like the agents, so they cluster too.
seed: 42
samples: 10000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: clustered
    agents:
      count: [5, 20, 100]
      positions: &towns          # an anchor, used again below
        distribution: mixture
        parts:
          - {weight: 5, distribution: normal, mean: 0.1, sd: 0.02}
          - {weight: 2, distribution: normal, mean: 0.6, sd: 0.02}
          - {weight: 3, distribution: normal, mean: 0.9, sd: 0.02}
    candidates: {count: 10, positions: *towns}
