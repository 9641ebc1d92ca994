import type { Path, Value } from '../../../base/edits';
import type { Schema } from '../../../base/schema-types';

/** What every control is given. It only shows a value and reports a new one; whoever holds it makes the edit. */
export interface ControlProps {
  option: Schema;
  value?: unknown;
  label: string;
  /** Where in the manifest it is, which decides the variables that it offers. */
  path: Path;
  invalid?: boolean;
}

export interface ControlEvents {
  /** No value takes the option out. */
  change: [value: Value | undefined];
}
