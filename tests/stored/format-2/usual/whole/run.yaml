# What was run. This file is a config too, and needs only its folder.
format: 2
facbench: "1.0.0"
gsl: "2.7.1"
name: usual
seed: 1
samples: 12
mechanisms:
  - name: median
    label: median
  - name: random-dictator
    label: random-dictator
baseline: median
variants: [min]
objectives: [social]
scenarios:
  - name: s
    agents:
      count: 5
      positions:
        distribution: uniform
        min: 0
        max: 1
      approvals:
        f1: 1
        f2: 1
        both: 1
    candidates:
      count: 4
      positions:
        distribution: uniform
        min: 0
        max: 1
output:
  samples: true
  formats: [pdf, png]
