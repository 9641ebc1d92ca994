// What actions use to plan and perform. It is handed to them, so that checking a manifest loads none of it.
export { randomBytes } from 'node:crypto';

// Templates
export { revealing } from '../template/secrets';
export { fillCommand, fillHeaders, fillLink, fillName, fillPath, fillUrl } from '../template/targets';
export { requireVariables } from '../template/required';
export { fill } from '../template/template';

// Items and steps
export { blankItem } from './item';
export { contentOfItem, creating, folderFor, moving } from './steps';

// Files
export { archiveName, zipTo } from '../files/archive';
export { chunksOf, stat } from '../files/disk';
export { isRawPhoto, mediaType } from '../files/kinds';
export { fitName, numbered, splitName } from '../files/names';
export { fitted } from '../files/picture/size';
export { convertPicture, checkPictureHeader, checkConversion } from '../files/pictures';
export { publishBytes } from '../files/publish';
export { archiveOf, contentMade } from '../files/same-content';
export { copyTo, refuseIntoItself } from '../files/transfer';
export { trash } from '../files/trash';

// Processes and requests
export { runCommand } from '../os/command';
export { decodeText } from '../os/decode';
export { ANSWER_LIMIT, httpAnswer } from '../os/http';
