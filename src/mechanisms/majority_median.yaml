# A control: on distinct sites it looks truthful and is not. Who approves both sways the first site
# knowing where that leaves the second.
name: majority-median
summary: each facility follows the median of all who approve it; a control
cases:
  - place:
      - major near median(only_major + both)
      - minor near median(only_minor + both)
claims:
  - {placements: [shared, anywhere], variants: any, truthful: true}
  - {alike: true, variants: any, truthful: true}
