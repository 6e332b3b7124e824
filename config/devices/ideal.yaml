# A device with no rounding that matters and no limits, for dry runs and for exact tables.
name: ideal
tick: 1 ps
phase_bits: 64
amplitude_bits: 52
dds: {clock: 1 THz, frequency_bits: 64, makes_carrier: false}
any_marker: true
