// The project's scripts and tables, which the native tests run too.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "./engines";

export function read(path: string): string {
  return readFileSync(join(PROJECT, path), "utf8");
}

/** The paths within a folder of the project that end so. There must be some. */
export function paths(folder: string, ending: string): string[] {
  const names = readdirSync(join(PROJECT, folder), { recursive: true, encoding: "utf8" });
  const found = names.filter((name) => name.endsWith(ending)).sort();
  if (found.length === 0) {
    throw new Error(`${folder} has no ${ending}`);
  }
  return found.map((name) => `${folder}/${name}`);
}

/** The examples of a page of the manual. One that declares a ring starts a new script. */
export function examples(path: string): string[] {
  const scripts: string[] = [];
  for (const [, block = ""] of read(path).matchAll(/^```gbs\n(.*?)^```/gms)) {
    scripts.push((block.startsWith("ring") ? "" : (scripts.pop() ?? "")) + block);
  }
  return scripts;
}
