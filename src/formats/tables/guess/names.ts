// A column's name, taken apart.

export interface Name {
  readonly text: string;
  /** These two are without the remark. */
  readonly bare: string;
  readonly key: string;
  /** What stands in brackets after the name, in lower case: a unit or a date format. */
  readonly remark?: string;
  /** The last word may be a unit too, as in "distance_km". The stem is the key of what stands before it. */
  readonly lastWord: string;
  readonly stem: string;
}

const REMARK = /[([]([^()[\]]*)[)\]]$/;

export function nameOf(cell: unknown): Name {
  const text = String(cell).trim();
  const plain = text.normalize("NFKC");
  const bare = plain.replace(REMARK, "");
  const words = wordsOf(bare.replace(/\d+/g, " x "));
  return {
    text,
    bare,
    key: keyOf(bare),
    remark: REMARK.exec(plain)?.[1].trim().toLowerCase(),
    lastWord: words.at(-1) ?? "",
    stem: keyOf(words.slice(0, words.at(-2) === "in" ? -2 : -1).join("")),
  };
}

/** Letter case, spaces and punctuation do not tell columns apart. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9%\u00c0-\u1fff\u3040-\ud7ff]/g, "");
}

/** In lower case, and parted at the humps of "earliestPickup" too. */
export function wordsOf(text: string): string[] {
  const parted = text.normalize("NFKC").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return parted.toLowerCase().match(/\p{L}+/gu) ?? [];
}

export function withoutAccents(text: string): string {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
}
