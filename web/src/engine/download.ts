// Fetching and compiling the engine. All workers share the result.

import address from "../../generated/engine.bin?url";

const GZIP_START = 0x1f;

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
  if (!response.ok) {
    throw new Error(`the server answered ${response.status}`);
  }
  const bytes = new Uint8Array(await response.arrayBuffer());
  // A host may have declared the compression, so that the browser has undone it.
  if (bytes[0] !== GZIP_START) {
    return WebAssembly.compile(bytes);
  }
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
