// Names, addresses, phones, references and remarks, among the columns that nothing else has taken.
import type { RecordList } from "../../../model/fields.js";
import { type Column, columnKeyed } from "../columns.js";
import type { Mapping } from "../read/mapping.js";
import type { Heading } from "./headings.js";
import { nameOf, withoutAccents } from "./names.js";

const NUMBER = "(no|nr|num|number|nummer|numero|id|code)";
const SITE = "(site|location|factory|facility|plant|place|stop|warehouse|depot|customer|supplier|store|company)";
const RECEIVER = "(shipto|deliverto|delivery|dropoff|drop|destination|customer|consignee|receiver|recipient|liefer)";
const VEHICLE = "(vehicle|truck|lorry|van|car)";
const DRIVER = "(driver|drivers|fahrer|chauffeur|conducteur|conductor)";
const NAME = "(name|nom|nombre)";
const ADDRESS = `(${[
  "(street|postal|full)?(address|addr|adresse|anschrift|direccion)(line)?\\d?",
  `street(name)?\\d?|stra(ss|ß)e|rue|calle|(house|haus)${NUMBER}`,
  "(post|postal|zip)code|zip|plz|postleitzahl|codepostal|codigopostal",
  "town|city|ort|stadt|ville|ciudad|country|land|pays|pais",
].join("|")})`;
const PHONE = `((contact)?(phone|telephone|tel|mobile|cell|cellphone|telefon|telefono|handy|mobil)${NUMBER}?)`;
const CONTACT = `(${PHONE}|contact(name|person|${NUMBER})?|ansprechpartner|kontakt|contacto)`;
const REMARKS = `(${[
  "(driver|special|access|gate|loading|unloading)?(remarks?|comments?|notes?|instructions?)",
  "memo|directions|bemerkung(en)?|hinweise?|kommentar|notiz|remarques?|commentaires?|observaciones|notas",
].join("|")})`;
const REFERENCE = `(${[
  "(customer|cust|client|your|our|order|slot|booking|delivery|pickup|external|shipper)?(ref|reference|referenz|referencia)",
  "(customer|client)?(po|purchaseorder)|(customer|sales)order|booking|deliverynote|waybill|bol|cmr",
  "bestell|bestellung|kundenreferenz|lieferschein",
].join("|")})${NUMBER}?|(slot|appointment|order|delivery|shipment|tracking)${NUMBER}`;

/** A name has one column, which the earliest pattern finds. Any other text takes all that match. */
type TextName = readonly [column: Column, pattern: string, isName?: true];

const TEXT_NAMES: Record<RecordList, readonly TextName[]> = {
  factories: [
    ["site_name", `${SITE}?${NAME}1?`, true],
    ["site_name", "company|customer|firma|kunde|bezeichnung|description", true],
    ["site_address", `${SITE}?${ADDRESS}`],
    ["site_phone", `${SITE}?${CONTACT}`],
    ["site_remarks", `(${SITE}|delivery)?${REMARKS}`],
  ],
  vehicles: [
    ["driver_name", `${DRIVER}${NAME}?`, true],
    ["vehicle_name", `(licen[cs]e|number)?plate${NUMBER}?|reg(istration)?${NUMBER}?|kennzeichen|matricula`, true],
    ["vehicle_name", `${VEHICLE}?${NAME}`, true],
    ["driver_phone", `(${DRIVER}|${VEHICLE}|cab)?${PHONE}`],
    ["vehicle_remarks", `${VEHICLE}?${REMARKS}`],
  ],
  orders: [
    ["customer_name", `(customer|client|kunden?)${NAME}`, true],
    ["customer_name", `(${RECEIVER}|soldto|empfanger)${NAME}1?`, true],
    ["customer_name", "customer|client|cliente|consignee|receiver|recipient|kunde|(waren)?empfanger", true],
    ["delivery_address", `${RECEIVER}?${ADDRESS}`],
    ["delivery_phone", `${RECEIVER}?${CONTACT}`],
    ["reference", REFERENCE],
    ["remarks", `(order|delivery|shipping|customer|liefer)?${REMARKS}`],
  ],
};

/** Gives those of the unread headings their columns. One that `--map` names is filled by no other. */
export function withTexts(kind: RecordList, headings: readonly Heading[], mappings: readonly Mapping[]): Heading[] {
  const marked = [...headings];
  const isLeft = (place: number): boolean =>
    !marked[place].column && !marked[place].weekday && !headings.some(({ datePlace }) => datePlace === place);
  const left = [...headings.keys()].filter(isLeft);
  if (left.length === 0) return marked;
  const keys = headings.map(({ text }) => withoutAccents(nameOf(text).key));
  for (const [column, source, isName] of TEXT_NAMES[kind]) {
    const isSettled = mappings.some((mapping) => mapping.column === column);
    if (isSettled || (isName && marked.some((heading) => heading.column === column))) continue;
    const pattern = new RegExp(`^(?:${source})$`);
    const places = left.filter((place) => isLeft(place) && pattern.test(keys[place]));
    for (const place of isName ? places.slice(0, 1) : places) {
      const claim = columnKeyed(kind, keys[place]) === column ? "proper" : "usual";
      marked[place] = { ...headings[place], column, claim };
    }
  }
  return marked;
}
