/** Loads each step while the caller works on the one before, which therefore must not affect it. */
export async function* oneAhead<Step, Loaded>(
  steps: Iterable<Step> | AsyncIterable<Step>,
  load: (step: Step) => Promise<Loaded>,
): AsyncGenerator<Loaded> {
  let last: Promise<Loaded> | undefined;
  for await (const step of steps) {
    const next = load(step);
    // The caller may fail before it asks for this one.
    next.catch(() => undefined);
    if (last) yield await last;
    last = next;
  }
  if (last) yield await last;
}
