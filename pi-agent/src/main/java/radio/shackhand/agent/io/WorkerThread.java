package radio.shackhand.agent.io;

import org.jetbrains.annotations.ApiStatus;

/** Runs a worker until told to stop. The worker is stopped however the thread ends. */
public final class WorkerThread {
    private final Worker worker;
    private final Thread thread;
    private volatile boolean stopping;

    public WorkerThread(Worker worker) {
        this.worker = worker;
        thread = new Thread(this::run, worker.name());
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Starts a thread that does not keep the process alive. */
    @ApiStatus.Internal
    public static Thread startDaemon(String name, Runnable work) {
        var daemon = new Thread(work, name);
        daemon.setDaemon(true);
        daemon.start();
        return daemon;
    }

    private void run() {
        try {
            while (!stopping) {
                worker.rest(worker.service());
            }
        } finally {
            worker.stop();
        }
    }

    public void askToStop() {
        stopping = true;
        worker.bell().ring();
    }

    /** Returns whether it stopped in time. */
    public boolean awaitStop(long ms) {
        try {
            thread.join(ms);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    @ApiStatus.Internal
    public boolean mayLinger() {
        return worker.mayLinger();
    }

    public String name() {
        return worker.name();
    }
}
