# The ratio is 699999999/100040000 with --variant max --objective social
candidates: [0, 1, 20000]
agents:
  - {position: 0, approves: f1, count: 10000}
  - {position: 0, approves: both, count: 20000}
  - {position: 10001, approves: f1, count: 10001}
