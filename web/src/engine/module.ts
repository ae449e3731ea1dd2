// An instance of the WebAssembly module. `web/engine/src/lib.rs` is the other side.

import type { Crash, FromWorker } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  gbs_request(length: number): number;
  gbs_answer(): void;
}

/** It answers one request. After it has sent `crashed`, it must not be called again. */
export type Instance = (request: object, body: Uint8Array, isStopped: () => boolean) => void;

export async function instantiate(
  module: WebAssembly.Module,
  send: (message: FromWorker) => void,
): Promise<Instance> {
  let isStoppedNow = () => false;
  let panic = "";
  // Addresses past 2 GB arrive as negative numbers.
  const bytesAt = (start: number, length: number) =>
    new Uint8Array(exports.memory.buffer, start >>> 0, length >>> 0);
  const textAt = (start: number, length: number) =>
    new TextDecoder().decode(bytesAt(start, length));
  const page = {
    send: (start: number, length: number) => send(JSON.parse(textAt(start, length))),
    panicked: (start: number, length: number) => {
      panic = textAt(start, length);
    },
    now: () => performance.now(),
    is_stopped: () => Number(isStoppedNow()),
  };
  const instance = await WebAssembly.instantiate(module, { page });
  const exports = instance.exports as unknown as Exports;

  return (request, body, isStopped) => {
    isStoppedNow = isStopped;
    try {
      const head = new TextEncoder().encode(`${JSON.stringify(request)}\n`);
      const length = head.length + body.length;
      const buffer = bytesAt(exports.gbs_request(length), length);
      buffer.set(head);
      buffer.set(body, head.length);
      exports.gbs_answer();
    } catch (error) {
      send({ type: "crashed", cause: causeOf(error, panic), detail: panic || String(error) });
    }
  };
}

function causeOf(error: unknown, panic: string): Crash {
  if (/out of memory|allocat/.test(panic)) {
    return "memory";
  }
  if (panic !== "") {
    return /overflow/.test(panic) ? "size" : "fault";
  }
  // The module's own stack lies at the bottom of its memory, and so runs out of bounds.
  if (/call stack|too much recursion|out of bounds/i.test(String(error))) {
    return "stack";
  }
  // An allocation that fails ends in a trap, with no panic before it.
  return /unreachable|memory|allocation/i.test(String(error)) ? "memory" : "fault";
}
