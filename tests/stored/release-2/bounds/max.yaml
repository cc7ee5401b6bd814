# A lower bound for deterministic truthful mechanisms. Check it with 'facbench verify'.
variant: max
objective: max
ratio: 2.99
candidates: [0, 1, 3]
groups:
  - {approves: f1, count: 1}
  - {approves: f2, count: 1}
profiles:
  - [0.501, 0.501]
  - [1.499, 0.501]
  - [0.501, 1.501]
