import type { ButtonHTMLAttributes } from "react";
import { Icon, type IconName } from "./Icon";

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  keys?: string;
  look?: "primary" | "quiet" | "link";
}

export function Button({ icon, label, keys, look, children, ...rest }: Props) {
  const title = [label, keys && `(${keys})`].filter(Boolean).join(" ") || undefined;
  return (
    <button
      type="button"
      className={`button ${look ?? (children ? "" : "quiet")}`}
      aria-label={label}
      title={title}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function Choice<T extends string>(props: {
  label: string;
  value: T;
  options: [T, string][];
  onChange: (value: T) => void;
}) {
  return (
    <fieldset className="choice" aria-label={props.label}>
      {props.options.map(([value, text]) => (
        <button key={value} type="button" aria-pressed={value === props.value} onClick={() => props.onChange(value)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
