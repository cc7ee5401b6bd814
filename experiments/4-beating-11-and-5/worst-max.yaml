# The ratio is 50001/10001 with --variant max --objective max
candidates: [0, 40001, 60002]
agents:
  - {position: 30000, approves: f2, count: 7}
  - {position: 50001, approves: f1, count: 8}
  - {position: 50001, approves: both, count: 4}
  - {position: 50001, approves: f2}
