import { Busboy } from "@fastify/busboy";

/**
 * The parts of a multipart body. Node's `formData()` refuses headers that real clients send, and
 * copies each file several times. Yoga's uses this same parser, but gives no real `File`s.
 */
export function parseMultipart(body: Buffer, boundary: string): Promise<FormData> {
  return new Promise((resolve, reject) => {
    const form = new FormData();
    const parser = new Busboy({
      headers: { "content-type": `multipart/form-data; boundary="${boundary}"` },
      isPartAFile: (_name, _type, filename) => filename !== undefined,
      preservePath: true,
      limits: { fieldSize: Infinity },
    });
    parser.on("field", (name, text) => form.append(name, text));
    parser.on("file", (name, stream, filename, _encoding, type) => {
      const chunks: Buffer<ArrayBuffer>[] = [];
      stream.on("data", (chunk: Buffer<ArrayBuffer>) => chunks.push(chunk));
      // Browsers escape a quote in this way.
      const unescaped = filename.replaceAll("%22", '"');
      stream.on("end", () => form.append(name, new File(chunks, unescaped, { type })));
      stream.on("error", reject);
    });
    parser.on("error", reject).on("finish", () => resolve(form));
    parser.end(body);
    // The parser does no I/O, so if it has not finished by the next turn, it never will.
    setImmediate(() => reject(new Error("The multipart body has no end.")));
  });
}
