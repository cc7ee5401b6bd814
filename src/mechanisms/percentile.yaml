name: percentile
summary: the j-th of K facilities goes near quantile (2j-1)/(2K) of everyone
cases:
  - place:
      - each near quantile(everyone, (2*j - 1) / (2*facilities))
claims:
  - {facilities: any, placements: [shared, anywhere], variants: any, truthful: true}
