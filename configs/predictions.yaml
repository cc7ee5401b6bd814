# A prediction of the optimal point, off by a multiple of the optimal max cost.
facilities: 1
placement: anywhere
mechanisms:
  - median
  - {name: hedged-prediction, hedge: [0, 0.125, 0.25, 0.375, 0.5]}
variants: [max]
objectives: [max]
scenarios:
  - name: predicted
    agents: {count: 5, positions: uniform}
    prediction: {error: {from: 0, to: 1.5, step: 0.25}}
figures:
  - {kind: sweep, statistic: max, x: prediction.error, out: error.pdf,
     mechanisms: ["hedged-prediction:hedge=0", "hedged-prediction:hedge=0.25", "hedged-prediction:hedge=0.5"]}
  - {kind: tradeoff, out: tradeoff.pdf}
