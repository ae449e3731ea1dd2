// How Stop reaches a worker that is busy.
//
// A busy worker reads no messages, and shared memory needs headers that a static host may not send.
// But it can make a synchronous request for a blob's address, and the page can revoke that address.

/** The milliseconds between two looks. One takes about a millisecond. */
const INTERVAL = 150;

export function newSignal(): string {
  return URL.createObjectURL(new Blob(["go on"], { type: "text/plain" }));
}

export function raise(signal: string): void {
  URL.revokeObjectURL(signal);
}

export function isRaised(signal: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", signal, false);
    request.send();
    return request.status !== 200;
  } catch {
    return true;
  }
}

/** A function that tells whether the signal was raised, and is cheap enough to call at any time. */
export function watcher(signal: string): () => boolean {
  let nextLook = performance.now() + INTERVAL;
  let wasRaised = false;
  return () => {
    if (!wasRaised && performance.now() >= nextLook) {
      wasRaised = isRaised(signal);
      nextLook = performance.now() + INTERVAL;
    }
    return wasRaised;
  };
}
