# The ratio is 30000/10001 with --variant max --objective max
candidates: [9999, 30000]
agents:
  - {position: 0, approves: f1}
  - {position: 20000, approves: both}
