# Zhao et al.'s rule for the social cost, as Lotfi and Voudouris summarise it in Section 1.
name: zhao-median
summary: the median of 'both' places both facilities, if anyone approves both
cases:
  - if: size(both) > 0
    place: [f1 near median(both), f2 near median(both)]
  - place: [major near median(only_major), minor near median(only_minor)]
claims:
  - {placements: any, variants: any, truthful: true}
  - {max/social: 2n + 1, source: Zhao et al.}
