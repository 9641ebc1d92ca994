// What sources use to read. It is handed to them, so that checking a manifest loads none of it.
export { OUTPUT_LIMIT } from '../os/command';
export { ANSWER_LIMIT, httpAnswer } from '../os/http';
export { readLimited } from '../os/read';
export { requireVariables } from '../template/required';
export { revealing } from '../template/secrets';
export { fillCommand, fillHeaders, fillPath, fillUrl } from '../template/targets';
export { variablesIn } from '../template/template';
export { followCommand, readCommand } from './command-output';
export { probe } from './probe';
