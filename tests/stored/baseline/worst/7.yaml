candidates: [1, 3, 5, 7]
agents:
  - {position: 5, approves: f1}
  - {position: 3, approves: f2}
  - {position: 1, approves: both}
