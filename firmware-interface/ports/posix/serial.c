/* The serial port and the wall clock. */
#include "posix.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/select.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define NANOSECONDS_PER_TICK 8u

static int port = -1;
static bool lost;

static speed_t speed_of(unsigned long baud) {
    static const struct {
        unsigned long baud;
        speed_t speed;
    } rates[] = {{9600, B9600},       {19200, B19200},     {38400, B38400},    {57600, B57600},
                 {115200, B115200},   {230400, B230400},   {460800, B460800},  {921600, B921600},
                 {1000000, B1000000}, {2000000, B2000000}, {3000000, B3000000}};

    for (size_t i = 0; i < sizeof rates / sizeof rates[0]; i++) {
        if (rates[i].baud == baud) {
            return rates[i].speed;
        }
    }
    return B0;
}

bool serial_knows(unsigned long baud) {
    return speed_of(baud) != B0;
}

static bool refuse(const char *path, const char *reason) {
    fprintf(stderr, "cannot open the port %s: %s\n", path, reason);
    return false;
}

bool serial_open(const char *path, unsigned long baud) {
    struct termios settings;

    port = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (port < 0) {
        return refuse(path, strerror(errno));
    }
    if (tcgetattr(port, &settings) != 0) {
        return refuse(path, "it is not a serial port");
    }
    if (flock(port, LOCK_EX | LOCK_NB) != 0) {
        return refuse(path, "another program is using it");
    }
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)IXOFF;
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    if (cfsetspeed(&settings, speed_of(baud)) != 0 || tcsetattr(port, TCSANOW, &settings) != 0) {
        return refuse(path, strerror(errno));
    }
    return true;
}

static size_t moved(ssize_t result) {
    if (result > 0) {
        return (size_t)result;
    }
    lost |= result == 0 || (errno != EAGAIN && errno != EINTR);
    return 0;
}

size_t port_read(uint8_t *bytes, size_t capacity) {
    return moved(read(port, bytes, capacity));
}

size_t port_write(const uint8_t *bytes, size_t count) {
    return moved(write(port, bytes, count));
}

bool serial_wait(uint64_t ticks) {
    if (ticks > 0 && !lost) {
        struct timespec timeout = {.tv_sec = (time_t)(ticks / TICKS_PER_SECOND),
                                   .tv_nsec = (long)(ticks % TICKS_PER_SECOND * NANOSECONDS_PER_TICK)};
        fd_set readable;

        FD_ZERO(&readable);
        FD_SET(port, &readable);
        pselect(port + 1, &readable, NULL, NULL, &timeout, NULL);
    }
    return !lost;
}

uint64_t port_now(void) {
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * TICKS_PER_SECOND + (uint64_t)now.tv_nsec / NANOSECONDS_PER_TICK;
}
