# A lower bound for deterministic truthful mechanisms. Check it with 'facbench verify'.
variant: max
objective: social
ratio: 5.82
candidates: [0, 2, 4]
groups:
  - {approves: f2, count: 17}
  - {approves: f2, count: 17}
  - {approves: f1, count: 17}
  - {approves: f1, count: 7}
profiles:
  - [2.0001, 2.0001, 1.0001, 0]
  - [2.0001, 2.0001, 2.0001, 0]
  - [2.0001, 2.0001, 4, 0]
  - [2.0001, 2.0001, 4, 1.9999]
  - [1.0001, 0, 2.0001, 2]
  - [2.0001, 0, 2.0001, 2]
  - [4, 0, 2.0001, 2]
  - [2.0001, 1.9999, 2.0001, 2]
  - [4, 1.9999, 2.0001, 2]
  - [2.0001, 2.0001, 2.0001, 2]
  - [4, 2.0001, 2.0001, 2]
  - [4, 2.9999, 2.0001, 2]
