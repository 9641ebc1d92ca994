/** `crypto` is loaded at the first use, since it adds a fifth to the start of a command. */
export const digest = (content: string | Buffer): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex');
