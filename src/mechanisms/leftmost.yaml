name: leftmost
summary: each facility goes near the leftmost agent
cases:
  - place: [all near leftmost(everyone)]
claims:
  - {facilities: any, placements: [shared, anywhere], variants: any, truthful: true}
  - {facilities: any, alike: true, variants: any, truthful: true}
  - {facilities: 1, placements: anywhere, variants: any, max: 2, source: Procaccia and Tennenholtz}
  - {facilities: 1, placements: [distinct, shared], variants: any, max: 3, source: Tang et al.}
  - {alike: true, max/max: 3, source: Zhao et al.}
