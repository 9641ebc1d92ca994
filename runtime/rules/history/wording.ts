// The history stores codes with values, and they are put into words each time that it is shown.
import { message, t } from '../../base/messages';
import { clip } from '../../base/text';
import type { Action } from '../../base/types';
import type { ActionKind, BriefValues } from '../action';
import { kindOfVerb } from '../registry';
import { STOPS } from '../result';
import { actionsInLabel, briefValuesOf, labelOfSteps } from '../route-labels';
import type { Route } from '../routes';
import { DELETED, type CodedText, type StoredLabel, type StoredText } from './stored-text';

const LONGEST_LINE = 500;

/** The codes that belong to no action. An action's are its verb, for its brief, and `VERB.STEP`. */
const OTHER_CODES = new Map([
  ['rule.shelf', message('Shelf')],
  ['rule.rename', message('Rename')],
  ['item.failedPrivately', message('{name} failed')],
  ...Object.entries(STOPS).map(([status, text]) => [`item.${status}`, text] as const),
]);

export const coded = (code: string, values: BriefValues): CodedText => ({
  code,
  values: Object.fromEntries(
    Object.entries(values).map(([name, value = '']) => [name, clip(value, LONGEST_LINE)]),
  ),
});

export const codedBrief = (action: Action, name?: string): CodedText =>
  coded(action.verb, name === undefined ? briefValuesOf(action) : { ...briefValuesOf(action), name });

export function storedLabelOf(route: Route): StoredLabel {
  if (route.code) return coded(`rule.${route.code}`, {});

  const actions = actionsInLabel(route);
  return actions.length ? actions.map((action) => codedBrief(action)) : clip(route.name, LONGEST_LINE);
}

function wordCode({ code, values }: CodedText): string {
  const [verb = '', step] = code.split('.');
  const kind = kindOfVerb(verb);
  if (kind && step === undefined)
    return t('{name}: {action}', { name: values.name, action: kind.brief(values) });

  const text = OTHER_CODES.get(code) ?? kind?.steps[step ?? '']?.[1];
  try {
    if (text) return t(text, values);
  } catch {
    // A line that lacks a value must not hide the rest of the history.
  }
  return t('A step that this Nook cannot describe');
}

export function wordLine(line: StoredText): string {
  if (typeof line === 'string') return line;
  return clip(
    wordCode(line).replaceAll(DELETED, () => t('(deleted)')),
    LONGEST_LINE,
  );
}

export function wordLabel(label: StoredLabel): string {
  if (!Array.isArray(label)) return wordLine(label);

  const steps = label.flatMap(({ code, values }): [ActionKind, BriefValues][] => {
    const kind = kindOfVerb(code);
    return kind ? [[kind, values]] : [];
  });
  return clip(labelOfSteps(steps), LONGEST_LINE) || t('A drop');
}
