base: ad9959
sample_rate: 125 MHz
limits: {max_duty: 10 %, duty_window: 1 s}
amplifier: {line: 0, lead: 1 us}
markers: {a: {line: 1, latency: 1 ns}}
amplitude_table: [{amplitude: 1, rabi: 1 kHz}]
