// Settings names its options as the schema does, and so as the editor does.
import titles from 'virtual:setting-titles';
import { t } from '../../base/messages';
import type { PreferenceKey } from '../../base/preferences';

export const settingTitle = (key: PreferenceKey): string => t({ code: titles[key]?.title ?? key });

export const settingChoices = (key: PreferenceKey): { value: string; label: string }[] =>
  Object.entries(titles[key]?.choices ?? {}).map(([value, code]) => ({ value, label: t({ code }) }));
