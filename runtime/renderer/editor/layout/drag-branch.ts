import { useEditor } from '../store';
import { beginDrag } from './drag';
import { iconOf } from './icons';
import { useLayout } from './store';
import { fitsCompact, type Branch } from './tree';

/** Starts to drag a widget that is in the layout already. */
export function dragBranch(event: PointerEvent, { kind, path, title, type }: Branch): void {
  if (kind !== 'widget') return;

  const payload = { from: path };
  const editor = useEditor();
  const { revision } = editor.state;
  beginDrag(event, {
    payload,
    title,
    icon: iconOf(type),
    fitsCompact: fitsCompact(editor.valueAt(path)),
    // After a save in another editor, the path may lead to another widget.
    drop: (target) => revision === editor.state.revision && useLayout().put(payload, target),
  });
}
