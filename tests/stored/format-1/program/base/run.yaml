# What was run. This file is a config too, and needs only its folder.
format: 1
facbench: "1.0.0"
gsl: "2.7.1"
name: config
seed: 1
samples: 6
mechanisms:
  - name: command
    label: "First two"
    run: [python3, first_two.py]
    timeout: 10
    directory: "/srv/project"
    digest: "72df57ddfbd70483"
baseline: "First two"
variants: [max]
objectives: [social]
scenarios:
  - name: default
    agents:
      count: 3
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
  samples: false
  formats: [pdf, png]
