// How much of a user's faults a message shows.

export const MOST_FAULTS_SHOWN = 20;
const MOST_CHARACTERS_SHOWN = 60;

/** A user's text for a message: quoted, short, and without characters that a terminal would act on. */
export function quotedText(text: string): string {
  const shown = text.length > MOST_CHARACTERS_SHOWN ? `${text.slice(0, MOST_CHARACTERS_SHOWN)}…` : text;
  return JSON.stringify(shown).replace(/[\u007f-\u009f]/g, "\ufffd");
}

/** The first `most` of the names, and how many more there are. */
export function someOf(names: readonly string[], most: number, separator = ", "): string {
  return names.slice(0, most).join(separator) + (names.length > most ? ` and ${names.length - most} more` : "");
}
