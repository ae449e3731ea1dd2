// Links that carry a script or a sheet. It is in the fragment, which a browser sends to no server.
// Links are handed out and kept, so every later release must read these.

/** The most bytes that a link may unpack to. */
const MOST_BYTES = 2_000_000;
const LONGEST_NAME = 80;

/** A script or a sheet to open. */
export interface Parcel {
  kind: "script" | "sheet";
  name: string;
  text: string;
  seed: string;
}

export function asksQuestions(script: string): boolean {
  return /(^|;|\b(do|then|else)\s)[ \t]*ask\s+[^\s,=#]+\s*,/im.test(
    script.replace(/^[ \t]*#.*$/gm, ""),
  );
}

export async function linkTo({ kind, name, text, seed }: Parcel): Promise<string> {
  const fields = new URLSearchParams({ name });
  if (seed !== "") {
    fields.set("seed", seed);
  }
  // The text comes last, so that its checksum tells of any link that was cut short.
  fields.set(kind, await packed(text));
  return `${location.href.split("#")[0]}#${fields}`;
}

/** What a fragment carries, if it is one of ours. */
export async function parcelIn(fragment: string): Promise<Parcel | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const kind = (["sheet", "script"] as const).find((key) => fields.has(key));
  if (!kind) {
    return undefined;
  }
  const name = fields.get("name")?.slice(0, LONGEST_NAME) || `Shared ${kind}`;
  const seed = fields.get("seed")?.slice(0, LONGEST_NAME) ?? "";
  return { kind, name, seed, text: await unpacked(fields.get(kind) ?? "") };
}

/** UTF-8, then gzip, then base64 in its alphabet for addresses. */
async function packed(text: string): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > MOST_BYTES) {
    throw new Error("this is too long for a link");
  }
  const stream = plain.stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpacked(code: string): Promise<string> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const reader = bytes.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
    while (size <= MOST_BYTES) {
      const { value } = await reader.read();
      if (!value) {
        return await new Blob(chunks).text();
      }
      chunks.push(value);
      size += value.length;
    }
  } catch {
    throw new Error("it is damaged, or was cut short on its way");
  }
  throw new Error(`it holds more than ${MOST_BYTES / 1e6} MB`);
}

/** The same for the same parcel, whatever its name. It is the 64-bit FNV-1a hash. */
export function fingerprint({ kind, text, seed }: Parcel): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(`${kind}\n${seed}\n${text}`)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}
