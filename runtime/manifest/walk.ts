import type { Place } from '../base/problem';
import type { Schema } from '../base/schema-types';
import { isTemplate } from '../base/template-tags';
import { isRecord } from '../base/text';
import type { Widget } from '../base/types';
import { asCondition } from '../template/syntax';
import { placeIn, type Values } from './places';
import { childSchema, manifestSchema, schemaFor } from './schema';

/** A value of a manifest, with its schema, its place in the file and its parent. */
export interface ManifestNode {
  value: unknown;
  schema: Schema;
  /** The schema as its parent names it, which carries the annotations beside a reference. */
  option: Schema;
  key: string;
  place: Place;
  parent?: ManifestNode;
}

export function childNode(parent: ManifestNode, key: string): ManifestNode {
  const value = (parent.value as Values)[key];
  const option = childSchema(parent.schema, key) ?? {};
  return {
    value,
    schema: schemaFor(option, value),
    option,
    key,
    place: placeIn(parent.value as object, key, parent.place),
    parent,
  };
}

export const rootNode = (value: unknown, file: string, schema = manifestSchema): ManifestNode => ({
  value,
  schema,
  option: schema,
  key: '',
  place: { file, line: 1, column: 1 },
});

/** The node and everything inside it, parents first. */
export function nodesIn(from: ManifestNode, found: ManifestNode[] = []): ManifestNode[] {
  found.push(from);
  if (isRecord(from.value) || Array.isArray(from.value)) {
    for (const key of Object.keys(from.value)) nodesIn(childNode(from, key), found);
  }
  return found;
}

/** The node itself or its nearest ancestor that passes the test. */
export function closest(
  node: ManifestNode | undefined,
  test: (node: ManifestNode) => unknown,
): ManifestNode | undefined {
  return !node || test(node) ? node : closest(node.parent, test);
}

export const isAction = (node: ManifestNode): boolean => Boolean(node.schema.properties?.verb);
export const isWidget = (node: ManifestNode): boolean => Boolean(node.schema.properties?.type?.const);
/** It stands where only compact widgets fit, such as in the pill. */
export const isCompact = (node: ManifestNode): boolean =>
  Boolean(closest(node, ({ option }) => option['x-compact']));

export const childrenOf = (widget: Widget): Widget[] => ('items' in widget ? widget.items : []);
export const flatten = (widgets: Widget[]): Widget[] =>
  widgets.flatMap((widget) => [widget, ...flatten(childrenOf(widget))]);

/** The template that an option's text stands for, if it is one. */
export function templateOf({ value, schema }: ManifestNode): string | undefined {
  if (typeof value !== 'string' || !value) return undefined;
  if (schema['x-kind'] === 'condition' || schema['x-kind'] === 'source') return asCondition(value);
  return schema['x-template'] && isTemplate(value) ? value : undefined;
}
