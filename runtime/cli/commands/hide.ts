import { message } from '../../base/messages';
import { notchCommand } from '../steer';

export default notchCommand('hide', message('close the notch to its pill'));
