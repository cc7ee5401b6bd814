name: left-right-middle
summary: near the leftmost or rightmost agent, or twice as likely their midpoint
cases:
  - lottery:
      - {chance: 1/4, place: [f1 near leftmost(everyone)]}
      - {chance: 1/2, place: [f1 near (leftmost(everyone) + rightmost(everyone)) / 2]}
      - {chance: 1/4, place: [f1 near rightmost(everyone)]}
claims: {placements: anywhere, variants: any, truthful: true, max: 3/2, source: Procaccia and Tennenholtz}
