// Node brings its own list of authorities. A company's, or a home server's, is only in the system's.
import { X509Certificate } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import tls, { type SecureContext } from 'node:tls';
import { errorCode } from '../../base/errors';
import { userEnvironment, type Environment } from '../login-environment';
import { currentPlatform } from '../platform';
import { askTool, recent, type Tool } from './system';

const UNKNOWN_ISSUER = [
  'UNABLE_TO_GET_ISSUER_CERT',
  'UNABLE_TO_GET_ISSUER_CERT_LOCALLY',
  'UNABLE_TO_VERIFY_LEAF_SIGNATURE',
  'SELF_SIGNED_CERT_IN_CHAIN',
  'DEPTH_ZERO_SELF_SIGNED_CERT',
];

/** Where Debian, Fedora, openSUSE and Alpine gather what the system trusts. Others link to one of these. */
const BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

// The user's view of this store includes the machine's roots and those of group policy.
const WINDOWS_ROOTS = String.raw`Get-ChildItem Cert:\CurrentUser\Root | ForEach-Object { '-----BEGIN CERTIFICATE-----'; [Convert]::ToBase64String($_.RawData, 'InsertLineBreaks'); '-----END CERTIFICATE-----' }`;

export const isUnknownIssuer = (error: unknown): boolean => UNKNOWN_ISSUER.includes(errorCode(error) ?? '');

const certificatesIn = (text: string): string[] =>
  text.replaceAll('\r', '').match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];

async function readAll(files: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const file of files) found.push(...certificatesIn(await readFile(file, 'latin1').catch(() => '')));
  return found;
}

/** Those named by OpenSSL's variables and by Node's, which a packaged Electron ignores. */
async function namedIn({ NODE_EXTRA_CA_CERTS, SSL_CERT_FILE, SSL_CERT_DIR }: Environment): Promise<string[]> {
  const files = [NODE_EXTRA_CA_CERTS, SSL_CERT_FILE].flatMap((file) => file || []);

  for (const folder of SSL_CERT_DIR?.split(delimiter) ?? []) {
    const names = await readdir(folder).catch(() => []);
    files.push(...names.filter((name) => /\.(\d+|pem|crt)$/.test(name)).map((name) => join(folder, name)));
  }
  return readAll(files);
}

function isOwnIssuer(pem: string): boolean {
  try {
    const { subject, issuer } = new X509Certificate(pem);
    return subject === issuer;
  } catch {
    return false;
  }
}

/** A keychain also holds certificates that nobody trusts, so macOS is asked about each. */
async function keychainRoots(tool: Tool): Promise<string[]> {
  const listed = await tool(['/usr/bin/security', 'find-certificate', '-a', '-p']);
  const scratch = await mkdtemp(join(tmpdir(), 'nook-'));
  const file = join(scratch, 'root.pem');
  const trusted: string[] = [];

  try {
    for (const pem of new Set(certificatesIn(listed ?? '').filter(isOwnIssuer))) {
      await writeFile(file, pem);
      const verdict = await tool(['/usr/bin/security', 'verify-cert', '-l', '-L', '-p', 'ssl', '-c', file]);
      if (verdict !== undefined) trusted.push(pem);
    }
    return trusted;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** The authorities that the system trusts, as PEM. */
export async function systemRoots(platform: string, tool: Tool): Promise<string[]> {
  if (platform !== 'darwin' && platform !== 'win32') return readAll(BUNDLES);

  // From version 22.15 on, Node reads these two stores itself.
  const { getCACertificates } = tls as { getCACertificates?: (store: string) => string[] };
  if (getCACertificates && platform === currentPlatform()) return getCACertificates('system');

  if (platform === 'darwin') return keychainRoots(tool);
  return certificatesIn((await tool(['powershell', '-NoProfile', '-Command', WINDOWS_ROOTS])) ?? '');
}

const systemTrust = recent(async () => {
  const named = await namedIn(await userEnvironment());
  const system = await systemRoots(currentPlatform(), askTool);
  return tls.createSecureContext({ ca: [...new Set([...tls.rootCertificates, ...named, ...system])] });
});

let trust: SecureContext | undefined;

/**
 * Reading the system's list is slow, and most servers do without it. So it is read when an issuer
 * turns out to be unknown. Nothing has been sent by then, which makes a second attempt safe.
 */
export async function withSystemTrust<T>(attempt: (trust?: SecureContext) => Promise<T>): Promise<T> {
  const tried = trust;
  try {
    return await attempt(tried);
  } catch (error) {
    if (!isUnknownIssuer(error)) throw error;

    trust = await systemTrust();
    if (trust === tried) throw error;
    return attempt(trust);
  }
}
