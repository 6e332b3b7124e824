#include "tests.h"

#include <stdio.h>

static unsigned passed;

void run_test(void (*test)(void), const char *name) {
    bench_test = name;
    bench_power_up(&dds_ad9959, &model_ad9959);
    bench_hello(BENCH_SESSION);
    bench_begin(CARRIER, 0, FOR_EVER);
    test();
    passed++;
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    test_golden(arguments[1]);
    test_frames();
    test_sessions();
    test_code();
    test_safety();
    test_drivers();
    printf("%u C tests passed\n", passed);
    return 0;
}
