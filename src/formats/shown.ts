// How much of a user's faults a message shows.

export const MOST_FAULTS_SHOWN = 20;
const MOST_CHARACTERS_SHOWN = 60;

export function shortened(text: string): string {
  return text.length > MOST_CHARACTERS_SHOWN ? `${text.slice(0, MOST_CHARACTERS_SHOWN)}…` : text;
}
