# A lower bound for deterministic truthful mechanisms. Check it with 'facbench verify'.
variant: max
objective: social
ratio: 1000
subject_to: {max: 3.99}
candidates: [0, 3, 4]
groups:
  - {approves: both, count: 1}
  - {approves: f2, count: 504}
  - {approves: f1, count: 504}
profiles:
  - [2.001, 3, 0]
  - [2.001, 3, 1.999]
  - [4, 3, 1.999]
  - [2.001, 0, 3]
  - [2.001, 1.999, 3]
  - [4, 1.999, 3]
  - [2.001, 3, 3]
