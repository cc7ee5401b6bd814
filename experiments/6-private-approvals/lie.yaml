candidates: [0, 1, 2]
agents:
  - {position: 0, approves: both, reports: {position: 0, approves: f2}}
  - {position: 2, approves: f2}
