name: phantom
summary: the median of the two outer agents and a fixed point
parameters: {at: 1/2}
cases:
  - place: [f1 near clamp(at, leftmost(everyone), rightmost(everyone))]
