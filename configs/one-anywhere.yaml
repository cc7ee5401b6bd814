# The classic model: one facility, at any point of the line. The median is optimal for the social
# cost, and left-right-middle stays within 3/2 of the least max cost.
name: one-anywhere
seed: 42
facilities: 1         # everyone wants it, so there are no approvals
placement: anywhere   # and no candidates

mechanisms: [median, leftmost, left-right-middle, random-dictator]
variants: [max]       # with one facility, the variants are all the same
objectives: [social, max]

scenarios:
  - name: uniform
    agents:
      count: [3, 5, 11, 25, 51]
      positions: {distribution: uniform, min: 0, max: 1}
