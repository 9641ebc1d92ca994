<script setup lang="ts">
// The page is compiled at every start. Reka UI's menu would add 89 KB to it, and 2.4 ms to that 11 ms.
import { CornerDownRight } from 'lucide';
import { onMounted, ref, useId } from 'vue';
import { Floating, Icon, t, useSurroundings, type SendTarget } from '../../runtime/widget-api/view';
import { commandFor, entriesFor, keysOf, showKeys, type MenuCommand } from './commands';

const { count } = defineProps<{ anchor: DOMRect; label: string; count: number; targets: SendTarget[] }>();
const emit = defineEmits<{ command: [command: MenuCommand]; send: [target: string]; close: [] }>();
const view = useSurroundings();
const menu = ref<HTMLElement>();
const heading = useId();
const labels: Partial<Record<MenuCommand, string>> = {
  open: t('Open'),
  preview: view.mac ? t('Quick Look') : t('Preview'),
  reveal: t('Show in folder'),
  copy: t('Copy'),
  copyPath: t('Copy path'),
  share: t('Share'),
  rename: t('Rename'),
  zip: t('Zip'),
  remove: t('Remove from shelf'),
};

const itemsIn = (part = '[role="menu"]'): HTMLElement[] => [
  ...(menu.value?.parentElement?.querySelectorAll<HTMLElement>(`${part} [role="menuitem"]:enabled`) ?? []),
];

function itemFor(key: string): HTMLElement | undefined {
  const items = itemsIn();
  const at = items.findIndex((item) => item === document.activeElement);
  const onward = [...items.slice(at + 1), ...items];
  if (key.length === 1)
    return onward.find((item) => item.textContent.trim().toLowerCase().startsWith(key.toLowerCase()));

  return {
    ArrowDown: onward[0],
    ArrowUp: items.at(Math.max(at, 0) - 1),
    ArrowRight: itemsIn('.targets')[0],
    ArrowLeft: items[0],
    Home: items[0],
    End: items.at(-1),
  }[key];
}

function onKey(event: KeyboardEvent): void {
  event.stopPropagation();
  // These press the item that has the focus.
  if (event.key === 'Enter' || event.key === ' ') return;

  event.preventDefault();
  const command = commandFor(keysOf(event));
  if (command) emit('command', command);
  else if (event.key === 'Escape' || event.key === 'Tab') emit('close');
  else itemFor(event.key)?.focus();
}

function onLeave({ relatedTarget }: FocusEvent): void {
  if (!(relatedTarget instanceof Node && menu.value?.contains(relatedTarget))) emit('close');
}

const follow = ({ target }: PointerEvent): void =>
  (target as Element).closest<HTMLElement>('[role="menuitem"]')?.focus();

onMounted(() => itemsIn()[0]?.focus());
</script>

<template>
  <Floating :anchor="anchor" side="from">
    <div
      ref="menu"
      class="menu"
      role="menu"
      tabindex="-1"
      :aria-label="label"
      @keydown="onKey"
      @focusout="onLeave"
      @pointermove="follow"
      @contextmenu.prevent
    >
      <div role="group">
        <template v-for="entry in entriesFor(view)" :key="entry.command">
          <hr v-if="entry.separatorBefore" />
          <button
            class="line"
            role="menuitem"
            tabindex="-1"
            :disabled="entry.single && count > 1"
            :aria-keyshortcuts="entry.keys?.replace('Mod', view.mac ? 'Meta' : 'Control')"
            @click="emit('command', entry.command)"
          >
            <Icon :icon="entry.icon" :size="14" />
            <span class="grow clip">{{ labels[entry.command] }}</span>
            <kbd v-if="entry.keys" aria-hidden="true">{{ showKeys(entry.keys, view) }}</kbd>
          </button>
        </template>
      </div>
      <div v-if="targets.length" class="targets" role="group" :aria-labelledby="heading">
        <div :id="heading" class="caption">{{ t('Send to') }}</div>
        <button
          v-for="target in targets"
          :key="target.id"
          class="line"
          role="menuitem"
          tabindex="-1"
          :disabled="!target.takes"
          @click="emit('send', target.id)"
        >
          <Icon :icon="CornerDownRight" :size="14" />
          <bdi class="clip">{{ target.label }}</bdi>
        </button>
      </div>
    </div>
  </Floating>
</template>

<style scoped>
.menu {
  display: flex;
  outline: none;
}

[role='group'] {
  flex: 0 1 208px;
  width: 208px;
  padding: 4px;
}

.menu .targets {
  flex-basis: 168px;
  width: 168px;
  border-left: 1px solid var(--subtleStroke);
}

.caption {
  padding: 4px 8px;
}

button {
  width: 100%;
  height: 24px;
  padding-inline: 8px;
  border-radius: calc(8px * var(--roundness));
  outline: none;
}

kbd,
button:enabled svg {
  color: var(--secondaryLabel);
}

kbd {
  font: inherit;
  font-size: 11px;
}

button:focus {
  background: var(--accent);
}

.menu button:focus,
.menu button:focus * {
  color: var(--onAccent);
}

hr {
  margin: 4px 8px;
  border: 0;
  border-top: 1px solid var(--subtleStroke);
}
</style>
