# A lower bound for deterministic truthful mechanisms. Check it with 'facbench verify'.
variant: max
objective: social
ratio: 4.99
candidates: [0, 1, 2]
groups:
  - {approves: f1, count: 1}
  - {approves: f2, count: 1}
  - {approves: f2, count: 1}
profiles:
  - [1.0001, 0.5001, 0]
  - [1.0001, 1.0001, 0]
  - [1.0001, 2, 0]
  - [1.0001, 1.0001, 0.5001]
  - [1.0001, 2, 0.5001]
  - [1.4999, 1.0001, 0.9999]
  - [1.0001, 1.0001, 1.4999]
  - [1.4999, 1.0001, 1.4999]
  - [2, 1.0001, 1.4999]
  - [1.0001, 2, 1.4999]
