include "stdgates.inc";
/* a comment */
gate echo(t) a { x a; delay[t * 1us] a; gphase(π); U(3/2, τ, 2**-1) a; }
gate twice a { echo(1) a; echo(2) a; }
qubit[1] q;
bit[2] c;
reset q;
twice q;
delay[100ns + 4dt] q;
c[1] = measure q[0];
