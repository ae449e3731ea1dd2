// The page's side of a worker: one request at a time, Stop, and a new worker after a crash.

import { isTouch } from "../dom";
import { messageOf } from "../notices";
import { crashReport, startReport } from "./crashes";
import { compiledModule } from "./download";
import type { Answer, Crash, FromWorker, News, Request, Requests, ToWorker } from "./protocol";
import { newSignal, raise } from "./signal";
import EngineWorker from "./worker?worker&inline";

/** How long a computation has to notice Stop, before its worker is ended by force. */
const GRACE_MILLISECONDS = 2000;

/** The default for `option memory`. A phone would close the tab well before 2 GB. */
export const MEMORY_BYTES = (isTouch() ? 700 : 2000) * 2 ** 20;

/** A signal that is never raised. */
const PROBE = newSignal();

export type Ask = <Type extends keyof Requests>(
  request: Request<Type>,
  body?: string | Blob,
  hear?: (news: News) => void,
) => Promise<Answer<Requests[Type][1]>>;

/** The request that the worker has now. */
interface Pending {
  signal: string;
  hear?: (news: News) => void;
  settle: (answer: Answer<unknown>) => void;
  hasEnded: boolean;
  forceTimer?: number;
}

export class Engine {
  private worker?: Worker;
  private pending?: Pending;
  private queue: Promise<unknown> = Promise.resolve();
  private isPreparing = false;
  isClosed = false;

  /** `prepare` brings each new worker to where the last one was, before any other request. */
  constructor(private readonly prepare: (ask: Ask) => Promise<void>) {}

  /** It never rejects: whatever goes wrong is the answer's error. */
  readonly ask: Ask = (request, body, hear) => {
    const answer = this.queue.then(async () => {
      try {
        await this.start();
      } catch (error) {
        return { error: startReport(messageOf(error)), isStopped: false };
      }
      return this.send(request, body, hear);
    });
    this.queue = answer;
    return answer;
  };

  /**
   * Asks the running request to stop, and ends the worker if it does not. Preparing is never
   * stopped, since a second press would then cost the bindings.
   */
  stop(): void {
    const pending = this.pending;
    if (pending && !pending.hasEnded && !this.isPreparing) {
      raise(pending.signal);
      pending.forceTimer ??= window.setTimeout(() => this.end("forced"), GRACE_MILLISECONDS);
    }
  }

  close(): void {
    this.isClosed = true;
    this.end("forced");
  }

  private async start(): Promise<void> {
    if (this.worker) {
      return;
    }
    const module = await compiledModule();
    if (this.isClosed) {
      return;
    }
    const worker = new EngineWorker();
    worker.onmessage = ({ data }) => this.worker === worker && this.receive(data);
    worker.onerror = (event) => this.worker === worker && this.end("fault", event.message);
    worker.postMessage({ module, probe: PROBE } satisfies ToWorker);
    this.worker = worker;
    this.isPreparing = true;
    try {
      await this.prepare(this.send);
    } finally {
      this.isPreparing = false;
    }
  }

  private readonly send: Ask = (request, body = "", hear = undefined) =>
    new Promise((resolve) => {
      const signal = newSignal();
      this.pending = { signal, hear, settle: resolve as Pending["settle"], hasEnded: false };
      if (this.worker) {
        this.worker.postMessage({ request, body, signal } satisfies ToWorker);
      } else {
        this.end("forced");
      }
    });

  private receive(message: FromWorker): void {
    if (message.type === "crashed") {
      this.end(message.cause, message.detail);
    } else if (message.type === "done") {
      this.settle(message);
    } else if (this.pending) {
      if (message.type === "ended") {
        // To end the worker now would only lose the result.
        this.pending.hasEnded = true;
        clearTimeout(this.pending.forceTimer);
      }
      this.pending.hear?.(message);
    }
  }

  private end(cause: Crash, detail = ""): void {
    this.worker?.terminate();
    this.worker = undefined;
    const error = crashReport(cause, detail);
    this.settle({ error, isStopped: cause === "forced", hasRestarted: true });
  }

  private settle(answer: Answer<unknown>): void {
    const pending = this.pending;
    this.pending = undefined;
    if (pending) {
      clearTimeout(pending.forceTimer);
      raise(pending.signal);
      pending.settle(answer);
    }
  }
}
