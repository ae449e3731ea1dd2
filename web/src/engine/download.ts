// Fetching and compiling the engine. All workers share the result.

import { XzReadableStream } from "xz-decompress";
import address from "../../generated/engine.bin?url";

let compiled: Promise<WebAssembly.Module> | undefined;

/** After a failure, the next call tries again. */
export function compiledModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok || !response.body) {
    throw new Error(`the server answered ${response.status}`);
  }
  const unpacked = new Response(new XzReadableStream(response.body));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}
