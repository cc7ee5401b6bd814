# A lower bound for deterministic truthful mechanisms. Check it with 'facbench verify'.
variant: max
objective: max
ratio: 4.99
subject_to: {social: 7.01}
candidates: [0, 1, 3, 8]
groups:
  - {approves: f2, count: 9}
  - {approves: f1, count: 9}
  - {approves: both, count: 1}
profiles:
  - [1.501, 0.501, 0.499]
  - [0.501, 1.501, 0.499]
  - [0.501, 0.501, 1.499]
  - [1.501, 0.501, 1.499]
  - [4.001, 0.501, 1.499]
  - [8, 0.501, 1.499]
  - [0.501, 1.501, 1.499]
  - [0.501, 4.001, 1.499]
  - [0.501, 8, 1.499]
  - [4.001, 0.501, 1.999]
  - [0.501, 4.001, 2.001]
