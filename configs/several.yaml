# Four facilities of one kind, on a grid of sites. Spreading them out is good if an agent needs only
# the nearest, and bad if she needs them all. costs.csv has the mean costs.
name: several
seed: 42
samples: 2000
facilities: 4         # any number but two are alike, so there are no approvals
placement: shared     # a site can hold several; with distinct, each needs its own

mechanisms: [percentile, median, random-dictator]
variants: [min, sum]  # an agent pays for the nearest facility, or for all
objectives: [social, max]

scenarios:
  - name: town
    agents:
      count: [10, 30, 100]
      positions: {distribution: normal, mean: 0, sd: 1}
    candidates:
      count: 13
      grid: {min: -3, max: 3}
