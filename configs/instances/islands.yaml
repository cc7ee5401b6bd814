# The towns of some made-up islands, each of which can have one of three facilities.
space: globe
facilities: 3
agents: {file: ../islands.csv, column: [latitude, longitude], weight: residents, name: town}
candidates: {file: ../islands.csv, column: [latitude, longitude]}
