/** Bytes as DTS text. */
import { isUtf8 } from "node:buffer";

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r" };

/** Without the final NUL. */
export function formatString(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = isUtf8(buffer) ? "utf-8" : "latin1";
  const special = encoding === "utf-8" ? /["\\\p{Cc}\p{Bidi_Control}]/gu : /["\\]|[^ -~]/g;
  const escape = (character: string): string =>
    ESCAPES[character] ?? Buffer.from(character, encoding).toString("hex").replace(/../g, "\\x$&");
  return `"${buffer.toString(encoding).replace(special, escape)}"`;
}

export function formatBytes(bytes: Uint8Array): string {
  const digits = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");
  // Spaces help with a MAC address, but only swell a firmware image.
  return `[${bytes.length > 256 ? digits : digits.replace(/..(?!$)/g, "$& ")}]`;
}
