# The result that the target for result folders starts from. Small files make for fast fuzzing.
samples: 6
mechanisms: [zhao-leftmost, random-dictator]
variants: max
objectives: social
scenarios:
  - agents: {count: [2, 3, 4], positions: {distribution: integer, min: 0, max: 3}}
    candidates: {at: [0, 1, 3]}
