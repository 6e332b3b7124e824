# T1 by inversion recovery: each scan gives 1 - 2 exp(-tau / T1), which passes
# through zero at T1 ln 2.
#
#   spinseq run config/sequences/inversion-recovery.yaml -o t1.csv
name: inversion recovery
drive: {carrier: 400.13 MHz, t90: 10 us}
sweep:
  tau: {from: 10 ms, to: 5 s, points: 12, scale: log}
scans: {count: 2, delay: 5 s}
sample: {t1: 800 ms, t2: 100 ms, coupling: 0.97}    # the pulses are 3 % too weak
steps:
  - gate: x
    method: bb1                          # inverts fully all the same
    phase: [x, -x]                       # cancels whatever it leaves in the plane
  - delay: tau
  - pulse: {duration: t90, phase: y}
  - delay: 20 us
  - acquire: 100 us
