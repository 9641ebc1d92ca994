// `run.ts SCENE FOLDER` plays a scene on a real desktop and saves its pictures there, for `npm run pictures`.
import { cleanUp } from '../harness/files';

const [scene, folder] = process.argv.slice(2);

try {
  await (await import(`./${scene}.ts`)).default(folder);
} finally {
  await cleanUp('test');
  await cleanUp('file');
}
