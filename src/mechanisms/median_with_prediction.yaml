name: median-with-prediction
summary: the prediction, held between two quantiles about the median
parameters:
  trust: {default: 1/2, min: 0, max: 1, help: the share of agents between the two}
cases:
  - place:
      - each near clamp(prediction, quantile(everyone, (1 - trust) / 2), quantile(everyone, (1 + trust) / 2))
claims:
  facilities: 1
  placements: anywhere
  variants: any
  truthful: true
  consistency: {social: 1}
  robustness: {social: (1 + trust) / (1 - trust)}
  source: after Agrawal et al.
