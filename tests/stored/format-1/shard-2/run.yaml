# What was run. This file is a config too, and needs only its folder.
format: 1
facbench: "1.0.0"
gsl: "2.7.1"
shard: "2/2"
name: stored
seed: 3
samples: 8
mechanisms:
  - name: conditional-median
    label: conditional-median
  - name: conditional-quantile
    label: "=Tuned, é"
    threshold: 0.7
    quantile: 0.5
  - name: random-dictator
    label: random-dictator
baseline: conditional-median
variants: [max]
objectives: [social, top-2]
scenarios:
  - name: valley
    agents:
      count: [2, 4, 8]
      positions:
        distribution: empirical
        file: inputs/0a990aaa00b58d15.csv
        column: position
        jitter: 1
      approvals:
        f1: 1
        f2: 1
        both: 1
    candidates:
      file: inputs/0a990aaa00b58d15.csv
      column: position
  - name: noisy
    around: inputs/7334ddf00415e566.yaml
    noise: 0.5
expect:
  - mechanism: conditional-median
    max: 11
output:
  samples: true
  formats: [pdf, png]
data:
  - file: towns.csv
    column: km
    digest: "0a990aaa00b58d15"
    copy: inputs/0a990aaa00b58d15.csv
  - file: example-2-5.yaml
    digest: "7334ddf00415e566"
    copy: inputs/7334ddf00415e566.yaml
