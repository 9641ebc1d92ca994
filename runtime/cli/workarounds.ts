import { RefusalWithHint } from '../base/errors';
import { message, sentences, t, type Message } from '../base/messages';

/** Flags are named only here and in the commands, since any other message may be shown in the notch. */
const WORKAROUNDS: Record<RefusalWithHint['kind'], Message> = {
  nook: message(
    'Update it with "nook update NAME SOURCE", or install this one under another name with "nook add --as NAME".',
  ),
  id: message('Install this one with --as NAME, and remove any "id" from it.'),
  palette: message(
    'Replace it with --replace, or install this one under another name with "nook add --as NAME".',
  ),
  name: message('Install this one under another name with "nook add --as NAME".'),
  manifest: message('Name another file with -m, like: nook init desk -m desk.yaml'),
  noSource: message('Or name it: nook update NAME SOURCE'),
};

export const withWorkaround = (error: Error): string =>
  error instanceof RefusalWithHint ? sentences(error.message, t(WORKAROUNDS[error.kind])) : error.message;
