name: clamped-prediction
summary: the prediction, held between the outermost agents
cases:
  - place: [each near clamp(prediction, leftmost(everyone), rightmost(everyone))]
claims:
  - {facilities: 1, placements: anywhere, variants: any, truthful: true,
     consistency: {max: 1}, robustness: {max: 2}, source: Agrawal et al.}
  - {spaces: plane, facilities: 1, placements: anywhere, variants: any, truthful: true,
     consistency: {max: 1}, robustness: {max: 2.4143}, source: Agrawal et al.}
