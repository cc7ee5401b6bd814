candidates: [0, 2.5, 4, 9, 12]
agents:
  - {position: 3.884019045122148, approves: f2}
  - {position: 1.1870424644220856, approves: f2}
