/** Later than any time in a plan, yet far enough from overflow to add a delay to. */
export const NEVER: i32 = 1 << 30;

export const NONE: i32 = -1;

/** The vector steps read whole groups of this many numbers. */
export const LANES: i32 = 4;

/** Every port vector is padded to at least this many numbers, so that most are handled without a loop. */
export const LEAST_PORT_ROOM: i32 = 2 * LANES;

/** The least that a plan costs if it breaks a hard due time or shift. */
export const FORBIDDEN: f64 = 1e30;

/** The cost of each breach of a limit on driving. It outweighs any real cost, yet leaves that some digits: a live fleet may be past its limits already. */
export const BREACH: f64 = 1e19;
