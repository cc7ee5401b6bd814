# One facility anywhere in the plane, for agents in two clusters.
space: plane
facilities: 1
placement: anywhere
variants: [max]
mechanisms: [median, random-dictator]
samples: 2000
scenarios:
  - name: clusters
    agents:
      count: [3, 11, 51]
      positions:
        distribution: mixture
        parts:
          - {distribution: normal, weight: 3}
          - {x: {distribution: normal, mean: 6}, y: {distribution: normal, mean: 2}}
