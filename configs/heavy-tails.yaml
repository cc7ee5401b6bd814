# A few agents lie very far out, on one side (Pareto) or on both (Cauchy).
seed: 42
samples: 10000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: pareto
    agents:
      count: [5, 20, 100]
      positions: &pareto {distribution: pareto, shape: 1.5, scale: 1}
    candidates: {count: 10, positions: *pareto}
  - name: cauchy
    agents:
      count: [5, 20, 100]
      positions: &cauchy {distribution: cauchy, location: 0, scale: 1}
    candidates: {count: 10, positions: *cauchy}
