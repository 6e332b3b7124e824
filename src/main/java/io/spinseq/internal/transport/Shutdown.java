package io.spinseq.internal.transport;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds the ports open as the JVM exits, until those who are playing have switched RF off. */
public final class Shutdown {
    private record User(Thread thread, CountDownLatch finished) {}

    private static final Set<User> USERS = ConcurrentHashMap.newKeySet();
    private static volatile boolean begun;

    private Shutdown() {}

    /** Runs work that uses a port. If the JVM exits meanwhile, the work is interrupted and given time to end. */
    public static void guard(Runnable work) {
        User user = new User(Thread.currentThread(), new CountDownLatch(1));
        USERS.add(user);
        try {
            if (begun) {
                user.thread().interrupt();
            }
            work.run();
        } finally {
            USERS.remove(user);
            user.finished().countDown();
        }
    }

    /** Tells whether the JVM is exiting, so that ports close under those who use them. */
    static boolean begun() {
        return begun;
    }

    /** Runs before jSerialComm's own hook closes the ports. */
    static void windDown() {
        begun = true;
        USERS.forEach(user -> user.thread().interrupt());
        try {
            for (User user : USERS) {
                if (!user.finished().await(3, TimeUnit.SECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
