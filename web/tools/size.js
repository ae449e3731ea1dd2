// Fails if the whole of dist, compressed as a host would send it, is too large.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const MOST_BYTES = 3_000_000;

const dist = join(import.meta.dirname, "../dist");
let total = 0;
for (const name of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
  const path = join(dist, name);
  if (statSync(path).isFile()) {
    const bytes = readFileSync(path);
    total += Math.min(bytes.length, gzipSync(bytes).length);
  }
}
console.log(`web/dist is ${total} bytes compressed, of at most ${MOST_BYTES}`);
process.exitCode = total < MOST_BYTES ? 0 : 1;
