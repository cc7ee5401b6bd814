# Example 2.3 with n = 600 and epsilon = 0.001.
candidates: [0, 0.001, 1, 1.001]
agents:
  - {position: 0, approves: f1, count: 200}
  - {position: 0, approves: f2, count: 200}
  - {position: 0, approves: both, count: 100}
  - {position: 0.502, approves: both, count: 101}
