// The worker. It is given the compiled module, and then one request at a time.

import { type Instance, instantiate } from "./module";
import type { FromWorker, ToWorker } from "./protocol";
import { isRaised, watcher } from "./signal";

let instance: Promise<Instance>;

/** Where a browser lets no worker read a blob, every signal would seem to be raised. */
let canReadSignals = false;

function send(message: FromWorker): void {
  self.postMessage(message);
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    canReadSignals = !isRaised(data.probe);
    instance = instantiate(data.module, send);
    return;
  }
  try {
    const body =
      typeof data.body === "string"
        ? new TextEncoder().encode(data.body)
        : new Uint8Array(await data.body.arrayBuffer());
    const answer = await instance;
    answer(data.request, body, canReadSignals ? watcher(data.signal) : () => false);
  } catch (error) {
    send({ type: "crashed", cause: "fault", detail: String(error) });
  }
};
