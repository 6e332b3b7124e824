$schema: ../../../../../../config/schema/device.schema.json
format: 1
name: probe
tick: 8 ns
min_segment: 4 us
phase_bits: 14
amplitude_bits: 10
dds: {clock: 500 MHz, frequency_bits: 32, makes_carrier: false}
phase_sense: inverted
local_oscillator: 600 MHz
multiplier: 2
amplitude_table:
  - {amplitude: 0.5, rabi: 20 kHz}
  - {amplitude: 1, rabi: 30 kHz}
limits:
  max_offset: 1 MHz
  max_pulse: 10 ms
  max_duty: 10 %
  duty_window: 100 ms
  max_amplitude: 0.9
  min_carrier: 390 MHz
  max_carrier: 410 MHz
amplifier: {line: 0, lead: 2 us, lag: 1 us}
receiver: {line: 1, latency: 3 us, dead_time: 5 us}
markers:
  scope: 2
  laser: {line: 3, latency: 700 ns}
any_marker: true
