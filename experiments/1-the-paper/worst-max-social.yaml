# The ratio is 6599889990/600120001 with --variant max --objective social
candidates: [0, 1, 120003, 120004]
agents:
  - {position: 0, approves: f1, count: 19999}
  - {position: 0, approves: f2, count: 19999}
  - {position: 0, approves: both, count: 9999}
  - {position: 60003, approves: both, count: 10001}
