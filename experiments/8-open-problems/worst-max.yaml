# The ratio is 7501/2501 with --variant max --objective max
candidates: [2500, 7501]
agents:
  - {position: 0, approves: f1}
  - {position: 5001, approves: both}
