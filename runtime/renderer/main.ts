import './base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { send } from '../widget-api/view/bridge';
import { useViewState } from '../widget-api/view/state';
import App from './App.vue';
import { applyCatalogue } from './catalogue';

applyCatalogue();
const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) =>
  void send('failure', {
    message: error instanceof Error ? (error.stack ?? '') : String(error),
    shown: false,
  });
const store = useViewState();
let mounted = false;
window.nook.onState((patch) => {
  store.apply(patch);
  // The first message is whole, so no component ever sees a missing layout or theme.
  if (!mounted && patch.layout && patch.theme) mounted = Boolean(app.mount('#app'));
});
void send('ready', {});

// While the answer is on its way: the first date and the first text each take a frame or two to set up.
new Intl.DateTimeFormat(undefined, { hour: 'numeric' }).format();
const probe = document.body.appendChild(
  Object.assign(document.createElement('b'), { className: 'mini', textContent: '0' }),
);
probe.getBoundingClientRect();
probe.remove();
