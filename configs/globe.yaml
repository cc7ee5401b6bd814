# Three facilities for the towns of some made-up islands, on six of those towns.
space: globe
facilities: 3
variants: [min]
mechanisms: [percentile, random-dictator]
samples: 500
scenarios:
  - name: islands
    agents: {file: islands.csv, column: [latitude, longitude], weight: residents, name: town}
    candidates:
      count: 6
      positions: {distribution: empirical, file: islands.csv, column: [latitude, longitude]}
