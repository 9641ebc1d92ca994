// Says where a manifest's relative paths lead, for the approval.
import { isAbsolute, join } from 'node:path';
import { t } from '../base/messages';
import { templateStart } from '../base/template-tags';
import { isRecord } from '../base/text';
import { childNode, isAction, type ManifestNode } from '../manifest/walk';
import { realPath, resolvePath, startsAtHome, tidyPath } from '../os/paths';
import { inputAtStart, writtenScheme } from '../template/syntax';
import { watchRuleAt } from './watch-rules';

const isRelative = (path: string): boolean =>
  Boolean(path) &&
  !isAbsolute(path) &&
  !startsAtHome(path) &&
  !inputAtStart(path) &&
  !writtenScheme(path) &&
  !/^([a-z]+:|\{\{-?\s*(env\.|file\.(folder|path)))/i.test(path);

/** Undefined for a path that is not relative. */
function destinationOf(path: string, folder: string): string | undefined {
  if (!isRelative(path)) return undefined;

  const template = templateStart(path);
  const fixed = template < 0 ? path : path.slice(0, template).replace(/[^/\\]*$/, '');
  const start = tidyPath(realPath(resolvePath(folder, fixed.replaceAll('\\', '/'))));
  return template < 0 ? start : join(start, '/') + path.slice(fixed.length);
}

/** Few would guess where a relative path starts, so it is shown with where it leads. */
export function located(path: string, folder: string): string {
  const destination = destinationOf(path, folder);
  return destination ? t('{path} (that is, {destination})', { path, destination }) : path;
}

/** A target that starts with a template may turn out to be a web address. */
const isChosenPath = ({ schema, value }: ManifestNode): boolean =>
  value !== schema.default &&
  (schema['x-kind'] === 'path' || (schema['x-kind'] === 'target' && templateStart(String(value)) !== 0));

const optionsOf = (node: ManifestNode): ManifestNode[] =>
  isRecord(node.value) ? Object.keys(node.value).map((key) => childNode(node, key)) : [node];

/** The options of an action or a source, with its paths as the owner is shown them. */
export function shown<T extends object>(node: ManifestNode, folder: string): T {
  const options = optionsOf(node).map((option) => [
    option.key,
    isChosenPath(option) ? located(String(option.value), folder) : option.value,
  ]);
  return Object.fromEntries(options) as T;
}

export function placesOf(node: ManifestNode, folder: string): string[] {
  const rule = isAction(node) ? node.parent?.parent : undefined;
  const options = [node, ...(rule && watchRuleAt(rule) ? [rule] : [])].flatMap(optionsOf);
  return options.filter(isChosenPath).flatMap(({ value }) => destinationOf(String(value), folder) ?? []);
}
