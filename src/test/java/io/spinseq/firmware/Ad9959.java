package io.spinseq.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** An AD9959 as a bank of registers behind a serial port. It shares nothing with the firmware. */
final class Ad9959 {
    private static final int CSR = 0;
    private static final int FR1 = 1;
    private static final int FR2 = 2;
    private static final int CFR = 3;
    private static final int CFTW = 4;
    private static final int CPOW = 5;
    private static final int ACR = 6;
    private static final int[] BYTES = {1, 3, 2, 3, 4, 2, 3};
    private static final int[] DEFAULTS = {0xF0, 0, 0, 0x302, 0, 0, 0};
    private static final int CHANNELS = 4;

    private final int[][] written = new int[CHANNELS][];
    private final int[][] active = new int[CHANNELS][];
    private int address;
    private int value;
    private int bytesDue;
    private boolean phaseWritten;

    Ad9959() {
        reset();
    }

    void reset() {
        Arrays.setAll(written, channel -> DEFAULTS.clone());
        Arrays.setAll(active, channel -> DEFAULTS.clone());
        restartSerialPort();
    }

    void restartSerialPort() {
        bytesDue = 0;
        phaseWritten = false;
    }

    void receive(byte next) {
        if (bytesDue == 0) {
            assertThat((int) next).as("the address of a write").isBetween(CSR, ACR);
            address = next;
            bytesDue = BYTES[address];
            value = 0;
            return;
        }
        value = value << 8 | (next & 0xFF);
        if (--bytesDue == 0) {
            int selected = address < CFR ? 0xF : written[0][CSR] >> 4;
            for (int channel = 0; channel < CHANNELS; channel++) {
                if ((selected >> channel & 1) == 1) {
                    written[channel][address] = value;
                }
            }
            phaseWritten |= address == CPOW;
        }
    }

    /** Makes the written registers active, and returns whether the phase word was among them. */
    boolean update() {
        Arrays.setAll(active, channel -> written[channel].clone());
        int[] first = active[0];
        boolean plainTone = bytesDue == 0
                && (first[CSR] & 0x0D) == 0 // one data line, top bit first
                && first[FR1] == (1 << 23 | 4 << 18) // 125 MHz × 4, in the VCO's upper range
                && first[FR2] == 0
                && (first[CFR] & ~0x04) == 0x320 // full current and matched delays
                && first[CPOW] >> 14 == 0
                && (first[ACR] & ~0x3FF) == 0x1000;
        if (!plainTone || amplitude(1) + amplitude(2) + amplitude(3) != 0) {
            throw new AssertionError("not one plain tone at 500 MHz: " + Arrays.deepToString(active));
        }
        boolean newPhase = phaseWritten;
        phaseWritten = false;
        return newPhase;
    }

    int amplitude(int channel) {
        return (active[channel][ACR] & 0x1000) == 0 ? 1023 : active[channel][ACR] & 0x3FF;
    }

    int frequencyWord() {
        return active[0][CFTW];
    }

    /** In 2⁻³² turns. */
    int phaseWord() {
        return active[0][CPOW] << 18;
    }

    boolean clearsOnUpdate() {
        return (active[0][CFR] & 0x04) != 0;
    }

    /** After a reset the amplitude is at full scale, but the frequency is 0. */
    boolean makesRf() {
        return amplitude(0) != 0 && frequencyWord() != 0;
    }
}
