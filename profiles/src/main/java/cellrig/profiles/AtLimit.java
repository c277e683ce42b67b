package cellrig.profiles;

/** What a step does when it drives the voltage to the cell's cut-off. */
enum AtLimit {
    /** The step ends, and the next one starts. */
    STOP,
    /** The current tapers to hold the cut-off, and the step goes on. */
    CLAMP,
    /** The whole profile ends. */
    END
}
