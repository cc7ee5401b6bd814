# Weighted agents: an agent of weight w stands for w people in one place.
mechanisms: [conditional-median, wide-median, random-dictator]
variants: [max]
objectives: [social, top-10%]
scenarios:
  - name: towns
    agents:
      count: 30
      positions: uniform
      weights: {distribution: lognormal, sigma: [0, 1, 2, 3]}   # ever more unequal
    candidates: {count: 10, positions: uniform}
