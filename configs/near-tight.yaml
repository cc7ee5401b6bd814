# Noise around the instance on which Conditional-Median's social ratio is nearly 11.
seed: 42
samples: 2000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - name: near-tight
    around: instances/example-2-3.yaml
    noise: [0, 1e-7, 1e-6, 1e-5, 0.001, 0.1]   # sd of normal noise on every agent's position
