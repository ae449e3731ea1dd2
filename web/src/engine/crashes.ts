// The errors for a worker that could not go on.

import type { Crash, Report } from "./protocol";

const INSTALLED = "the installed gbs has more room than a browser gives";

export function crashReport(cause: Crash, detail: string): Report {
  const report = (message: string, hint?: string): Report => ({ kind: "error", message, hint });
  switch (cause) {
    case "forced":
      return report("interrupted");
    case "stack":
      return report("this is nested too deeply for the browser's stack", INSTALLED);
    case "memory":
      return report("the browser ran out of memory", INSTALLED);
    case "size":
      return report("a size here is too large for the browser's 32 bits", INSTALLED);
    case "fault":
      return report("gbs met an internal fault here; please report it with this input", detail);
  }
}

export function startReport(detail: string): Report {
  return {
    kind: "error",
    message: `the engine could not be loaded: ${detail}`,
    hint: "check the connection and try again; gbs needs a browser from 2023 or later",
  };
}
