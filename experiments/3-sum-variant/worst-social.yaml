candidates: [0, 1000000, 1000002]
agents:
  - {position: 500000, approves: f2, count: 3}
  - {position: 1000000, approves: f1}
  - {position: 1000000, approves: f2, count: 3}
  - {position: 1000000, approves: both, count: 6}
