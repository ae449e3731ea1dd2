// Small things that are remembered where the browser allows it, and can be done without.

const AREAS = {
  history: () => localStorage,
  theme: () => localStorage,
  /** The work that this tab shows. */
  current: () => sessionStorage,
};

type Name = keyof typeof AREAS;

/** The 1 is the version of what is stored under the key. */
function keyOf(name: Name): string {
  return `gbs.1.${name}`;
}

export function recall(name: Name): unknown {
  try {
    return JSON.parse(AREAS[name]().getItem(keyOf(name)) ?? "null");
  } catch {
    return null;
  }
}

export function remember(name: Name, value: unknown): void {
  try {
    AREAS[name]().setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // The storage is full or switched off.
  }
}
