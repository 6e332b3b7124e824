# A console that sets a new phase every 2 us, at one amplitude.
name: phase-only-2us
tick: 2 us
phase_bits: 14
amplitude_bits: 1
