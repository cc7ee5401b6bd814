# The ratio is 5120894349/591689401 with --variant max --objective social
candidates: [0, 1, 2, 338003]
agents:
  - {position: 0, approves: f1, count: 6999}
  - {position: 1, approves: both, count: 9899}
  - {position: 2, approves: both, count: 9901}
  - {position: 2, approves: f1}
  - {position: 2, approves: f2}
  - {position: 169003, approves: f1, count: 7001}
  - {position: 169003, approves: both}
