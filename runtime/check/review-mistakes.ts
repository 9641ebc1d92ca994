import { t } from '../base/messages';
import type { Report } from '../base/problem';
import { definition, variantsOf } from '../manifest/schema';
import type { ManifestNode } from '../manifest/walk';
import { linkProblem } from '../template/syntax';
import { isHandler } from './items';
import { dateFormatWarning, pathShapeWarning } from './path-warnings';
import { placeholderWarning } from './placeholder-warnings';
import type * as Rules from './rules';

function pathError(path: string): string | undefined {
  if (/^(\$\{?HOME\}?|%(USERPROFILE|HOMEPATH)%)/i.test(path))
    return t('Write "~" for the home folder, like ~/Documents.');
  if (/^~[^/\\]/.test(path)) return t('A slash is missing. Write ~/{path}.', { path: path.slice(1, 60) });
  const verb = /,\s*(\w+)$/.exec(path)?.[1];
  if (verb && variantsOf(definition('action')).has(verb))
    return t('"{verb}" would become part of the path. Give it a line of its own: "- {verb}".', { verb });
  return undefined;
}

function literalWarning({ value, schema, key, parent }: ManifestNode): string | undefined {
  const text = String(value);
  if (key === 'name' && parent && isHandler(parent) && text.includes('*')) {
    return t('This names the handler, and matches nothing. To match file names, indent it under "when:".');
  }

  const bare =
    schema['x-template'] &&
    /^(data|system|shelf|input)\.[\w.-]+$/.test(text) &&
    !schema['x-kind'] &&
    parent?.schema['x-kind'] !== 'command';
  return bare
    ? t('This is used as it stands. For its value, write "{fix}".', { fix: `{{ ${text} }}` })
    : undefined;
}

/** Text that is valid, and very likely not what its author meant. */
export function reviewLikelyMistakes(all: ManifestNode[], report: Report, rules?: typeof Rules): void {
  for (const node of all) {
    if (typeof node.value !== 'string' || !node.value || node.value.length > 2000) continue;
    const isPath = node.schema['x-kind'] === 'path' || node.schema['x-kind'] === 'target';
    const mayBeLink = node.schema['x-kind'] === 'link' || node.schema['x-kind'] === 'target';
    const error = (isPath && pathError(node.value)) || (mayBeLink && linkProblem(node.value));
    if (error) {
      report.error(node.place, 'slip', error);
      continue;
    }

    // With its placeholders unfilled, the rest of what a text seems to say is beside the point.
    const placeholder = placeholderWarning(node);
    const checks = rules?.kindAt(node.parent)?.checks;
    const warnings = placeholder
      ? [placeholder]
      : [
          rules?.ownWarning(node) ?? literalWarning(node),
          pathShapeWarning(node, checks),
          dateFormatWarning(node),
        ];
    for (const warning of warnings) if (warning) report.warn(node.place, 'slip', warning);
  }
}
