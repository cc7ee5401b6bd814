# What was run. This file is a config too, and needs only its folder.
format: 1
facbench: "1.0.0"
gsl: "2.7.1"
name: baseline
seed: 1
samples: 2000
mechanisms:
  - name: conditional-median
    label: conditional-median
  - name: conditional-quantile
    label: "conditional-quantile:threshold=0.7,quantile=0.3"
    threshold: 0.7
    quantile: 0.3
  - name: zhao-median
    label: zhao-median
  - name: zhao-leftmost
    label: zhao-leftmost
  - name: majority-median
    label: majority-median
  - name: random-dictator
    label: random-dictator
  - name: optimal
    label: optimal
    variant: max
    objective: social
baseline: conditional-median
variants: [max, sum]
objectives: [social, max]
scenarios:
  - name: ties
    agents:
      count: [3, 12]
      positions:
        distribution: integer
        min: 0
        max: 8
      approvals:
        f1: 1
        f2: 1
        both: 1
    candidates:
      count: 4
      positions:
        distribution: integer
        min: 0
        max: 8
output:
  samples: false
  formats: [pdf, png]
