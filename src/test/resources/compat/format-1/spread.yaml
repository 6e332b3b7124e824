drive: {carrier: 10 MHz, rabi: 25 kHz}
sample: {t1: 1 s, detuning: 1 kHz, coupling: 0.9, detuning_spread: {uniform: 50 Hz}}
steps: [{gate: x, robust: {amplitude: 1 %}}, {pulse: {duration: 1 us}}, {barrier: true}]
