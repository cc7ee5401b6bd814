name: far-from-median
summary: each obnoxious facility goes as far from the median as it can
cases:
  - place: [all far from median(everyone)]
claims: {obnoxious: true, facilities: 1, placements: anywhere, variants: any, truthful: true, social: 3, source: Cheng et al.}
