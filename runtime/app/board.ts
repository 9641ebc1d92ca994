import { cause } from '../base/errors';
import { t } from '../base/messages';
import { isProse, reachesView } from '../base/schema-types';
import { isTemplate } from '../base/template-tags';
import { clip } from '../base/text';
import type { Action, Widget } from '../base/types';
import { namesIn } from '../data/live-data';
import type { Live } from '../data/live';
import { iconFor } from '../manifest/icons';
import { widgetSchema } from '../manifest/schema';
import { childrenOf, flatten } from '../manifest/walk';
import type { CardRequest } from '../notch/cards';
import type { Staleness, WidgetNode } from '../protocol/view-state';
import { asCondition } from '../template/syntax';
import { display, holds } from '../template/template';
import type { Scope } from '../template/variables';
import type { Host, HostContext } from '../widget-api/host-contract';
import type { Nook } from './nook';
import { failureSentence } from './reporter';
import { widgetIds } from './widget-ids';
import { waitingForInputs, stalenessOf, statusOf } from './widget-status';

type HostFactory = (context: HostContext<Widget>) => Host<unknown>;
const factories = import.meta.glob<HostFactory>('../../widgets/*/host.ts', {
  eager: true,
  import: 'default',
});

const MAX_TEXT_LENGTH = 5000;

export interface BoardEvents {
  changed(): void;
  run(actions: Action[], name: string): void;
  notify(card: CardRequest): void;
  failed(message: string): void;
  askAgain(): void;
}

export type Draw<T> = (
  show: (widgets: (Widget | undefined)[]) => WidgetNode[],
  text: (template: string) => string,
) => T;

interface Instance {
  widget: Widget;
  signature: string;
  host?: Host<unknown>;
  visible: boolean;
}

/** The templates and expressions in a widget's options. */
const templatesOf = (widget: Widget): string[] =>
  Object.entries(widget).flatMap(([key, value]) => {
    const option = widgetSchema(widget.type).properties?.[key] ?? {};
    if (option['x-kind'] === 'source') return asCondition(String(value));
    return option['x-template'] ? String(value) : [];
  });

const readBy = (template: string): string[] => (isTemplate(template) ? namesIn(template) : []);

/** A nook's widgets while it runs: their hosts, and what each shows. */
export class Board {
  private instances = new Map<string, Instance>();
  private ids = new Map<Widget, string>();
  private wanted = new Set<string>();
  private seen = new Set<Instance>();
  /** The values whose staleness a widget of this frame already shows. */
  private readonly marked = new Set<Live<unknown>>();
  readonly icons = new Set<string>();

  constructor(
    private readonly nook: Nook,
    private readonly events: BoardEvents,
  ) {
    this.rebuild();
  }

  /** After a reload, a widget whose options are the same keeps its host, and any widget keeps what it stored. */
  rebuild(): Host<unknown>[] {
    const { state, gate, loaded, inputs } = this.nook;
    this.ids = widgetIds(this.nook);
    const old = this.instances;
    this.instances = new Map();
    const fresh: [string, Instance][] = [];
    for (const [widget, id] of this.ids) {
      if (this.instances.has(id)) continue;
      const signature = JSON.stringify([
        { ...widget, items: [] },
        state.id,
        loaded.folder,
        gate.unapproved(widget).length,
        inputs.signature(widget),
      ]);
      const kept = old.get(id);
      const instance =
        kept?.signature === signature && old.delete(id)
          ? Object.assign(kept, { widget })
          : { widget, signature, visible: false };
      this.instances.set(id, instance);
      if (instance !== kept) fresh.push([id, instance]);
    }
    // The old host saves its state before the new one reads it.
    for (const instance of old.values()) this.disposeInstance(instance);
    return fresh.flatMap(([id, instance]) => (instance.host = this.makeHost(id, instance)) ?? []);
  }

  widget(id: string): Widget | undefined {
    return this.instances.get(id)?.widget;
  }

  idOf(widget: Widget): string | undefined {
    return this.ids.get(widget);
  }

  hostOf(id: string): Host<unknown> | undefined {
    return this.instances.get(id)?.host;
  }

  act(id: string, intent: string, value: unknown): unknown {
    return this.hostOf(id)?.act?.(intent, value);
  }

  /** Runs `draw`, which calls `show` for whatever is on screen. Only that is kept fresh afterwards. */
  frame<T>(draw: Draw<T>): T {
    this.icons.clear();
    const drawn = this.drawPassively(draw);
    this.nook.data.want(this.wanted);
    for (const instance of this.instances.values()) this.setVisible(instance, this.seen.has(instance));
    return drawn;
  }

  /** Draws from the values at hand, and reads, runs and fetches nothing. Its icons go with the last frame. */
  drawPassively<T>(draw: Draw<T>): T {
    [this.wanted, this.seen] = [new Set(), new Set()];
    this.marked.clear();
    const scope = this.nook.data.scope();
    const show = (widgets: (Widget | undefined)[]): WidgetNode[] =>
      widgets.flatMap((widget) => (widget && this.node(widget, scope, show)) ?? []);
    return draw(show, (template) => {
      if (this.nook.inputs.lacking(template).length) return '';

      this.use(template);
      try {
        return clip(display(template, scope), MAX_TEXT_LENGTH);
      } catch (error) {
        return cause(error);
      }
    });
  }

  /** The proper name of an icon, whose drawing then goes to the page with this frame. */
  icon(filled: string): string {
    const name = iconFor(filled);
    this.icons.add(name);
    return name;
  }

  /** What is stale in a template or a widget and is not marked yet in this frame. This keeps nothing fresh. */
  unmarkedStaleness(part: string | Widget = ''): Staleness | undefined {
    const widgets = typeof part === 'string' ? [] : flatten([part]);
    const templates = typeof part === 'string' ? [part] : widgets.flatMap(templatesOf);
    const conditions = widgets.flatMap(({ showIf }) => (showIf ? asCondition(showIf) : []));

    const values = [
      ...[...templates, ...conditions].flatMap(readBy).flatMap((name) => this.nook.data.live(name) ?? []),
      ...widgets.flatMap((widget) => this.hostOf(this.ids.get(widget) ?? '')?.live ?? []),
    ];
    return stalenessOf(values.filter((live) => !this.marked.has(live)));
  }

  wake(): void {
    for (const { host } of this.instances.values()) {
      host?.live?.refresh();
      host?.wake?.();
    }
  }

  dispose(): void {
    for (const instance of this.instances.values()) this.disposeInstance(instance);
  }

  private makeHost(id: string, instance: Instance): Host<unknown> | undefined {
    const { nook, events } = this;
    const { id: nookId } = nook.state;
    const key = id.split('@')[1] ?? '';
    return factories[`../../widgets/${instance.widget.type}/host.ts`]?.({
      get options() {
        return instance.widget;
      },
      get sources() {
        return nook.manifest.data;
      },
      folder: nook.loaded.folder,
      services: nook.stores.services,
      scope: () => nook.data.scope(),
      allows: (option) =>
        nook.gate.allowsOption(instance.widget, option) && !nook.inputs.waiting(instance.widget),
      changed: events.changed,
      askAgain: events.askAgain,
      run: events.run,
      notify: events.notify,
      stored: () => nook.stores.widgetStates(nookId).get(key),
      store(state) {
        try {
          nook.stores.widgetStates(nookId).set(key, state);
        } catch (error) {
          events.failed(failureSentence(error));
        }
      },
    });
  }

  private setVisible(instance: Instance, visible: boolean): void {
    if (instance.visible === visible) return;
    instance.visible = visible;
    instance.host?.live?.want(visible);
    instance.host?.setVisible?.(visible);
  }

  private disposeInstance(instance: Instance): void {
    this.setVisible(instance, false);
    instance.host?.live?.dispose();
    instance.host?.dispose?.();
  }

  private use(template: string): Live<unknown>[] {
    const names = readBy(template);
    for (const name of names) this.wanted.add(name);
    return names.flatMap((name) => this.nook.data.live(name) ?? []);
  }

  /** Neighbours whose `showIf` waits for the same inputs would each say so, and one notice is enough. */
  private withoutRepeatedWaits(nodes: WidgetNode[]): WidgetNode[] {
    const wait = (node?: WidgetNode): string | undefined =>
      node?.needs && this.widget(node.id)?.showIf ? JSON.stringify(node.needs) : undefined;
    return nodes.filter((node, at) => !wait(node) || wait(node) !== wait(nodes[at - 1]));
  }

  private node(
    widget: Widget,
    scope: Scope,
    show: (widgets: Widget[]) => WidgetNode[],
  ): WidgetNode | undefined {
    const id = this.ids.get(widget) ?? '';
    const instance = this.instances.get(id);
    const node: WidgetNode = { id, type: widget.type, options: {} };
    try {
      const { inputs } = this.nook;
      const condition = widget.showIf && asCondition(widget.showIf);
      const canDecide = !inputs.lacking(condition).length;
      const deciding = canDecide ? this.use(condition) : [];
      if (canDecide && !holds(widget.showIf, scope)) return undefined;

      const needs = inputs.lacking(widget).map((name) => inputs.label(name));
      if (needs.length) return waitingForInputs(node, widget, { needs, scope });
      if (instance) this.seen.add(instance);
      const liveValues = templatesOf(widget).flatMap((template) => this.use(template));
      if (instance?.host?.live) liveValues.unshift(instance.host.live);
      for (const live of [...liveValues, ...deciding]) this.marked.add(live);
      // A widget in the pill that shares its host with one on a page shows that one's options.
      const running = new Map<string, unknown>(Object.entries(instance?.widget ?? widget));
      for (const [key, value] of Object.entries(widget) as [string, unknown][]) {
        const option = widgetSchema(widget.type).properties?.[key] ?? {};
        if (!reachesView(option)) continue;
        // What the user wrote stays as it is, but a text that they left at its default is Nook's own.
        const isOwnText = value === option.default && isProse(option);
        const chosen = isOwnText
          ? t({ code: String(value) })
          : option['x-template']
            ? value
            : running.get(key);
        const filled = option['x-template'] ? clip(display(String(chosen), scope), MAX_TEXT_LENGTH) : chosen;
        node.options[key] = option['x-kind'] === 'icon' ? this.icon(String(filled)) : filled;
      }
      for (const name of instance?.host?.icons?.() ?? []) this.icons.add(name);
      const children = 'items' in widget ? this.withoutRepeatedWaits(show(childrenOf(widget))) : undefined;
      return { ...node, children, state: instance?.host?.state(), ...statusOf(liveValues, deciding) };
    } catch (error) {
      return { ...node, error: cause(error) };
    }
  }
}
