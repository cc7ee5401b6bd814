name: median
summary: each facility goes near the median of everyone
cases:
  - place: [all near median(everyone)]
claims:
  - {facilities: any, placements: [shared, anywhere], variants: any, truthful: true}
  - {facilities: any, alike: true, variants: any, truthful: true}
  - {facilities: 1, placements: anywhere, variants: any, social: 1, max: 2, source: Procaccia and Tennenholtz}
  - {facilities: 1, placements: [distinct, shared], variants: any, social: 3, max: 3, source: Feldman et al.; Walsh}
  - {alike: true, max/social: 3, source: Zhao et al.}
  - {spaces: plane, facilities: 1, placements: anywhere, variants: any, truthful: true, social: 1.4143, max: 2, source: Goel and Hann-Caruthers}
