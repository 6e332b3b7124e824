base: phase-only
sample_rate: 250 MSa/s
min_segment: 0 s
amplitude_bits: 15
awg: {driver: keysight-33500b, memory: 1000000, max_rate: 250 MHz}
