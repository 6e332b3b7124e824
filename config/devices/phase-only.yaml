# A phase shifter and an RF switch after a fixed source. With no `dds` it cannot
# offset its frequency, so gates become steps of phase. Copy it to describe your own board.
name: phase-only
tick: 1 us
min_segment: 1 us
phase_bits: 14
amplitude_bits: 1            # on or off
markers: {m0: 0, m1: 1, m2: 2, m3: 3}
