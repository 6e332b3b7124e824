/* The segment table, digit for digit as the Java simulator writes it. */
#include "posix.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEADER "step,start_s,duration_s,amplitude,phase_rad,offset_hz,markers\n"
#define DIGITS 17
#define LOWEST_PLAIN_EXPONENT (-6)
#define FULL_SCALE 1023.0
#define HERTZ_PER_WORD (500e6 / 4294967296.0)
#define RADIANS_PER_WORD (2 * M_PI / 4294967296.0)

static const char *name;
static FILE *file;
static uint32_t recorded_session;
static uint64_t start_tick;
static bool failed;

static bool fail(void) {
    if (!failed) {
        fprintf(stderr, "cannot write the record %s: %s\n", name, strerror(errno));
    }
    failed = true;
    return false;
}

bool record_open(const char *path) {
    if (file != NULL) {
        fclose(file);
    }
    name = path;
    start_tick = 0;
    failed = false;
    file = fopen(path, "w");
    if (file == NULL) {
        return fail();
    }
    fputs(HEADER, file);
    return record_flush();
}

void record_begin_run(uint32_t session) {
    if (name != NULL && session != recorded_session) {
        recorded_session = session;
        record_open(name);
    }
}

static void trim_zeros(char *decimal) {
    char *end = decimal + strlen(decimal);

    while (end[-1] == '0') {
        end--;
    }
    end[end[-1] == '.' ? -1 : 0] = '\0';
}

/* Writes a comma and 17 significant digits. The values here are below 1e16, so both forms have a decimal point. */
static void write_number(double value) {
    char text[48];

    snprintf(text, sizeof text, "%.*e", DIGITS - 1, value);
    char *mark = strchr(text, 'e');
    int exponent = atoi(mark + 1);
    if (exponent < LOWEST_PLAIN_EXPONENT) {
        *mark = '\0';
        trim_zeros(text);
        fprintf(file, ",%se%d", text, exponent);
    } else {
        snprintf(text, sizeof text, "%.*f", DIGITS - 1 - exponent, value);
        trim_zeros(text);
        fprintf(file, ",%s", text);
    }
}

void record_add(const struct row *row) {
    if (file == NULL) {
        return;
    }
    write_number((double)start_tick / TICKS_PER_SECOND);
    write_number((double)row->ticks / TICKS_PER_SECOND);
    write_number(row->amplitude / FULL_SCALE);
    write_number(row->amplitude == 0 ? 0 : row->phase * RADIANS_PER_WORD);
    write_number((int32_t)row->offset * HERTZ_PER_WORD);
    fprintf(file, ",%" PRIu32 "\n", row->lines);
    start_tick += row->ticks;
}

bool record_flush(void) {
    if (file != NULL && (fflush(file) != 0 || ferror(file))) {
        return fail();
    }
    return !failed;
}
