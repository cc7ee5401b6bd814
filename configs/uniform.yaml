# Start here:  facbench run configs/uniform.yaml
# Agents and sites are uniform on [0, 1], and the number of agents grows from 5 to 200.
name: uniform        # results go to results/uniform
seed: 42             # the same seed always gives the same instances
samples: 10000       # instances for each point of the sweep

mechanisms:          # `facbench list` shows them all; the first is the baseline
  - conditional-median
  - zhao-median
  - zhao-leftmost
  - random-dictator

variants: [max, sum]        # an agent pays for her farthest facility, or for all she approves
objectives: [social, max]   # the sum of the agents' costs, or the largest

scenarios:
  - name: uniform
    agents:
      count: [5, 10, 20, 50, 100, 200]   # a list in place of a number is a sweep
      positions: {distribution: uniform, min: 0, max: 1}
      approvals: {f1: 1, f2: 1, both: 1}   # weights of the three classes
    candidates:
      count: 10
      positions: {distribution: uniform, min: 0, max: 1}

expect:              # the run exits 1 if a figure is above its limit
  - {mechanism: conditional-median, variant: max, objective: social, mean: 1.5}

output:
  samples: false     # true also writes every single ratio to samples.csv
  formats: [pdf, png]
