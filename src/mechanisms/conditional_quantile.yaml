# Conditional-Median with its two constants set free.
name: conditional-quantile
summary: conditional-median with any threshold and quantile
parameters:
  threshold: {default: 1, positive: true, help: the major class leads if it is this many times 'both'}
  quantile: {default: 1/2, min: 0, max: 1, help: which agent of a set is followed}
cases:
  - if: size(only_major) >= threshold * size(both)
    place:
      - major near quantile(only_major, quantile)
      - minor near quantile(only_minor + both, quantile)
  - place:
      - major near quantile(both, quantile)
      - minor near quantile(both, quantile)
claims:
  - {placements: any, variants: any, truthful: true}
