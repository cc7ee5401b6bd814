name: two-extremes
summary: F1 goes near the leftmost agent, and F2 near the rightmost
cases:
  - place: [f1 near leftmost(everyone), f2 near rightmost(everyone)]
claims:
  - {placements: [shared, anywhere], variants: any, truthful: true}
  - {alike: true, placements: anywhere, variants: min, social: n - 2, max: 2, source: Procaccia and Tennenholtz}
  - {alike: true, placements: shared, variants: min, social: 2n - 3, max: 3, source: Tang et al.}
