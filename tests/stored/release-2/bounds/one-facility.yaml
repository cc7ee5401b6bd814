# A lower bound for deterministic truthful mechanisms. Check it with 'facbench verify'.
facilities: 1
placement: distinct
variant: max
objective: social
ratio: 2.99
candidates: [0, 1]
groups:
  - {approves: both, count: 1}
  - {approves: both, count: 1}
profiles:
  - [0.501, 0]
  - [1, 0]
  - [1, 0.499]
