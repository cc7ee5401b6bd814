# One facility that must stand on one of a few sites, as when voters elect a candidate. The median
# can cost three times the optimum, and the spike lottery twice; see who wins on average.
name: one-on-sites
seed: 42
facilities: 1

mechanisms: [median, spike, leftmost, random-dictator]
variants: [max]       # with one facility, the variants are all the same
objectives: [social, max]

scenarios:
  - name: uniform
    agents:
      count: 9
      positions: {distribution: uniform, min: 0, max: 1}
    candidates:
      count: [2, 3, 5, 10, 20]
      positions: {distribution: uniform, min: 0, max: 1}
