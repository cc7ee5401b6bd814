candidates: [0, 2.5, 4, 9, 12]
agents:
  - {position: 3.542860394558203, approves: f1}
  - {position: -1.547469742810944, approves: f1}
  - {position: 0.7348877087912797, approves: f1}
  - {position: 10.163790889791345, approves: f2}
