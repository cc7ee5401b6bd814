# Zhao et al.'s rule for the max cost, as Lotfi and Voudouris summarise it in Section 1.
name: zhao-leftmost
summary: the leftmost of 'both' places both facilities, if anyone approves both
cases:
  - if: size(both) > 0
    place: [f1 near leftmost(both), f2 near leftmost(both)]
  - if: size(only_f1) > 0
    place: [f1 near leftmost(only_f1), f2 near leftmost(only_f2)]
  - place: [f2 near leftmost(only_f2), f1 near leftmost(only_f2)]
claims:
  - {placements: any, variants: any, truthful: true}
  - {max/max: 9, source: Zhao et al.}
