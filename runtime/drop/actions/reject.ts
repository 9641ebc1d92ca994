import { fill } from '../../data/template';
import type { RejectAction } from '../../manifest/types';
import type { ActionKind } from '../action';

export default {
  words: ['Refuse', 'Refusing', 'Refused'],
  plan: ({ reason }, [item], { scope }) => ({
    fates: [{ stop: 'refused', reason: fill(reason, scope(item)) }],
  }),
} satisfies ActionKind<RejectAction>;
