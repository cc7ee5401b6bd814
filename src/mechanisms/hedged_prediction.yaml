name: hedged-prediction
summary: a lottery of left-right-middle and clamped-prediction
parameters:
  hedge: {default: 1/4, min: 0, max: 1/2, help: half the chance of left-right-middle}
cases:
  - lottery:
      - {chance: hedge / 2, place: [f1 near leftmost(everyone)]}
      - {chance: hedge, place: [f1 near (leftmost(everyone) + rightmost(everyone)) / 2]}
      - {chance: hedge / 2, place: [f1 near rightmost(everyone)]}
      - chance: 1 - 2 * hedge
        place: [f1 near clamp(prediction, leftmost(everyone), rightmost(everyone))]
claims:
  placements: anywhere
  variants: any
  truthful: true
  consistency: {max: 1 + hedge}
  robustness: {max: 2 - hedge}
  source: Balkanski et al.
