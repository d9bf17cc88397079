// Labelled inputs. A form's values are text, and are read when it is sent.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError } from "../../../../model/errors.js";
import { refusalOf } from "./refusal.js";

export type Options = readonly (readonly [value: string, words: string])[];

export function OptionList({ options }: { readonly options: Options }): VNode {
  return (
    <>
      {options.map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </>
  );
}

interface FieldProps {
  readonly label: string;
  readonly name: string;
  readonly options?: Options;
  /** The value at first, and whenever this changes. */
  readonly preset?: string;
  readonly example?: string;
}

export function Field({ label, name, options, preset, example }: FieldProps): VNode {
  const element = useRef<HTMLInputElement & HTMLSelectElement>(null);
  useLayoutEffect(() => {
    if (element.current && preset !== undefined) element.current.value = preset;
  }, [preset]);
  const control = options ? (
    <select ref={element} name={name} aria-label={label}>
      <OptionList options={options} />
    </select>
  ) : (
    <input ref={element} type="text" name={name} placeholder={example} autocomplete="off" />
  );
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: it is in the variable
    <label class="field">
      <span>{label}</span>
      {control}
    </label>
  );
}

export type Values = (name: string) => string;

interface FormProps {
  readonly label: string;
  /** The message of an `InputError` is shown below the form. */
  readonly onSend: (values: Values) => Promise<void>;
  /** It was just asked for, so its first field gets the focus. */
  readonly takesFocus?: boolean;
  readonly children: ComponentChildren;
}

export function Form({ label, onSend, takesFocus, children }: FormProps): VNode {
  const element = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    if (!takesFocus) return undefined;
    const opener = document.activeElement as HTMLElement | null;
    element.current?.scrollIntoView({ block: "nearest" });
    // A dialog around it opens after this, and would move the focus.
    queueMicrotask(() => element.current?.querySelector<HTMLElement>("input, select")?.focus());
    return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
  }, []);
  const [{ fault, isBusy = false }, setState] = useState<{ fault?: string; isBusy?: boolean }>({});
  const send = async (form: HTMLFormElement): Promise<void> => {
    const data = new FormData(form);
    setState({ isBusy: true });
    try {
      await onSend((name) => String(data.get(name) ?? "").trim());
      setState({});
    } catch (error) {
      setState({ fault: refusalOf(error) });
    }
  };
  return (
    <form
      ref={element}
      class="fields"
      aria-label={label}
      aria-busy={isBusy}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isBusy) void send(event.currentTarget);
      }}
    >
      {children}
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
    </form>
  );
}

/** With a point or a comma for its decimals. Throws `InputError`, which starts with the label. */
export function typedNumber(label: string, text: string, least: number, most: number, isWhole = false): number {
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text))
    throw new InputError(`${label}: “${text}” has two readings. Write it without a mark for thousands.`);
  const value = /^(\d+([.,]\d*)?|[.,]\d+)$/.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
  const expected = `a ${isWhole ? "whole " : ""}number from ${least} to ${most}`;
  throw new InputError(`${label}: ${text === "" ? "it needs" : `“${text}” is not`} ${expected}.`);
}
