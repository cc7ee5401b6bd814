# What was run. This file is a config too, and needs only its folder.
format: 1
facbench: "1.0.0"
gsl: "2.7.1"
name: large
seed: 1
samples: 100001
mechanisms:
  - name: zhao-leftmost
    label: zhao-leftmost
baseline: zhao-leftmost
variants: [max]
objectives: [social]
scenarios:
  - name: default
    agents:
      count: 3
      positions:
        distribution: integer
        min: 0
        max: 3
      approvals:
        f1: 1
        f2: 1
        both: 1
    candidates:
      at: [0, 1, 3]
output:
  samples: false
  formats: [pdf, png]
