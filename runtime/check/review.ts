import { LIMITS, tooManyWidgets } from '../base/limits';
import { orList, t } from '../base/messages';
import type { Report } from '../base/problem';
import { isTemplate } from '../base/template-tags';
import type { Manifest, Source, Widget } from '../base/types';
import { placeIn, placesOf, type Values } from '../manifest/places';
import { definition, variantsOf } from '../manifest/schema';
import { closest, isAction, isCompact, isWidget, nodesIn, type ManifestNode } from '../manifest/walk';
import { isWatchRule, takesItems } from './items';
import { reviewPages } from './review-pages';
import { reviewLikelyMistakes } from './review-mistakes';
import { reviewTwins } from './review-twins';
import type * as Rules from './rules';

function reviewChoice({ value, schema, place }: ManifestNode, report: Report): void {
  const choices = schema['x-oneOf'];
  if (!choices || placesOf(value as object)?.flawed) return;
  const given = choices.filter((key) => key in (value as Values));
  if (given.length === 1) return;

  const options = orList(choices.map((key) => `"${key}"`));
  if (given.length)
    report.error(place, 'duplicate', t('This takes only one of {options}. Remove the others.', { options }));
  else
    report.error(
      place,
      'missing',
      t('This does not say where its content comes from. Add {options}.', { options }),
    );
}

function reviewWidgets(widgets: ManifestNode[], report: Report): void {
  const over = widgets[LIMITS.widgets];
  if (over) report.error(over.place, 'limit', tooManyWidgets());
  const compact = [...variantsOf(definition('widget'))].flatMap(([name, schema]) =>
    schema['x-compact'] ? name : [],
  );
  for (const node of widgets) {
    const widget = node.value as Widget;
    const compactPlace = closest(node, ({ option }) => option['x-compact']);
    if (compactPlace && !node.schema['x-compact']) {
      // Inside a row it is drawn badly, but released manifests that have it there must go on loading.
      const loads = compactPlace !== node && isWidget(compactPlace);
      report[loads ? 'warn' : 'error'](
        node.place,
        'misplaced',
        t('The "{type}" widget is too big for this place. Move it to "home", or use {widgets}.', {
          type: widget.type,
          widgets: orList(compact),
        }),
      );
    }
  }
}

/** A widget is told from others of its type by its id, and one that takes drops by its label. */
function reviewNames(widgets: ManifestNode[], report: Report): void {
  const lines = new Map<string, number>();
  for (const node of widgets.filter((one) => !isCompact(one))) {
    const { type, id, label } = node.value as { type: string; id?: string; label?: string };
    if (!id && !node.schema['x-givesItems']) continue;

    const key = JSON.stringify(id ? { type, id } : { type, label });
    const line = lines.get(key);
    lines.set(key, node.place.line);
    if (!line) continue;

    if (id)
      report.error(
        node.place,
        'duplicate',
        t('The widget on line {line} has the id "{id}" too. Give each its own.', { line, id }),
      );
    else
      report.warn(
        node.place,
        'duplicate',
        t(
          'The zone on line {line} has the label "{label}" too. Give each its own, so that they can be told apart.',
          { line, label },
        ),
      );
  }
}

const isCommand = ({ schema }: ManifestNode): boolean => schema['x-kind'] === 'command';

async function reviewSteps(all: ManifestNode[], report: Report, rules?: typeof Rules): Promise<void> {
  const commands = all.some(isCommand) ? await import('./review-command') : undefined;
  for (const node of all) {
    if (isCommand(node)) commands?.reviewCommand(node, report);
    if (isAction(node)) rules?.reviewPlace(node, report);
  }
  await rules?.reviewActions(all, report);
}

async function reviewSources(sources: ManifestNode[], report: Report): Promise<void> {
  if (!sources.length) return;

  const { findSourceKind } = await import('../data/registry');
  for (const node of sources) {
    const source = node.value as Partial<Source>;
    if (source.parse === 'status' && (source.run || source.file)) {
      const error = t(
        '"parse: status" says whether an address answers, and this source has no "url". Remove it.',
      );
      report.error(placeIn(source, 'parse', node.place), 'misplaced', error);
    }
    findSourceKind(source)?.review?.(source, node, report);
  }
}

function holdsTemplate({ value, schema }: ManifestNode): boolean {
  if (typeof value !== 'string' || !value) return false;
  return schema['x-kind'] === 'condition' || schema['x-kind'] === 'source' || isTemplate(value);
}

/** Most palettes are written in hex throughout, and need no parser of colours. */
const mayBeBadColor = ({ value, schema }: ManifestNode): boolean =>
  schema['x-kind'] === 'color' &&
  typeof value === 'string' &&
  !/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(value);

/** Catches what a schema cannot. The code for rules, commands, sources, colours and templates loads only if there are any. */
export async function review(root: ManifestNode, report: Report): Promise<void> {
  const all = nodesIn(root);
  for (const node of all) reviewChoice(node, report);

  const widgets = all.filter(isWidget);
  reviewWidgets(widgets, report);
  reviewNames(widgets, report);
  reviewPages(all, root.value as Manifest, report);
  if (widgets.length > LIMITS.widgets) return;
  reviewTwins(widgets, report);

  const hasRules = all.some((node) => isAction(node) || takesItems(node));
  const rules = hasRules ? await import('./rules') : undefined;
  await reviewSteps(all, report, rules);
  rules?.reviewConditions(all, report);
  await rules?.reviewHandlers(all, report);
  const watching = all.filter(isWatchRule);
  if (watching.length) (await import('./review-watch')).reviewWatch(watching, report);
  const sources = all.filter(({ schema }) => schema === definition('source'));
  await reviewSources(sources, report);
  reviewLikelyMistakes(all, report, rules);

  const fetching = widgets.filter(({ schema }) => schema.properties?.url?.['x-fromData']);
  if (fetching.length) {
    const { reviewHosts } = await import('./review-hosts');
    reviewHosts(fetching, root.value as Manifest, report);
  }

  const colors = all.filter(mayBeBadColor);
  if (colors.length) {
    const { colorProblem } = await import('../base/color');
    for (const { value, key, place } of colors) {
      const problem = colorProblem(String(value), key);
      if (problem) report.error(place, 'value', problem);
    }
  }

  const templates = all.filter(holdsTemplate);
  const { inputs } = root.value as Manifest;
  if (templates.length || Object.keys(inputs).length) {
    const { reviewInputs } = await import('./review-inputs');
    reviewInputs(all, inputs, report);
  }
  if (templates.length) {
    const { reviewTemplates } = await import('./review-templates');
    reviewTemplates(templates, root.value as Manifest, report, rules);
  }
  if (sources.length && templates.length) {
    const { reviewUpstream } = await import('./review-upstream');
    reviewUpstream(sources, report);
  }
}
