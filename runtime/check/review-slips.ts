import type { Report } from '../base/problem';
import { definition, variantsOf } from '../manifest/schema';
import type { Spot } from '../manifest/walk';
import { linkProblem } from '../template/syntax';
import { isHandler } from './items';
import { dateSlip, shapeSlip } from './path-slips';
import { placeholderSlip } from './placeholder-slips';
import type * as Rules from './rules';

function pathSlip(path: string): string | undefined {
  if (/^(\$\{?HOME\}?|%(USERPROFILE|HOMEPATH)%)/i.test(path))
    return 'Write "~" for the home folder, like ~/Documents.';
  if (/^~[^/\\]/.test(path)) return `A slash is missing. Write ~/${path.slice(1, 60)}.`;
  const verb = /,\s*(\w+)$/.exec(path)?.[1];
  if (verb && variantsOf(definition('action')).has(verb))
    return `"${verb}" would become part of the path. Give it a line of its own: "- ${verb}".`;
  return undefined;
}

function doubt({ value, schema, key, parent }: Spot): string | undefined {
  const text = String(value);
  if (key === 'name' && parent && isHandler(parent) && text.includes('*')) {
    return 'This names the handler, and matches nothing. To match file names, indent it under "when:".';
  }

  const bare =
    schema['x-template'] &&
    /^(data|system|shelf|input)\.[\w.-]+$/.test(text) &&
    !schema['x-kind'] &&
    parent?.schema['x-kind'] !== 'command';
  return bare ? `This is used as it stands. For its value, write "{{ ${text} }}".` : undefined;
}

/** Text that is valid, and very likely not what its author meant. */
export function reviewSlips(all: Spot[], report: Report, rules?: typeof Rules): void {
  for (const spot of all) {
    if (typeof spot.value !== 'string' || !spot.value || spot.value.length > 2000) continue;
    const isPath = spot.schema['x-kind'] === 'path' || spot.schema['x-kind'] === 'target';
    const mayBeLink = spot.schema['x-kind'] === 'link' || spot.schema['x-kind'] === 'target';
    const error = (isPath && pathSlip(spot.value)) || (mayBeLink && linkProblem(spot.value));
    if (error) {
      report.error(spot.place, 'slip', error);
      continue;
    }

    // With its placeholders unfilled, the rest of what a text seems to say is beside the point.
    const placeholder = placeholderSlip(spot);
    const naming = rules?.kindAt(spot.parent)?.checks.naming;
    const warnings = placeholder
      ? [placeholder]
      : [rules?.ownSlip(spot) ?? doubt(spot), shapeSlip(spot, { naming }), dateSlip(spot)];
    for (const warning of warnings) if (warning) report.warn(spot.place, 'slip', warning);
  }
}
