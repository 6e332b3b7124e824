#ifndef SPINSEQ_FUZZ_H
#define SPINSEQ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

/* libFuzzer's entry point. */
int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

#endif
