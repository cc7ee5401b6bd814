name: percentile
summary: the j-th of K facilities goes near quantile (2j-1)/(2K) of everyone
cases:
  - if: facilities == 1
    place:
      - f1 near quantile(everyone, 1/2)
  - if: facilities == 2
    place:
      - f1 near quantile(everyone, 1/4)
      - f2 near quantile(everyone, 3/4)
  - if: facilities == 3
    place:
      - f1 near quantile(everyone, 1/6)
      - f2 near quantile(everyone, 3/6)
      - f3 near quantile(everyone, 5/6)
  - if: facilities == 4
    place:
      - f1 near quantile(everyone, 1/8)
      - f2 near quantile(everyone, 3/8)
      - f3 near quantile(everyone, 5/8)
      - f4 near quantile(everyone, 7/8)
  - if: facilities == 5
    place:
      - f1 near quantile(everyone, 1/10)
      - f2 near quantile(everyone, 3/10)
      - f3 near quantile(everyone, 5/10)
      - f4 near quantile(everyone, 7/10)
      - f5 near quantile(everyone, 9/10)
  - if: facilities == 6
    place:
      - f1 near quantile(everyone, 1/12)
      - f2 near quantile(everyone, 3/12)
      - f3 near quantile(everyone, 5/12)
      - f4 near quantile(everyone, 7/12)
      - f5 near quantile(everyone, 9/12)
      - f6 near quantile(everyone, 11/12)
  - if: facilities == 7
    place:
      - f1 near quantile(everyone, 1/14)
      - f2 near quantile(everyone, 3/14)
      - f3 near quantile(everyone, 5/14)
      - f4 near quantile(everyone, 7/14)
      - f5 near quantile(everyone, 9/14)
      - f6 near quantile(everyone, 11/14)
      - f7 near quantile(everyone, 13/14)
  - if: facilities == 8
    place:
      - f1 near quantile(everyone, 1/16)
      - f2 near quantile(everyone, 3/16)
      - f3 near quantile(everyone, 5/16)
      - f4 near quantile(everyone, 7/16)
      - f5 near quantile(everyone, 9/16)
      - f6 near quantile(everyone, 11/16)
      - f7 near quantile(everyone, 13/16)
      - f8 near quantile(everyone, 15/16)
claims:
  - {facilities: any, placements: [shared, anywhere], variants: any, truthful: true}
