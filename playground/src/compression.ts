export const compress = (text: string): Promise<ArrayBuffer> =>
  new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();

/** Throws where the bytes are damaged, or hold more than `limit` bytes. */
export function decompress(bytes: Uint8Array<ArrayBuffer>, limit: number): Promise<string> {
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > limit) throw new RangeError("Too large");
      output.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream.pipeThrough(limited)).text();
}

/** An empty file would not be sent, so it counts for nothing. */
export const gzippedSize = async (text: string): Promise<number> => (text ? (await compress(text)).byteLength : 0);
