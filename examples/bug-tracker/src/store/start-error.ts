/** A reason not to start that needs no stack trace: its message says what to do. */
export class StartError extends Error {}
