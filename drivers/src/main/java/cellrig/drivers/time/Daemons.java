package cellrig.drivers.time;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Named threads that never keep the process alive. */
public final class Daemons {
    private Daemons() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = unstarted(name, work);
        thread.start();
        return thread;
    }

    /** One thread, which carries out tasks in order. */
    public static ExecutorService executor(String name) {
        return Executors.newSingleThreadExecutor(work -> unstarted(name, work));
    }

    private static Thread unstarted(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
