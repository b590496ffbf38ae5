// Forms and their fields.

import type { ComponentChildren, ComponentProps } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

type FormProps = Omit<ComponentProps<"form">, "onSubmit"> & {
  onSubmit: (form: HTMLFormElement) => unknown;
};

/** Calls `onSubmit` in place of the browser's own submission. */
export function Form({ onSubmit, ...form }: FormProps) {
  const submit = (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    onSubmit(event.currentTarget);
  };
  return <form {...form} onSubmit={submit} />;
}

interface SelectProps<Value> {
  /** For screen readers, where no `<label>` surrounds it. */
  label?: string;
  value: Value | undefined;
  options: [value: Value, text: string][];
  onChoose: (value: Value, select: HTMLSelectElement) => unknown;
}

export function Select<Value extends string | number>(props: SelectProps<Value>) {
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }) => {
    const option = props.options[currentTarget.selectedIndex];
    if (option) props.onChoose(option[0], currentTarget);
  };
  return (
    <select aria-label={props.label} value={props.value} onChange={choose}>
      {props.options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  checked: boolean;
  onToggle: (checked: boolean) => unknown;
  class?: string;
  children: ComponentChildren;
}

export function Checkbox({ checked, onToggle, children, ...label }: CheckboxProps) {
  return (
    <label class={`check ${label.class ?? ""}`}>
      <input
        type="checkbox"
        checked={checked}
        onChange={(e) => onToggle(e.currentTarget.checked)}
      />
      {children}
    </label>
  );
}

/** The server's limits, in characters. */
export const LIMITS = { name: 200, title: 200, reason: 200, message: 5000, comment: 2000 };

type Kind = keyof typeof LIMITS;

const excess = (kind: Kind, text: string) => [...text.trim()].length - LIMITS[kind];

export const fits = (kind: Kind, text: string) => excess(kind, text) <= 0;

type Props = ComponentProps<"input"> & {
  kind: Kind;
  value: string;
  onText: (text: string) => void;
};

/** Shows an error and blocks its form while too long. `maxLength` would silently cut a paste. */
export function LimitedInput({ kind, onText, ...input }: Props) {
  const ref = useRef<HTMLInputElement>(null);
  const over = excess(kind, input.value);
  const fault =
    over > 0 ? `A ${kind} can have at most ${LIMITS[kind]} characters. This is ${over} over.` : "";
  useLayoutEffect(() => ref.current?.setCustomValidity(fault), [fault]);
  return (
    <>
      <input
        ref={ref}
        aria-invalid={over > 0}
        onInput={(e) => onText(e.currentTarget.value)}
        {...input}
      />
      {fault && (
        <span class="too-long failure" role="alert">
          {fault}
        </span>
      )}
    </>
  );
}
