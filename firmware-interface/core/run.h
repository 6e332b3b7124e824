/* One run, from `begin` to DONE or FAULT: it keeps the step timer fed, and enforces the rules on what may play. */
#ifndef SPINSEQ_RUN_H
#define SPINSEQ_RUN_H

#include "spinseq.h"
#include "spinseq.pb.h"

void run_init(const struct spinseq_board *board);

/* The commands. Each does what the protocol asks of it in the present state. */
void run_begin(const spinseq_Begin *begin);
void run_append(const uint8_t *bytes, uint32_t count);
void run_start(void);
void run_abort(void);

/* Ends a run that is loading or running; does nothing in other states. */
void run_fail(spinseq_Fault fault);

/* Notes how far the steps have got, and ends the run if they have halted or a trigger is overdue. */
void run_follow(void);

/* Queues some more steps. */
enum spinseq_activity run_feed(void);

spinseq_State run_state(void);
uint32_t run_credit(void);

/* Fills in all but `ack`. */
void run_report(spinseq_Status *status);

#endif
