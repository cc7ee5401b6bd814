# The ratio is 50003/10002 with --variant max --objective max
candidates: [0, 40002, 60004]
agents:
  - {position: 30000, approves: f2, count: 3}
  - {position: 50002, approves: f1, count: 3}
  - {position: 50003, approves: both}
