/** Tells a changed file from an unchanged one. It is no defence against forgery, and `node:crypto` is slow to load. */
export function checksumOf(bytes: Uint8Array): string {
  let [low, high] = [0x811c9dc5, bytes.length];
  for (let index = 0; index < bytes.length; index++) {
    low = Math.imul(low ^ (bytes[index] as number), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
