const EVERY = 500;

/** Calls `ask` twice a second while the page is in sight, and at once when it comes back. Returns what stops it. */
export function follow(ask: () => Promise<unknown>): () => void {
  let timer = 0;
  let isAsking = false;
  const stopped = new AbortController();
  async function turn() {
    if (isAsking) return;
    clearTimeout(timer);
    const start = performance.now();
    isAsking = true;
    if (!document.hidden) await ask();
    isAsking = false;
    if (!stopped.signal.aborted) timer = window.setTimeout(turn, Math.max(EVERY - (performance.now() - start), 100));
  }
  for (const event of ["visibilitychange", "online", "focus"])
    addEventListener(event, turn, { signal: stopped.signal });
  void turn();
  return () => {
    stopped.abort();
    clearTimeout(timer);
  };
}
