// Node 20 decodes "windows-1252" as Latin-1, which loses exactly the quotes and dashes Notepad writes.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  if (bytes[0] !== 0 && bytes[1] === 0) return 'le';
  return bytes[0] === 0 && bytes[1] !== 0 ? 'be' : undefined;
}

/** Reads text as editors save it. `legacy` says that it was not Unicode and Windows-1252 was assumed. */
export function decodeText(bytes: Buffer): { text: string; legacy: boolean } {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const text = (order === 'be' ? units.swap16() : units).toString('utf16le');
    return { text: text.replace(/^\ufeff+/, '').toWellFormed(), legacy: false };
  }
  try {
    return {
      text: new TextDecoder('utf-8', { fatal: true }).decode(bytes).replace(/^\ufeff+/, ''),
      legacy: false,
    };
  } catch {
    const text = bytes
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
    return { text: text.replace(/^ï»¿/, ''), legacy: true };
  }
}
