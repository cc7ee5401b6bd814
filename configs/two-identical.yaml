# Two facilities of one kind; each agent goes to the nearer. The social ratio of two-extremes can
# reach n - 2, while the proportional lottery stays within 4.
name: two-identical
seed: 42
placement: anywhere   # for sites, write shared, add candidates and drop proportional

mechanisms: [two-extremes, proportional, percentile]
variants: [min]
objectives: [social, max]

scenarios:
  - name: uniform
    agents:
      count: [3, 5, 9, 17]
      positions: {distribution: uniform, min: 0, max: 1}
      approvals: {both: 1}   # this makes the two identical
