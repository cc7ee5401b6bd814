# Small instances, with and without ties, on which the two variants differ most.
samples: 20000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: ties
    agents: {count: [2, 5], positions: {distribution: integer, min: 0, max: 12}}
    candidates: {count: 4, positions: {distribution: integer, min: 0, max: 12}}
  - name: cauchy
    agents: {count: [2, 5], positions: cauchy}
    candidates: {count: 4, positions: cauchy}
output: {samples: true}
