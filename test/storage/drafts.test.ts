import Conf from 'conf';
import { expect, test } from 'vitest';
import { StoredRecord } from '../../runtime/storage/storage';
import { folder, tree } from '../harness/files';

test.each(['{"notes": {"vers', '', '{"old": 1}'])(
  'a draft that a crash left (%j) is not in the way of a save',
  (draft) => {
    const place = folder({ 'notes~draft.json': draft });
    const open = (configName, options) => new Conf({ ...options, configName });
    const spec = { path: ['notes'], key: 'notes', version: 1, title: 'Notes', read: (value) => ({ value }) };

    new StoredRecord({ folder: place, open, notice: expect.unreachable }, spec).save({ text: 'é' });
    expect(tree(place)).toEqual({ 'notes.json': '{"notes":{"version":1,"text":"é"}}' });
  },
);
