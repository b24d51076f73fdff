/** An error's message and those of its causes, in one line. */
export function causesOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return [error.message || (error as NodeJS.ErrnoException).code, causesOf(error.cause)]
    .filter(Boolean)
    .join(': ');
}
