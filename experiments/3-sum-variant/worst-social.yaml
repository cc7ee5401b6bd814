# The ratio is 2799979996/400120001 with --variant sum --objective social
candidates: [0, 1, 80002]
agents:
  - {position: 0, approves: f1, count: 9999}
  - {position: 0, approves: both, count: 9999}
  - {position: 1, approves: both, count: 9999}
  - {position: 1, approves: f1}
  - {position: 1, approves: f2}
  - {position: 40002, approves: f1, count: 10001}
  - {position: 40002, approves: f2}
