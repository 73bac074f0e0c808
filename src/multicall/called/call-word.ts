// How a tool knows that a server has started it. Every start loads this, and nothing else of the room.

/** A called tool's only argument. Unlike a variable, it passes through `jird run` and is not inherited. */
export const callWord = "--jird-call";

/** Holds the newest version that the server speaks. Without it, `callWord` is a word like any other. */
export const callVariable = "JIRD_CALL";
