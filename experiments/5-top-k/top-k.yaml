# With 25 agents, top-1 is the max cost and top-25 the social cost.
samples: 20000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
variants: max
objectives: [top-1, top-2, top-3, top-4, top-5, top-7, top-9, top-11, top-13, top-15, top-17,
             top-19, top-21, top-23, top-25]
scenarios:
  - name: uniform
    agents: {count: 25, positions: uniform}
    candidates: {count: 10, positions: uniform}
