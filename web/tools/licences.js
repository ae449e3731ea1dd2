// Writes dist/licences.txt: the notices of gbs, and of every crate and package that the page holds.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const web = join(import.meta.dirname, "..");

/** @param {string} command */
function cargo(command) {
  const options = { cwd: web, maxBuffer: Number.POSITIVE_INFINITY };
  return execFileSync("cargo", [...command.split(" "), "--locked"], options).toString();
}

/** @returns {{ name: string, folder: string }[]} */
function crates() {
  const target = "wasm32-unknown-unknown";
  const tree = cargo(`tree -p gbs-web --target ${target} -e normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{ name: string, version: string, manifest_path: string }[]} */
  const all = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${target}`)).packages;
  return all
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map(({ name, manifest_path }) => ({ name, folder: dirname(manifest_path) }));
}

/** @param {string} folder */
function noticesIn(folder) {
  const read = (/** @type {string} */ file) => readFileSync(join(folder, file), "utf8").trim();
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copy)/i.test(file));
  if (files.length > 0 || !folder.includes("node_modules")) {
    return files.map(read);
  }
  // A package without such a file has its notice in the first comment of its code.
  return [read(JSON.parse(read("package.json")).main).replace(/\*\/.*/s, "*/")];
}

function packages() {
  const { dependencies } = JSON.parse(readFileSync(join(web, "package.json"), "utf8"));
  const names = Object.keys(dependencies);
  return names.map((name) => ({ name, folder: join(web, "node_modules", name) }));
}

/** @type {Map<string, string[]>} The names of those who give each text. */
const notices = new Map();
for (const { name, folder } of [...crates(), ...packages()]) {
  for (const text of noticesIn(folder)) {
    notices.set(text, [...(notices.get(text) ?? []), name]);
  }
}
const sections = [...notices].map(([text, names]) => `==== ${names.join(", ")}\n\n${text}\n`);
writeFileSync(join(web, "dist/licences.txt"), sections.join("\n"));
