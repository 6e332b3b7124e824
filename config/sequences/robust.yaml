# Gates that stay right when the RF amplitude or the spin's frequency is off.
#   spinseq check config/sequences/robust.yaml        shows each gate's worst error over its ranges
#   spinseq run config/sequences/robust.yaml
# The first run searches for a second or two; later ones read the pulses from the cache.
name: robust
drive:
  carrier: 10 MHz
  rabi: 25 kHz
sample: {coupling: 0.92, detuning: 2 kHz}   # the simulated spin is not the one that the drive describes
steps:
  # 62 us, where Knill's composite pulse takes 100 us for the same worst error.
  - gate: x
    robust: {amplitude: 10 %, detuning: 2.5 kHz, infidelity: 4.86e-3}
  # With a duration, the pulse of that length with the least worst error. It must still meet the tolerance.
  - gate: z
    robust: {amplitude: 10 %, detuning: 2.5 kHz, infidelity: 1e-3}
    duration: 100 us
