# T2 in one shot: a train of echoes whose heights fall as exp(-t / T2).
#
#   spinseq run config/sequences/cpmg.yaml -o cpmg.csv
#
# The 180° pulses are about the axis on which the spins lie (Meiboom and Gill),
# so errors in their angle cancel on every second echo and never build up.
name: CPMG
drive: {carrier: 20 MHz, t90: 5 us}
parameters:
  echoes: 200
  te: 1 ms                               # from one echo to the next
  spins: 1000
sample:
  t1: 400 ms
  t2: 100 ms
  detuning_spread: {gaussian: 500 Hz}
  coupling_spread: {gaussian: 3 %}       # the coil's field is uneven too
  members: spins
steps:
  - pulse: {duration: t90, phase: y}
  - delay: te / 2 - t180 / 2 - 2 * t90 / pi    # a 90° pulse dephases like 2/π of its length
  - repeat: echoes                       # the device runs the loop itself
    steps:
      - pulse: {duration: t180, phase: x}
      - delay: te / 2 - t180 / 2
      - acquire: 20 us                   # one sample, at the top of the echo
      - delay: te / 2 - t180 / 2 - 20 us
