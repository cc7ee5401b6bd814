# One facility anywhere on a circle of length 1.
space: circle
facilities: 1
placement: anywhere
variants: [max]
mechanisms: [opposite-arc, random-dictator]
samples: 2000
scenarios:
  - name: uniform
    agents: {count: [3, 5, 11, 51], positions: uniform}
