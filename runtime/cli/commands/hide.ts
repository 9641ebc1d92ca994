import { steering } from '../steer';

export default steering('hide', 'close the notch to its pill');
