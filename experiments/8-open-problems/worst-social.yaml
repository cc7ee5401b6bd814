# The ratio is 2799999996/400130003 with --variant max --objective social
candidates: [0, 1, 2, 80003]
agents:
  - {position: 0, approves: f1, count: 9999}
  - {position: 0, approves: both, count: 9999}
  - {position: 1, approves: both, count: 9999}
  - {position: 1, approves: f1}
  - {position: 1, approves: f2}
  - {position: 40003, approves: f1, count: 10001}
  - {position: 40003, approves: f2}
