# Two identical facilities on any nodes of a road network.
space: {graph: roads.csv}
variants: [min]
mechanisms: [random-dictator, "optimal:variant=min"]
samples: 2000
scenarios:
  - name: roads
    agents: {count: [3, 10, 30], positions: uniform, approvals: {both: 1}}
