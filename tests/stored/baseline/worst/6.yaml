candidates: [3, 4, 5, 6]
agents:
  - {position: 5, approves: f1, count: 2}
  - {position: 4, approves: f2}
