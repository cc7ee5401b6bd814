# One town: agents crowd around the middle of an even row of sites.
seed: 42
samples: 10000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: normal
    agents:
      count: [5, 20, 100]
      positions: {distribution: normal, mean: 0.5, sd: 0.15}
    candidates: {count: 11, grid: {min: 0, max: 1}}   # fixed sites at 0, 0.1, ... 1
