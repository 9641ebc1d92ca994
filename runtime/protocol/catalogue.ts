/** Both the argument that tells a preload that there is a translation, and the channel on which it asks for it. */
export const CATALOGUE = '--nook-catalogue';
