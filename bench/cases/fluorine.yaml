# A 90 degree rotation about x over the whole 19F band at 565 MHz: 212 ppm, or 7.7 times the Rabi rate.
# The band and the worst error are those of a published optimal-control pulse that lasts 1000 us
# (pulse_19F_90x_0_15625_1000_100_0 in github.com/chriswaudby/pp).
#   spinseq check bench/cases/fluorine.yaml           searches for 10 to 20 s on two cores
#   spinseq export bench/cases/fluorine.yaml --step 0 --format bruker -o fluorine-90
name: fluorine
device: phase-only-2us.yaml
drive:
  carrier: 564.77 MHz
  rabi: 15625 Hz                # a hard 90 degree pulse lasts 16 us
steps:
  - gate: sx
    robust: {detuning: 59866 Hz, infidelity: 1.62e-3}
