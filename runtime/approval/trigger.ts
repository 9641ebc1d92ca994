import { message, t, type Message } from '../base/messages';
import type { Handler, WatchRule } from '../base/types';
import { childNode, type ManifestNode } from '../manifest/walk';
import { describeWhen } from '../rules/when';
import { canonicalForm } from './canonical';
import { describeReach, reachOfRule, watchRuleAt } from './watch-rules';

const HOOKS: Record<string, Message | undefined> = {
  ready: message('Whenever the notch starts'),
  expand: message('Whenever the notch opens'),
  compact: message('Whenever the notch closes'),
  hide: message('Whenever the notch hides'),
};

export interface Trigger {
  words: string;
  /** Which hook, or which type of widget. A handler has none. */
  kind: unknown;
  /** For a drop: its `when`, in canonical form. */
  when?: unknown;
  unattended: boolean;
}

/**
 * What sets off the actions of a handler, a widget or a hook. Moving one to another trigger is a new ability.
 * `shownRule` is a watch rule with its folder as the owner is shown it.
 */
export function triggerOf(list: ManifestNode, shownRule?: WatchRule): Trigger {
  const owner = list.parent ?? list;
  if (owner.key === 'hooks')
    return { words: t(HOOKS[list.key] ?? list.key), kind: list.key, unattended: true };

  const type = owner.schema.properties?.type?.const;
  const widget = String(type);
  if (owner.schema['x-unattended'])
    return { words: t('When a {widget} ends', { widget }), kind: type, unattended: true };

  const rule = watchRuleAt(owner);
  if (rule) {
    const words = t('Unasked, for {files} in {place}', {
      files: describeWhen(rule.when),
      place: describeReach(shownRule ?? rule),
    });
    return { words, kind: reachOfRule(rule), unattended: true };
  }

  const { when } = owner.value as Partial<Handler>;
  if (!when) return { words: t('When you click a {widget}', { widget }), kind: type, unattended: false };

  const items = describeWhen(when);
  return {
    words: type ? t('When you drop {items} on a zone', { items }) : t('When you drop {items}', { items }),
    kind: type,
    when: canonicalForm(childNode(owner, 'when')),
    unattended: false,
  };
}
