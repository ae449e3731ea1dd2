// Blobs on their way into the database and out of it.

import type { Contents } from "./format";

type Data = Blob | ArrayBuffer;

function bytesOf(data: Data): Promise<ArrayBuffer> {
  return data instanceof Blob ? data.arrayBuffer() : Promise.resolve(data);
}

/** For a browser that stores no blobs, as WebKit does in a private window. */
export function withBuffers(contents: Contents): Promise<object> {
  return converted(contents, bytesOf);
}

/** Stored contents with blobs of their own, which cannot go when the record is replaced. */
export async function withBlobs(contents: Contents): Promise<Contents> {
  const copied = async (data: Data) => new Blob([await bytesOf(data)]);
  return (await converted(contents, copied)) as Contents;
}

async function converted(contents: Contents, convert: (data: Data) => Promise<Data>) {
  const files = await Promise.all(
    contents.files.map(async (file) => ({ ...file, contents: await convert(file.contents) })),
  );
  if (contents.kind === "sheet") {
    return { ...contents, files };
  }
  const chunk = (chunk: string | Data) => (typeof chunk === "string" ? chunk : convert(chunk));
  const { snapshot } = contents;
  const scripts = await Promise.all(snapshot.scripts.map((all) => Promise.all(all.map(chunk))));
  return { ...contents, files, snapshot: { ...snapshot, scripts } };
}
