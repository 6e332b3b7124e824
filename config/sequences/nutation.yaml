# Calibrates the pulse length: the signal follows sin(2π × rabi × length), and
# its first zero is the 180° pulse. This probe is weaker than the drive section
# supposes, so the zero comes at 25 us, not 20 us: set t90 to 12.5 us.
#
#   spinseq run config/sequences/nutation.yaml -o nutation.csv
name: nutation
drive: {carrier: 400.13 MHz, t90: 10 us}
sweep:
  length: {from: 5 us, to: 150 us, points: 30}
scans: {count: 1, delay: 5 s}
sample:
  coupling: 0.8
  coupling_spread: {gaussian: 4 %}       # an uneven field damps the later cycles
steps:
  - pulse: {duration: length, phase: y}
  - delay: 20 us
  - acquire: 100 us
