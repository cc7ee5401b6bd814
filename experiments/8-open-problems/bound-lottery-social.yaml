# A lower bound for truthful lotteries. Check it with 'facbench verify'.
lotteries: true
variant: max
objective: social
ratio: 1.99
candidates: [0, 1]
groups:
  - {approves: f2, count: 1}
  - {approves: f2, count: 1}
profiles:
  - [0.501, 0]
  - [0.501, 0.499]
  - [1, 0.499]
multipliers:
  - {profile: 1, times: 2}
  - {profile: 2, reports: 3, times: 1000}
  - {profile: 2, reports: 1, times: 1000}
  - {profile: 3, times: 2}
