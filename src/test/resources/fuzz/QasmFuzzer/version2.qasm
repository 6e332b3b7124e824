OPENQASM 2.0;
include "qelib1.inc";
opaque delay(t) a;
gate turn(a, b) r { u3(a / 2, -b, 2^0.5) r; barrier r; rz(sin(a)) r; }
qreg q[1];
creg c[1];
turn(pi, 1.5e-1) q[0]; // a comment
delay(20) q;
measure q[0] -> c[0];
