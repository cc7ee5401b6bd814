candidates: [0, 1, 3]
agents:
  - {position: 3, approves: f1, count: 2}
  - {position: 2, approves: both}
