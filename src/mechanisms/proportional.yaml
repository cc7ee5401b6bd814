name: proportional
summary: F1 at a random agent, F2 at one drawn in proportion to her distance from it
cases:
  - draw:
      a: {from: everyone}
      b: {from: everyone, weight: abs(b - a)}
    place: [f1 near a, f2 near b]
claims: {placements: anywhere, variants: min, alike: true, truthful: true, social: 4, source: Lu et al.}
