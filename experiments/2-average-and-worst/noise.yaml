# Noise around Example 2.3, for two values of its epsilon.
samples: 2000
mechanisms: conditional-median
variants: max
objectives: social
scenarios:
  - name: epsilon-1e-6
    around: ../../configs/instances/example-2-3.yaml
    noise: [1e-8, 1e-7, 3e-7, 5e-7, 7e-7, 1e-6, 1.5e-6, 3e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1]
  - name: epsilon-1e-3
    around: wide-example.yaml
    noise: [1e-8, 1e-6, 1e-5, 1e-4, 3e-4, 5e-4, 7e-4, 1e-3, 1.5e-3, 3e-3, 1e-2, 0.1]
