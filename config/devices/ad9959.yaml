# One channel of an AD9959 clocked at 500 MHz. It carries no amplifier limits:
# add yours in a profile that starts with `base: ad9959`.
name: ad9959
tick: 8 ns                   # the chip's SYNC_CLK, on which updates land
min_segment: 4 us            # the time to load the next segment's words over SPI
phase_bits: 14
amplitude_bits: 10
dds: {clock: 500 MHz, frequency_bits: 32}
markers: {m0: 0, m1: 1, m2: 2, m3: 3}
