# Two atoms share one microwave drive, but one sits where the field is stronger.
# That alone is enough to address them: one pulse gives each a gate of its own.
#
#   spinseq run config/sequences/two-atoms.yaml
#
# The near atom ends in |1⟩, at -z, and the far one at +x.
name: two atoms
drive: {carrier: 6.834682611 GHz, rabi: 25 kHz}    # the clock transition of ⁸⁷Rb
spins:
  - {name: near, coupling: 1.5}
  - {name: far, coupling: 0.5}
steps:
  - targets: {near: {gate: x}, far: {gate: i}}     # the far atom comes back to where it was
  - delay: 10 us
  - targets: {near: {gate: i}, far: {gate: h}}
