// The project's scripts.

import { asksQuestions, type Parcel } from "./links";

const TEXTS = import.meta.glob<string>("../../scripts/*/*.gbs", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Words of the files' names that have capitals. */
const SPELLINGS: Record<string, string> = { janet: "Janet", pdes: "PDEs" };

export const FOLDERS = ["lecture", "applications", "papers"];

export function examplesIn(folder: string): Parcel[] {
  const own = Object.entries(TEXTS).filter(([path]) => path.includes(`/scripts/${folder}/`));
  return own.map(([path, text]) => {
    const stem = path.slice(path.lastIndexOf("/") + 1, -".gbs".length);
    const words = stem.split("-").map((word) => SPELLINGS[word] ?? word);
    const name = capitalised(words.join(" "));
    return { kind: asksQuestions(text) ? "sheet" : "script", name, text, seed: "" };
  });
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
