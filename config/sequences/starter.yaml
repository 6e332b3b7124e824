# A spinseq sequence. Every physical quantity has a unit.
#   spinseq check FILE                  the timeline and each gate's error
#   spinseq run FILE                    a dry run on the simulator
#   spinseq report FILE -o page.html    plots
#   spinseq run FILE --port PORT        the real thing
format: 1
name: starter
# device: ad9959          # a built-in profile or a file of yours; spinseq init --list names them

drive:
  carrier: 10 MHz         # the spin's resonance
  rabi: 25 kHz            # the nutation rate at full amplitude; or t90: 10 us

parameters:
  tau: 100 us             # try --set tau=150us

# What the simulator holds, where it differs from what the gates are solved for.
sample:
  detuning: 1 kHz

# Uncomment to play the steps once for each value.
# sweep:
#   tau: {from: 0 us, to: 1 ms, points: 21}

steps:
  - gate: h               # i x y z h s sdg t tdg sx sxdg; also rotate, u and su2
  - delay: tau
  - gate: h
