package cellrig.profiles;

/** What a step does when it drives the voltage to the cell's cut-off. */
enum AtLimit {
    /** The step ends, and the next one starts. */
    STOP,
    /** The current tapers to hold the cut-off, and the step goes on. */
    CLAMP,
    /** The profile that holds the step ends. One that includes it goes on. */
    END
}
