# Built-in objectives beside one of your own. On sites, every objective has an exact optimum.
facilities: 1
mechanisms: [median, left-right-middle]
variants: [max]
objectives:
  - norm-2
  - gini
  - {name: nash, maximise: geomean(1 - cost)}
scenarios:
  - name: grid
    agents: {count: [5, 20, 80], positions: uniform}
    candidates: {count: 21, grid: {min: 0, max: 1}}
