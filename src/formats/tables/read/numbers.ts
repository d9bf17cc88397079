export type DecimalMark = "." | ",";

/** 1.234 and 1,234 are each either a fraction or a thousand. */
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const FORMS: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

const SHOWN_DIGITS = 15;
const ZERO = 48;
const POINT = 46;
/** Up to here the digits make an exact whole number, so that one division rounds as `Number` does. */
const MOST_PLAIN_CHARACTERS = 15;

/** The quick way for nearly every cell: digits with at most one point, and one reading. Else undefined. */
export function plainNumber(text: string): number | undefined {
  if (text.length === 0 || text.length > MOST_PLAIN_CHARACTERS) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let place = 0; place < text.length; place++) {
    const code = text.charCodeAt(place);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && divisor === 0 && place > 0) divisor = 1;
    else return undefined;
  }
  return divisor === 1000 ? undefined : digits / (divisor || 1);
}

/** With ASCII digits, spaces and minus. */
export function tidyNumber(text: string): string {
  // NFKC would turn a footnote's ² into a digit.
  return text.replace(/[\uff0b-\uff19\u00a0\u2009\u202f]/g, (sign) => sign.normalize("NFKC")).replace("\u2212", "-");
}

export function hasTwoReadings(text: string): boolean {
  return TWO_READINGS.test(text);
}

/** The decimal mark that a number proves, if any. */
export function markShownBy(text: string): DecimalMark | undefined {
  const fitsPoint = FORMS["."].test(text);
  if (fitsPoint === FORMS[","].test(text)) return undefined;
  return fitsPoint ? "." : ",";
}

/** With either decimal mark. */
export function isNumber(text: string): boolean {
  return FORMS["."].test(text.trim()) || FORMS[","].test(text.trim());
}

/** NaN for what is no number with that mark. */
export function numberWithMark(text: string, mark: DecimalMark): number {
  if (!FORMS[mark].test(text)) return Number.NaN;
  // Adding 0 turns -0 into 0.
  return withoutNoise(Number(text.replace(mark === "." ? /[, '’]/g : /[. '’]/g, "").replace(",", "."))) + 0;
}

/** As a spreadsheet shows it: a capacity that was calculated as 14.999999999999998 is 15. */
export function withoutNoise(value: number): number {
  if (Number.isInteger(value)) return value;
  const shown = Number(value.toPrecision(SHOWN_DIGITS));
  // Only counts and whole quarters mind the noise. A coordinate keeps its digits.
  return Number.isInteger(4 * shown) ? shown : value;
}

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD|MXN|PLN|CNY)`;
const CURRENCY_AT_AN_END = new RegExp(`^${CURRENCY}\\s?|\\s?${CURRENCY}$`, "u");

export function withoutCurrency(text: string): string {
  return text.replace(CURRENCY_AT_AN_END, "");
}
