# Positions from a CSV file: residents of a valley, drawn by the size of their village, with a
# site in every village. The valley is made up.
seed: 42
samples: 10000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: valley
    agents:
      count: [5, 20, 100]
      positions:
        distribution: empirical
        file: valley.csv         # relative to this file
        column: km
        weight: residents
        jitter: 0.3              # sd of noise, since not everyone lives at the centre
    candidates: {file: valley.csv, column: km}
