candidates: [0, 3, 5, 7]
agents:
  - {position: 6, approves: f1}
  - {position: 7, approves: f1}
  - {position: 5, approves: f2}
