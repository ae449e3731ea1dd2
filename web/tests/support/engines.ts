// Running a script for its JSON, in the page's own worker and in the native program.

import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { FromWorker, Report } from "../../src/engine/protocol";
import type { Shell } from "./shell";

export const PROJECT = join(import.meta.dirname, "../../..");

const NATIVE = resolve(process.env.GBS ?? join(PROJECT, "target/debug/gbs"));
const SCRIPT = "script.gbs";

export interface Line {
  type: string;
  value: unknown;
}

export interface Outcome {
  lines: Line[];
  /** The message of the error that ended the script. */
  error?: string;
}

export type Run = (script: string, seed?: string) => Promise<Outcome>;

function parsed(text: string): Line[] {
  const lines = text.split("\n").filter((line) => line !== "");
  return lines.map((line) => JSON.parse(line));
}

/** Runs the native program in a new folder that holds `files`. */
export async function native(
  flags: string[],
  files: Record<string, string>,
): Promise<{ stdout: string; stderr: string }> {
  const cwd = await mkdtemp(join(tmpdir(), "gbs-web-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      await writeFile(join(cwd, name), text);
    }
    return await new Promise((done, fail) => {
      execFile(NATIVE, flags, { cwd, maxBuffer: 2 ** 30 }, (error, stdout, stderr) =>
        error && typeof error.code !== "number" ? fail(error) : done({ stdout, stderr }),
      );
    });
  } finally {
    await rm(cwd, { recursive: true });
  }
}

export const runNatively: Run = async (script, seed) => {
  const flags = ["--json", "--threads", "1", ...(seed ? ["--seed", seed] : []), SCRIPT];
  const { stdout, stderr } = await native(flags, { [SCRIPT]: script });
  return { lines: parsed(stdout), error: /^error: (.*)/m.exec(stderr)?.[1] };
};

declare global {
  var latestWorker: Worker;
}

/** Opens the page, and gives a way to its worker. */
export async function openEngine(shell: Shell): Promise<Run> {
  await shell.page.addInitScript(() => {
    globalThis.Worker = class extends Worker {
      constructor(address: string | URL, options?: WorkerOptions) {
        super(address, options);
        globalThis.latestWorker = this;
      }
    };
  });
  await shell.open();
  return async (body, seed) => {
    const request = { type: "json", name: SCRIPT, seed, memory: 2 ** 31 };
    const { text, error, hasCrashed } = await shell.page.evaluate(askWorker, { request, body });
    if (hasCrashed) {
      await shell.reload();
    }
    return { lines: parsed(text), error: error?.split("\n")[0] };
  };
}

/** This runs in the page. */
function askWorker(message: { request: object; body: string }) {
  return new Promise<{ text: string; error?: Report["message"]; hasCrashed?: true }>((done) => {
    let text = "";
    latestWorker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === "json") {
        text += data.text;
      } else if (data.type === "done") {
        done({ text, error: data.error?.message });
      } else if (data.type === "crashed") {
        done({ text, error: `crashed: ${data.detail.replace("\n", " ")}`, hasCrashed: true });
      }
    };
    latestWorker.postMessage({ ...message, signal: URL.createObjectURL(new Blob(["go on"])) });
  });
}
