# An AD9910 clocked at 1 GHz. It carries no amplifier limits:
# add yours in a profile that starts with `base: ad9910`.
name: ad9910
tick: 4 ns                   # the chip's SYNC_CLK, on which updates land
min_segment: 1.5 us          # writing a profile register takes at least 1.15 us
phase_bits: 16
amplitude_bits: 14
dds: {clock: 1 GHz, frequency_bits: 32}
markers: {m0: 0, m1: 1, m2: 2, m3: 3}
