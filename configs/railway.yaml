# Agents and sites from data files. The railway is made up, with a row for each platform.
# `facbench check configs/railway.yaml` says what is read.
name: railway
samples: 5000
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  # Passengers: rows are drawn with replacement, by weight, and each brings its class.
  - name: passengers
    agents:
      count: [11, 101]
      file: railway.csv
      column: km
      weight: passengers
      where: {line: [Coast, Branch]}   # a list means any of these
      missing: skip                    # Damson's km is NA
      missing_values: [-99]            # and nobody counted at Fir
      approves: {column: wants, f1: clinic, f2: [library, school], both: any}
    candidates:
      file: railway.csv
      column: km
      where: {line: [Coast, Branch]}
      missing: skip
      distinct: true                   # a station with two platforms is one site

  # Without `count`, every instance has each row once. Without `approves`, classes are drawn.
  - name: platforms
    agents:
      file: railway.csv
      column: km
      where: {line: Coast}
      missing: skip
      approvals: {f1: 2, f2: 2, both: 1}
    candidates:
      file: railway-plots.csv
      header: false                    # so columns are numbers, from 1
      column: 1
      where: {2: open}
