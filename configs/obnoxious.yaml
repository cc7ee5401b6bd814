# One facility that everyone wants far away. The objectives are utilities, and are maximised.
facilities: 1
placement: anywhere
obnoxious: true
domain: [0, 1]
mechanisms: [far-from-median, random-end]
variants: [max]
objectives: [social]
scenarios:
  - name: uniform
    agents: {count: [2, 5, 20, 100], positions: uniform}
