/** Tells whether plain data has changed, by 32 bits of FNV-1a. It is no defence against a forger. */
export function digestOf(data: unknown): number {
  const text = JSON.stringify(data);
  let digest = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) digest = Math.imul(digest ^ text.charCodeAt(index), 0x01000193);
  return digest >>> 0;
}
