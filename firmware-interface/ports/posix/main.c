#include "posix.h"

#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXIT_BAD_INPUT 2
#define EXIT_PORT_FAILED 4
#define EXIT_BY_SIGNAL 128

static const char usage[] =
    "Usage: spinseq-posix --port PORT [--record FILE] [--baud N] [--real-time] [--no-trigger]\n"
    "Serves an ad9959 device on a serial port until stopped, and prints 'ready' once it listens.\n"
    "  --port PORT    the serial port or pty\n"
    "  --record FILE  write what is played as a segment table\n"
    "  --baud N       a standard rate from 9600 to 3000000 (default: 921600)\n"
    "  --real-time    let every segment last its real time (default: the clock is virtual)\n"
    "  --no-trigger   let every wait for a trigger time out (default: triggers come at once)\n";

static const struct spinseq_board board = {
    .dds = &dds_ad9959,
    .firmware = "spinseq-posix 1",
    .max_pulse_ticks = SPINSEQ_MAX_PULSE_TICKS,
    .min_ticks = 500,
    .window_bytes = 2048,
    .lines = 4,
    .trigger = true,
};

struct settings {
    const char *port;
    const char *record;
    unsigned long baud;
    bool real_time;
    bool triggers_come;
};

static volatile sig_atomic_t stop_signal;

static void on_signal(int number) {
    stop_signal = number;
}

static void refuse(const char *problem, const char *value) {
    fprintf(stderr, "%s%s\n%s", problem, value, usage);
    exit(EXIT_BAD_INPUT);
}

/* Within a word such as -xy, optind has not yet moved on. */
static const char *word_of_option(char **arguments) {
    static char letter[] = "-?";

    letter[1] = (char)optopt;
    return strncmp(arguments[optind - 1], "--", 2) == 0 ? arguments[optind - 1] : letter;
}

static struct settings parse(int count, char **arguments) {
    static const struct option options[] = {
        {"port", required_argument, NULL, 'p'},
        {"record", required_argument, NULL, 'r'},
        {"baud", required_argument, NULL, 'b'},
        {"real-time", no_argument, NULL, 's'},
        {"no-trigger", no_argument, NULL, 't'},
        {"help", no_argument, NULL, 'h'},
        {NULL, 0, NULL, 0},
    };
    struct settings settings = {.baud = 921600, .triggers_come = true};
    char *end;

    for (int option; (option = getopt_long(count, arguments, ":h", options, NULL)) != -1;) {
        switch (option) {
        case 'p':
            settings.port = optarg;
            break;
        case 'r':
            settings.record = optarg;
            break;
        case 'b':
            settings.baud = strtoul(optarg, &end, 10);
            if (*end != '\0' || !serial_knows(settings.baud)) {
                refuse("--baud is not a standard rate: ", optarg);
            }
            break;
        case 's':
            settings.real_time = true;
            break;
        case 't':
            settings.triggers_come = false;
            break;
        case 'h':
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        case ':':
            refuse("a value must follow ", arguments[optind - 1]);
            break;
        default:
            refuse("unknown option: ", word_of_option(arguments));
        }
    }
    if (optind < count) {
        refuse("unexpected argument: ", arguments[optind]);
    }
    if (settings.port == NULL) {
        refuse("--port is missing", "");
    }
    return settings;
}

int main(int count, char **arguments) {
    const struct settings settings = parse(count, arguments);

    /* The port first, so that a mistake in it costs no earlier record. */
    if (!serial_open(settings.port, settings.baud)) {
        return EXIT_PORT_FAILED;
    }
    if (settings.record != NULL && !record_open(settings.record)) {
        return EXIT_BAD_INPUT;
    }
    signal(SIGINT, on_signal);
    signal(SIGTERM, on_signal);
    signal(SIGPIPE, SIG_IGN);
    steps_init(settings.real_time, settings.triggers_come);
    spinseq_init(&board);
    printf("ready: %s on %s\n", board.dds->name, settings.port);
    fflush(stdout);

    while (stop_signal == 0 && serial_wait(steps_settle(spinseq_poll()))) {
    }
    spinseq_abort();
    if (stop_signal != 0) {
        return EXIT_BY_SIGNAL + stop_signal;
    }
    fprintf(stderr, "the port %s has gone\n", settings.port);
    return EXIT_PORT_FAILED;
}
