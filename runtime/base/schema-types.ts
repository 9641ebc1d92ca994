/** The part of JSON Schema that Nook uses, with its own `x-` annotations (see docs/architecture.md). */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  const?: string;
  enum?: (string | number | boolean)[];
  minimum?: number;
  maximum?: number;
  properties?: Record<string, Schema>;
  additionalProperties?: false | Schema;
  patternProperties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  oneOf?: Schema[];
  anyOf?: Schema[];
  discriminator?: { propertyName: string };
  'x-titles'?: Record<string, string>;
  'x-kind'?: string;
  'x-unit'?: string;
  'x-unset'?: string;
  'x-stepFrom'?: number;
  'x-main'?: string;
  'x-oneOf'?: string[];
  'x-template'?: boolean;
  'x-secret'?: boolean;
  'x-variables'?: string[];
  'x-compact'?: boolean;
  'x-stores'?: boolean;
  'x-needsItem'?: boolean;
  'x-givesItems'?: boolean;
  'x-unattended'?: boolean;
  'x-reads'?: boolean;
  'x-writes'?: boolean;
  'x-fromData'?: boolean;
  'x-asset'?: boolean;
  'x-ability'?: string;
}

/** These kinds of option stay outside the sandbox. */
const WITHHELD = ['path', 'url', 'link', 'source', 'condition'];

/** Whether a widget's view is sent this option. The views' types are made by the same rule. */
export function reachesView(option: Schema): boolean {
  const isSingle = ['string', 'number', 'integer', 'boolean'].includes(String(option.type));
  return isSingle && !WITHHELD.includes(option['x-kind'] ?? '') && !option['x-variables'];
}

/** Whether an option holds words for people, and not a name, an amount or one of some choices. */
export const isProse = (option: Schema): boolean =>
  option.type === 'string' && !option.enum && !option['x-kind'];
