/** A reason not to start that the operator can fix. Its message is one line and holds no secret. */
export class StartupError extends Error {}
