samples: 6
variants: [max]
objectives: [social]
mechanisms: [{name: command, run: [python3, first_two.py], label: First two}]
scenarios: [{agents: {count: 3, positions: uniform}, candidates: {count: 4, positions: uniform}}]
