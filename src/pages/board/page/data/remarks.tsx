// What the readers say of the files, with a button wherever they name a cure.
import type { VNode } from "preact";
import type { ProblemFound } from "../../../../formats/tables/read/problems.js";
import { count } from "../../../parts/format.js";
import { changeSetup, type ReadingProps } from "./draft.js";
import { plainMessage } from "./plain-messages.js";

function Remark({ board, draft, reading, message }: ReadingProps & { readonly message: string }): VNode {
  const headings = reading.tables.flatMap((table) => table.headings);
  const { text, cures } = plainMessage(message, draft.document.setup, headings);
  return (
    <>
      <bdi>{text}</bdi>
      {cures.length > 0 && (
        <span class="cures">
          {cures.map(({ label, apply }) => (
            <button key={label} type="button" onClick={() => changeSetup(board, apply)}>
              {label}
            </button>
          ))}
        </span>
      )}
    </>
  );
}

function RemarkList({ messages, ...props }: ReadingProps & { readonly messages: readonly string[] }): VNode {
  return (
    <ul>
      {messages.map((message) => (
        <li key={message}>
          <Remark {...props} message={message} />
        </li>
      ))}
    </ul>
  );
}

export function Problems(props: ReadingProps): VNode | null {
  const { problems } = props.reading;
  if (problems.length === 0) return null;
  const isOfCell = ({ value }: ProblemFound): boolean => value !== undefined;
  const ofCells = problems.filter(isOfCell);
  return (
    <section class="remarks problems" aria-label="Problems">
      <h3>✕ {count(problems.length, "problem")} to mend</h3>
      <RemarkList {...props} messages={problems.filter((one) => !isOfCell(one)).map(({ message }) => message)} />
      {ofCells.length > 0 && (
        <table>
          <thead>
            <tr>
              {["File", "Row", "Column", "Value", "What is wrong"].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {ofCells.map(({ message, table, line, heading, value, text = "" }) => (
              <tr key={message}>
                <td>{table}</td>
                <td>{line}</td>
                <td>{heading ?? "–"}</td>
                <td>{value === "" ? <i>empty</i> : <code>{value?.slice(0, 60)}</code>}</td>
                <td>
                  <Remark {...props} message={text} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p class="hint">Change a choice below, or mend the file and drop it here again.</p>
    </section>
  );
}

export function Warnings(props: ReadingProps): VNode | null {
  const { warnings } = props.reading;
  if (warnings.length === 0) return null;
  return (
    <section class="remarks" aria-label="Warnings">
      <h3>⚠ {count(warnings.length, "thing")} to check</h3>
      <RemarkList {...props} messages={warnings} />
    </section>
  );
}

export function Notes(props: ReadingProps): VNode | null {
  // The lists of columns show what was taken for what.
  const notes = props.reading.notes.filter((note) => !note.includes(": took "));
  if (notes.length === 0) return null;
  return (
    <section class="notes" aria-label="Notes">
      <h3>Notes</h3>
      <RemarkList {...props} messages={notes} />
    </section>
  );
}
