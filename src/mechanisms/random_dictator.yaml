name: random-dictator
summary: one agent, drawn uniformly, gets all facilities near her; a lottery
cases:
  - if: facilities == 2  # one who approves only F2 has it placed first
    lottery:
      - chance: size(only_f1 + both) / size(everyone)
        draw: {a: {from: only_f1 + both}}
        place: [f1 near a, f2 near a]
      - chance: size(only_f2) / size(everyone)
        draw: {a: {from: only_f2}}
        place: [f2 near a, f1 near a]
  - draw: {a: {from: everyone}}
    place: [all near a]
claims: {spaces: any, facilities: any, placements: any, variants: any, truthful: true}
