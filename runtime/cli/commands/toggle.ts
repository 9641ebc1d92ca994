import { steering } from '../steer';

export default steering('toggle', 'open the notch, or close it');
