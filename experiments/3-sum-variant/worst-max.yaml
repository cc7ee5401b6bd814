# The ratio is 10005/2002 with --variant sum --objective max
candidates: [0, 1, 4002, 4003]
agents:
  - {position: 2001, approves: f1, count: 2}
  - {position: 2001, approves: f2, count: 2}
  - {position: 5003, approves: both, count: 2}
