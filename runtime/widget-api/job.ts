// All of the runtime that a widget's job may import. It is small, because every new thread loads it.
export { asBuffer, serveJob } from '../os/job-thread';

export { Refusal } from '../base/errors';
export { clip } from '../base/text';
export { decodeText } from '../os/decode';
export { readLimited } from '../os/read';
export { t } from '../base/messages';
