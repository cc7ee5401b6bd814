candidates: [0, 2, 6]
agents:
  - {position: 1.001, approves: f1, count: 3}
  - {position: 1, approves: f2}
  - {position: 3.001, approves: f2, count: 2}
