import { loadFiles, type NativeFiles } from '../../native';
import { packageRoot } from '../os/paths';

let loaded: NativeFiles | undefined;

export const nativeFiles = (): NativeFiles => (loaded ??= loadFiles(packageRoot));
