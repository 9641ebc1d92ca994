import '../base.css';
import './editor.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { t } from '../../base/messages';
import { useViewState } from '../../widget-api/view/state';
import { applyCatalogue } from '../catalogue';
import { ask, previewBridge } from './bridge';
import EditorApp from './EditorApp.vue';
import { useEditor } from './store';

applyCatalogue();
const app = createApp(EditorApp).use(createPinia());
const editor = useEditor();
const preview = useViewState();
let mounted = false;

app.config.errorHandler = (error) => {
  editor.report({ problem: t('Something went wrong in the editor. The details are in Nook’s log.') });
  void ask('failure', { message: error instanceof Error ? (error.stack ?? '') : String(error) });
};

window.nook = previewBridge;
window.nook.onState(preview.apply);
window.nookEditor.onState((patch) => {
  Object.assign(editor.state, patch);
  // The first message is whole.
  if (!mounted) mounted = Boolean(app.mount('#app'));
});
void ask('ready', {});
