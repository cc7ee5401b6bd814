# For `facbench survey`: every agent of every instance tries both false approvals.
samples: 10000
mechanisms: [conditional-median, zhao-median, zhao-leftmost, majority-median, random-dictator, optimal]
scenarios:
  - name: uniform
    agents: {count: [2, 3, 5, 10, 20, 50], positions: uniform}
    candidates: {count: 10, positions: uniform}
