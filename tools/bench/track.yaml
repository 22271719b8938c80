# The headline workload. The benchmark adds a SHARAD track, and the file of the Langlais field.
version: 1
radar: { instrument: marsis-4, altitude: 300 km }
ionosphere:
  layers: [{ model: mars }]
noise: { model: galactic }
