package io.spinseq.internal.awg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The state of a Keysight or Rigol generator, and its answers. It knows only the commands of the programming guides
 * that spinseq needs, and puts all else, and every value out of range, in its error queue.
 */
final class Generator {
    /** What a channel put out on a trigger. */
    record Played(int channel, double rateHz, List<Double> samples) {
        double[] volts() {
            return samples.stream().mapToDouble(sample -> sample).toArray();
        }
    }

    private static final Pattern COMMAND = Pattern.compile("(\\*?[A-Z]+)(\\d?)((?::[A-Z0-9]+)*)(\\??)(?: (.+))?");

    final List<Played> played = new ArrayList<>();

    /** Each command after which an output was on, and not held by a burst of one cycle that awaits a trigger. */
    final List<String> freeRunning = new ArrayList<>();

    private final String identity;
    private final boolean rigol;
    private final double maxRateHz;
    private final int fewestSamples;
    private final Deque<String> errors = new ArrayDeque<>(List.of("-113,\"Left by an earlier user\""));
    private final List<Channel> channels = new ArrayList<>();
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private String reference = "EXT";

    private static final class Channel {
        final Map<String, String> values = new HashMap<>();
        final List<Double> arriving = new ArrayList<>();
        String loadedName = "";
        List<Double> loaded = List.of();

        String get(String key) {
            return values.getOrDefault(key, "");
        }
    }

    private static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refusal(String error) {
            super(error);
        }
    }

    /** Returns a generator as another user might leave it: with its outputs on, and an error in the queue. */
    Generator(String model) {
        rigol = model.startsWith("DG");
        identity = (rigol ? "Rigol" : "Agilent") + " Technologies," + model + ",0001,1.0";
        maxRateHz = rigol ? 60e6 : model.startsWith("335") ? 250e6 : model.startsWith("3361") ? 660e6 : 1e9;
        fewestSamples = model.startsWith("336") ? 32 : 8;
        for (int count = model.endsWith("1A") || model.endsWith("1B") ? 1 : 2; count > 0; count--) {
            Channel channel = new Channel();
            reset(channel);
            channel.values.put("OUTP", "ON");
            channels.add(channel);
        }
    }

    synchronized boolean isOn(int channel) {
        return channels.get(channel - 1).get("OUTP").equals("ON");
    }

    synchronized boolean isAnyOn() {
        return channels.stream().anyMatch(channel -> channel.get("OUTP").equals("ON"));
    }

    synchronized String setting(int channel, String key) {
        return key.equals("ROSC:SOUR") ? reference : channels.get(channel - 1).get(key);
    }

    synchronized void addError(String error) {
        errors.add(error);
    }

    /** Plays the channels that await a trigger from this source. */
    synchronized void trigger(String source) {
        for (int number = 1; number <= channels.size(); number++) {
            trigger(number, source);
        }
    }

    /** Returns the reply, or null if there is none. */
    synchronized @Nullable String execute(String command, byte[] block) {
        try {
            Matcher parts = COMMAND.matcher(command);
            require(parts.matches(), "-102,\"Syntax error\"");
            int number = parts.group(2).isEmpty() ? 1 : Integer.parseInt(parts.group(2));
            require(number >= 1 && number <= channels.size(), "-114,\"Header suffix out of range\"");
            String key = parts.group(1) + parts.group(3);
            String argument = parts.group(5) == null ? "" : parts.group(5);
            Channel channel = channels.get(number - 1);
            if (!parts.group(4).isEmpty()) {
                return answer(channel, key, argument);
            }
            perform(number, key, argument, block);
            if (isOn(number) && !isArmed(channel)) {
                freeRunning.add(command);
            }
        } catch (Refusal refusal) {
            errors.add(String.valueOf(refusal.getMessage()));
        }
        return null;
    }

    private String answer(Channel channel, String key, String argument) {
        switch (key) {
            case "*IDN" -> {
                return identity;
            }
            case "*OPC" -> {
                return "1";
            }
            case "SYST:ERR" -> {
                return errors.isEmpty() ? (rigol ? "0" : "+0") + ",\"No error\"" : errors.remove();
            }
            case "FORM:BORD" -> {
                requireKnown(!rigol);
                return order == ByteOrder.BIG_ENDIAN ? "NORM" : "SWAP";
            }
            case "ROSC:SOUR" -> {
                return reference;
            }
            case "SOUR:DATA:POIN", "SOUR:DATA:ATTR:POIN" -> {
                requireKnown(rigol == key.equals("SOUR:DATA:POIN"));
                require(argument.equals(channel.loadedName), "+785,\"Specified arb waveform does not exist\"");
                return "+" + channel.loaded.size();
            }
            default -> requireKnown(channel.values.containsKey(key));
        }
        String value = channel.get(key).replace("INF", "9.9E37");
        if (!Character.isLetter(value.charAt(0))) {
            return String.format(Locale.ROOT, rigol ? "%.6E" : "%+.15E", Double.parseDouble(value));
        } else if (rigol) {
            return value.replace("SRAT", "SRATE");
        }
        return key.equals("SOUR:FUNC:ARB")
                ? '"' + value + '"'
                : value.equals("ON") ? "1" : value.equals("OFF") ? "0" : value;
    }

    private void perform(int number, String key, String argument, byte[] block) {
        Channel channel = channels.get(number - 1);
        switch (key) {
            case "*CLS" -> errors.clear();
            case "*RST" -> {
                channels.forEach(this::reset);
                order = ByteOrder.BIG_ENDIAN;
                reference = rigol ? "INT" : reference;
            }
            case "ROSC:SOUR" -> reference = oneOf(argument, "INT", "EXT");
            case "*TRG" -> {
                require(
                        channels.stream().anyMatch(any -> any.get("TRIG:SOUR").equals("BUS")),
                        "-211,\"Trigger ignored\"");
                trigger("BUS");
            }
            case "SOUR:BURS:TRIG" -> {
                requireKnown(rigol);
                trigger(number, "MAN");
            }
            case "SOUR:FUNC:ARB:SYNC", "SOUR:PHAS:SYNC" ->
                requireKnown(channels.size() == 2 && rigol == key.contains("PHAS"));
            case "FORM:BORD" -> {
                requireKnown(!rigol);
                order = oneOf(argument, "NORM", "SWAP").equals("SWAP") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            }
            case "SOUR:DATA:VOL:CLE" -> {
                requireKnown(!rigol);
                channel.loadedName = "";
            }
            case "SOUR:DATA:ARB:DAC" -> loadKeysight(channel, argument, block);
            case "SOUR:DATA:DAC16" -> loadRigol(channel, argument, block);
            default -> {
                requireKnown(channel.values.containsKey(key));
                channel.values.put(key, checked(channel, key, argument));
            }
        }
    }

    private String checked(Channel channel, String key, String value) {
        return switch (key) {
            case "OUTP", "SOUR:BURS:STAT" -> oneOf(value, "ON", "OFF");
            case "OUTP:LOAD" -> value.equals("INF") ? value : between(value, 1, 10_000);
            case "SOUR:FUNC" -> oneOf(value, "SIN", rigol ? "USER" : "ARB");
            case "SOUR:FUNC:ARB" -> {
                require(value.equals(channel.loadedName), "+785,\"Specified arb waveform does not exist\"");
                channel.values.put("SOUR:VOLT", "0.1");
                yield value;
            }
            case "SOUR:FUNC:ARB:FILT" -> oneOf(value, "NORM", "STEP", "OFF");
            case "SOUR:FUNC:ARB:MODE" -> oneOf(value, "FREQ", "SRAT");
            case "SOUR:FUNC:ARB:SRAT" -> between(value, 1e-6, maxRateHz);
            case "SOUR:VOLT" -> between(value, 1e-3, channel.get("OUTP:LOAD").equals("INF") ? 20 : 10);
            case "SOUR:VOLT:UNIT" -> oneOf(value, "VPP", "VRMS", "DBM");
            case "SOUR:VOLT:OFFS" -> between(value, -5, 5);
            case "SOUR:BURS:MODE" -> oneOf(value, "TRIG", "GAT");
            case "SOUR:BURS:NCYC" -> between(value, 1, 1e6);
            default -> rigol ? oneOf(value, "INT", "EXT", "MAN") : oneOf(value, "IMM", "EXT", "BUS");
        };
    }

    private void loadKeysight(Channel channel, String argument, byte[] block) {
        requireKnown(!rigol);
        require(argument.matches("[A-Z]\\w{0,11},"), "-224,\"Illegal parameter value\"");
        require(!argument.equals(channel.loadedName + ","), "+786,\"Specified arb waveform already exists\"");
        require(block.length / 2 >= fewestSamples, "-222,\"Data out of range\"");
        channel.loaded = codes(block, order, -32_767, 32_767);
        channel.loadedName = argument.replace(",", "");
    }

    private void loadRigol(Channel channel, String argument, byte[] block) {
        requireKnown(rigol);
        oneOf(argument, "VOLATILE,CON,", "VOLATILE,END,");
        require(block.length >= 16 && block.length <= 32_768, "-222,\"Data out of range\"");
        channel.arriving.addAll(codes(block, ByteOrder.LITTLE_ENDIAN, 0, 16_383));
        if (argument.contains("END")) {
            require(channel.get("SOUR:FUNC:ARB:MODE").equals("SRAT"), "-221,\"Settings conflict\"");
            channel.loaded = List.copyOf(channel.arriving);
            channel.loadedName = "VOLATILE";
            channel.arriving.clear();
            channel.values.put("SOUR:FUNC", "USER");
        }
    }

    /** Returns codes as fractions of full scale. */
    private static List<Double> codes(byte[] block, ByteOrder order, int lowest, int highest) {
        require(block.length % 2 == 0, "-161,\"Invalid block data\"");
        List<Double> samples = new ArrayList<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(block).order(order); bytes.hasRemaining(); ) {
            short code = bytes.getShort();
            require(code >= lowest && code <= highest, "-222,\"Data out of range\"");
            samples.add(2.0 * (code - lowest) / (highest - lowest) - 1);
        }
        return samples;
    }

    private void trigger(int number, String source) {
        Channel channel = channels.get(number - 1);
        boolean selected = rigol
                ? channel.get("SOUR:FUNC").equals("USER")
                : channel.get("SOUR:FUNC").equals("ARB")
                        && channel.get("SOUR:FUNC:ARB").equals(channel.loadedName);
        if (isOn(number)
                && isArmed(channel)
                && selected
                && triggerSource(channel).equals(source)) {
            double span = rigol ? 2 : Collections.max(channel.loaded) - Collections.min(channel.loaded);
            double peak = span == 0 ? 0 : Double.parseDouble(channel.get("SOUR:VOLT")) / span;
            played.add(new Played(
                    number,
                    Double.parseDouble(channel.get("SOUR:FUNC:ARB:SRAT")),
                    channel.loaded.stream().map(sample -> sample * peak).toList()));
        }
    }

    private boolean isArmed(Channel channel) {
        return channel.get("SOUR:BURS:STAT").equals("ON")
                && channel.get("SOUR:BURS:MODE").equals("TRIG")
                && channel.get("SOUR:BURS:NCYC").equals("1")
                && List.of("BUS", "MAN", "EXT").contains(triggerSource(channel));
    }

    private String triggerSource(Channel channel) {
        return channel.get(rigol ? "SOUR:BURS:TRIG:SOUR" : "TRIG:SOUR");
    }

    private void reset(Channel channel) {
        String common = "OUTP OFF,SOUR:FUNC SIN,SOUR:VOLT:UNIT VPP,SOUR:VOLT:OFFS 0,SOUR:BURS:STAT OFF,"
                + "SOUR:BURS:MODE TRIG,SOUR:BURS:NCYC 1,";
        String own = rigol
                ? "OUTP:LOAD INF,SOUR:VOLT 5,SOUR:FUNC:ARB:MODE FREQ,SOUR:FUNC:ARB:SRAT 2e7,SOUR:BURS:TRIG:SOUR INT"
                : "OUTP:LOAD 50,SOUR:VOLT 0.1,SOUR:FUNC:ARB EXP_RISE,SOUR:FUNC:ARB:FILT STEP,SOUR:FUNC:ARB:SRAT 4e4,"
                        + "TRIG:SOUR IMM";
        for (String setting : (common + own).split(",", -1)) {
            channel.values.put(setting.split(" ", -1)[0], setting.split(" ", -1)[1]);
        }
        channel.arriving.clear();
    }

    private static String oneOf(String value, String... allowed) {
        require(List.of(allowed).contains(value), "-224,\"Illegal parameter value\"");
        return value;
    }

    private static String between(String value, double lowest, double highest) {
        require(value.matches("-?\\d+(\\.\\d+)?"), "-104,\"Data type error\"");
        require(
                Double.parseDouble(value) >= lowest && Double.parseDouble(value) <= highest,
                "-222,\"Data out of range\"");
        return value;
    }

    private static void requireKnown(boolean known) {
        require(known, "-113,\"Undefined header\"");
    }

    private static void require(boolean holds, String error) {
        if (!holds) {
            throw new Refusal(error);
        }
    }
}
