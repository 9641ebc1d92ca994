import { steering } from '../steer';

export default steering('show', 'open the notch');
