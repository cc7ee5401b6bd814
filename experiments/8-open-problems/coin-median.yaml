# wide-median, but a fair coin chooses between two quantiles.
name: coin-median
cases:
  - if: size(only_major) >= size(both)
    lottery:
      - chance: 1/2
        place:
          - major near quantile(only_major, 3/8)
          - minor near median(only_minor + both)
      - chance: 1/2
        place:
          - major near quantile(only_major, 5/8)
          - minor near median(only_minor + both)
  - lottery:
      - chance: 1/2
        place:
          - major near quantile(only_major + both, 3/8)
          - minor near quantile(only_major + both, 3/8)
      - chance: 1/2
        place:
          - major near quantile(only_major + both, 5/8)
          - minor near quantile(only_major + both, 5/8)
