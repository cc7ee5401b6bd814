# Conditional-Median, but the second case follows everyone who approves the major facility.
name: wide-median
summary: conditional-median, but its second case also counts the major class
cases:
  - if: size(only_major) >= size(both)
    place:
      - major near median(only_major)
      - minor near median(only_minor + both)
  - place:
      - major near median(only_major + both)
      - minor near median(only_major + both)
claims:
  - {placements: any, variants: any, truthful: true}
