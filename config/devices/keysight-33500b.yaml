# A Keysight 33500B that can play arbitrary waveforms, over its LAN port. It carries no amplifier limits:
# add yours in a profile that starts with `base: keysight-33500b`.
name: keysight-33500b
sample_rate: 125 MHz         # --sample-rate overrides it; the memory lasts 8 ms at this rate
phase_bits: 32
amplitude_bits: 15           # a 16-bit converter, less the sign
awg:
  driver: keysight-33500b
  memory: 1000000            # samples, without the memory option
  max_rate: 250 MHz          # 160 MHz on a 3351xB
markers: {m0: 0}             # played on the other channel
