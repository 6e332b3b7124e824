# T2 from a Hahn echo: the 180° pulse undoes the dephasing in an uneven field,
# so the echo's height is exp(-2 tau / T2) although the FID is gone in 5 ms.
#
#   spinseq run config/sequences/hahn-echo.yaml -o echo.csv
name: Hahn echo
drive: {carrier: 20 MHz, t90: 5 us}
sweep:
  tau: {from: 5 ms, to: 50 ms, points: 10}
scans: {count: 4, delay: 2 s}
sample:
  t1: 400 ms
  t2: 60 ms
  detuning_spread: {gaussian: 100 Hz}
steps:
  - pulse: {duration: t90, phase: y}
  - spacing: tau                         # from centre to centre
  # EXORCYCLE keeps only what this pulse has refocused, even if it is not quite 180°.
  - pulse: {duration: t180, phase: [x, y, -x, -y]}
  - spacing: tau
  - acquire: {duration: 8 ms, points: 64, phase: [x, -x]}    # the echo peaks at sample 32
