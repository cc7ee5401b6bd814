# The experiments of paper.tex, whose first lines give the commands.
samples: 2000
mechanisms:
  - conditional-median
  - {name: wide-median, tex_label: '$\mathcal{W}$ (wide median)'}
  - zhao-median
  - zhao-leftmost
  - random-dictator
  - {name: conditional-quantile, label: conditional, quantile: [0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9]}
variants: [max]
objectives: [social, max]
scenarios:
  - name: uniform
    agents: {count: [5, 10, 20, 50, 100], positions: uniform}
    candidates: {count: 10, positions: uniform}
output: {formats: []}
figures:
  - kind: parameter
    point: 2
    mechanisms: [conditional, wide-median, zhao-median]
    out: parameter.tex
  - kind: sweep
    mechanisms: &six
      [conditional-median, wide-median, zhao-median, zhao-leftmost, random-dictator,
       "conditional:quantile=0.25"]
    out: agents.tex
  - {kind: cdf, point: 2, mechanisms: *six, out: distribution.tex}
  - {kind: worst, mechanisms: [conditional-median], out: instance.tex}
  - {kind: table, point: 2, mechanisms: *six, statistic: mean, intervals: true, out: table.tex}
