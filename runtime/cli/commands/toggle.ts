import { message } from '../../base/messages';
import { notchCommand } from '../steer';

export default notchCommand('toggle', message('open the notch, or close it'));
