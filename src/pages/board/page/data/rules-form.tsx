import type { VNode } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import { OptionList } from "../forms/field.js";
import { refusalOf } from "../forms/refusal.js";
import { changeSetup, type DraftProps } from "./draft.js";
import { plainMessage } from "./plain-messages.js";
import { RULE_GROUPS, type RuleField } from "./rule-fields.js";

export function RulesForm(props: DraftProps): VNode {
  return (
    <section class="rules" aria-label="Rules of the day">
      {RULE_GROUPS.map(({ title, fields }) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          {fields.map((field) => (
            <Rule key={field.label} {...props} field={field} />
          ))}
        </fieldset>
      ))}
    </section>
  );
}

function Rule({ board, draft: { document }, field }: DraftProps & { readonly field: RuleField }): VNode {
  const { label, input, unit, hint, example, suggestions } = field;
  const id = useId();
  const value = field.valueIn(document.setup);
  const [typed, setTyped] = useState<{ text: string; fault?: string }>();
  useLayoutEffect(() => setTyped(undefined), [value]);
  const set = (text: string): void => {
    try {
      changeSetup(board, (setup) => field.set(setup, text.trim()));
      setTyped(undefined);
    } catch (error) {
      setTyped({ text, fault: plainMessage(refusalOf(error).replace(/^[\w-]+ is /, "This is "), document.setup).text });
    }
  };
  const remark = typed?.fault ?? hint;
  const common = { id, "aria-describedby": remark && `${id}-remark` };
  return (
    <div class={input === "switch" ? "rule with-switch" : "rule"}>
      {input === "switch" && (
        <input
          {...common}
          type="checkbox"
          checked={value !== ""}
          onChange={({ currentTarget }) => set(currentTarget.checked ? "yes" : "")}
        />
      )}
      <label for={id}>{label}</label>
      {typeof input === "object" && (
        <select {...common} value={value} onChange={({ currentTarget }) => set(currentTarget.value)}>
          <OptionList options={input} />
        </select>
      )}
      {input === "text" && (
        <span class={unit ? "with-unit" : undefined}>
          <input
            {...common}
            type="text"
            autocomplete="off"
            list={suggestions && `${id}-list`}
            value={typed?.text ?? value}
            placeholder={example && `such as ${example}`}
            aria-invalid={typed?.fault !== undefined}
            onInput={({ currentTarget }) => setTyped({ ...typed, text: currentTarget.value })}
            onChange={({ currentTarget }) => set(currentTarget.value)}
          />
          {unit && <span>{unit}</span>}
        </span>
      )}
      {suggestions && (
        <datalist id={`${id}-list`}>
          <OptionList options={suggestions().map((one) => [one, ""])} />
        </datalist>
      )}
      {remark && (
        <small id={`${id}-remark`} class={typed?.fault && "fault"}>
          {remark}
        </small>
      )}
    </div>
  );
}
