import { Refusal } from '../base/errors';
import { t } from '../base/messages';

/** A value is held back until its owner approves. The page shows this as waiting, not as a failure. */
export class NotApproved extends Refusal {
  constructor() {
    super(t('it is waiting for your approval'));
  }
}
