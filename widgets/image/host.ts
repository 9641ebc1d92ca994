import { documentFeed } from '../../runtime/data/document';
import { pictureAddress } from '../../runtime/files/picture-address';
import type { ImageWidget } from '../../runtime/manifest/types';
import { digest } from '../../runtime/storage/storage';
import type { Host, HostContext } from '../host';

const LARGEST = 5_000_000;

export default (context: HostContext<ImageWidget>): Host<{ revision?: string }> => {
  const feed = documentFeed(context, LARGEST, (bytes) => ({
    address: pictureAddress(bytes),
    revision: digest(bytes),
  }));
  return { feed, state: () => ({ revision: feed.value?.revision }), act: () => feed.value?.address };
};
