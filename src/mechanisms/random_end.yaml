# Of n agents, a are at or left of the middle. With b = n - a, the odds of the low end to the
# high one are n^2 - a^2 to n^2 - b^2.
name: random-end
summary: an obnoxious facility at an end of the domain, likelier the emptier one
cases:
  - lottery:
      - chance:
          (size(everyone)^2 - size(everyone below (low + high) / 2)^2)
          / (2 * size(everyone)^2 - size(everyone below (low + high) / 2)^2
          - (size(everyone) - size(everyone below (low + high) / 2))^2)
        place: [f1 near low]
      - chance:
          (size(everyone)^2 - (size(everyone) - size(everyone below (low + high) / 2))^2)
          / (2 * size(everyone)^2 - size(everyone below (low + high) / 2)^2
          - (size(everyone) - size(everyone below (low + high) / 2))^2)
        place: [f1 near high]
claims: {obnoxious: true, placements: anywhere, variants: any, truthful: true, social: 3/2, source: Cheng et al.}
