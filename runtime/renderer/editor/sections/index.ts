import {
  Database,
  LayoutDashboard,
  Palette,
  PanelTop,
  Settings2,
  TextCursorInput,
  Workflow,
  type IconNode,
} from 'lucide';
import type { Component } from 'vue';
import { message, type Message } from '../../../base/messages';
import LayoutView from '../layout/LayoutView.vue';
import PaletteView from '../palette/PaletteView.vue';
import RulesView from '../rule-forms/RulesView.vue';
import GeneralView from './GeneralView.vue';
import InputsView from './InputsView.vue';
import NotchView from './NotchView.vue';
import SourcesView from './SourcesView.vue';

interface Section {
  id: string;
  title: Message;
  icon: IconNode;
  /** The top-level keys that it edits. General has a plain form for whatever no section claims. */
  keys: string[];
  /** Shown only while the file has no errors. Its root is usually an `ed-page`. */
  view: Component;
  /** Whether the live preview is shown above it. */
  previews?: boolean;
}

/** The entries of the sidebar, in order. */
export const SECTIONS: Section[] = [
  {
    id: 'layout',
    title: message('Layout'),
    icon: LayoutDashboard,
    keys: ['home', 'compact', 'pages'],
    view: LayoutView,
    previews: true,
  },
  { id: 'rules', title: message('Rules'), icon: Workflow, keys: ['drop', 'watch'], view: RulesView },
  { id: 'sources', title: message('Data'), icon: Database, keys: ['data'], view: SourcesView },
  { id: 'inputs', title: message('Inputs'), icon: TextCursorInput, keys: ['inputs'], view: InputsView },
  {
    id: 'palette',
    title: message('Palette'),
    icon: Palette,
    keys: ['palette'],
    view: PaletteView,
    previews: true,
  },
  {
    id: 'notch',
    title: message('Notch'),
    icon: PanelTop,
    keys: ['window', 'appearance', 'topBar'],
    view: NotchView,
    previews: true,
  },
  { id: 'general', title: message('General'), icon: Settings2, keys: [], view: GeneralView },
];
