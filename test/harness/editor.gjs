// A GTK text editor that fills the screen, and prints what happens to it as lines of JSON.
// F11 makes it full screen. What is dragged from the strip at its foot is given as a type and a file.
imports.gi.versions.Gtk = '3.0';
imports.gi.versions.Gdk = '3.0';
const { Gdk, GLib, Gtk } = imports.gi;

const [offeredType, offeredFile] = ARGV;
const report = (facts) => print(JSON.stringify(facts));

Gtk.init(null);

const view = new Gtk.TextView({ vexpand: true, wrap_mode: Gtk.WrapMode.CHAR });
view.buffer.connect('changed', () => report({ text: view.buffer.text }));

// The view takes any drag of text that moves over it.
view.connect('drag-motion', () => (report({ draggedOver: true }), false));
view.connect('drag-leave', () => report({ draggedOver: false }));

let clicks = 0;
view.connect('button-press-event', (_view, event) => {
  if (event.get_event_type() === Gdk.EventType.BUTTON_PRESS) report({ clicks: ++clicks });
  return false;
});

const strip = new Gtk.Button({ label: 'Drag me', height_request: 60, can_focus: false });
if (offeredType) {
  strip.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [Gtk.TargetEntry.new(offeredType, 0, 0)], Gdk.DragAction.COPY);
  strip.connect('drag-data-get', (_strip, _context, data) =>
    data.set(data.get_target(), 8, GLib.file_get_contents(offeredFile)[1]),
  );
}

const column = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL });
column.add(view);
column.add(strip);

const window = new Gtk.Window({ title: 'Editor', decorated: false, child: column });
let fullscreen = false;
window.connect('key-press-event', (_window, event) => {
  if (event.get_keyval()[1] !== Gdk.KEY_F11) return false;

  fullscreen = !fullscreen;
  if (fullscreen) window.fullscreen();
  else window.unfullscreen();
  return true;
});
window.connect('notify::is-active', () => report({ focused: window.is_active }));
window.maximize();
window.show_all();

Gtk.main();
