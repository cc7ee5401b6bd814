# Lotfi and Voudouris (2023): Theorems 2.2 and 2.4, and Corollary 3.2 for the sum variant.
name: conditional-median
summary: the major class or 'both', whichever is larger, places first by its median
cases:
  - if: size(only_major) >= size(both)
    place:
      - major near median(only_major)
      - minor near median(only_minor + both)
  - place:
      - major near median(both)
      - minor near median(both)
claims:
  - {placements: any, variants: any, truthful: true}
  - {variants: max, social: 11, max: 5, source: Lotfi and Voudouris}
  - {variants: sum, social: 22, max: 10, source: Lotfi and Voudouris}
