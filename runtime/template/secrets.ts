// A scope holds a mask for each secret. The real ones lie under a symbol, which no template can name.
import { Redactor } from '../base/redactor';
import type { Scope } from './variables';

export interface Vault {
  /** Undefined for any other input, and for a secret that has not been fetched. */
  reveal(name: string): string | undefined;
  redactor: Redactor;
}

const VAULT = Symbol('vault');
const REVEALING = Symbol('revealing');
type SecretScope = Scope & { [VAULT]?: Vault; [REVEALING]?: true };

const EMPTY_REDACTOR = new Redactor();

export const withVault = (scope: Scope, vault: Vault): Scope => ({ ...scope, [VAULT]: vault });

/** For the templates of a request or a command, whose approval names the secrets that it gets. */
export const revealing = (scope: Scope): Scope => ({ ...scope, [REVEALING]: true });

export const redactorOf = (scope: SecretScope): Redactor => scope[VAULT]?.redactor ?? EMPTY_REDACTOR;

/** The scope with just those secrets that a template names, if it names any and may have them. */
export function unmasked(variables: string[][], scope: SecretScope): Scope | undefined {
  const vault = scope[REVEALING] && scope[VAULT];
  if (!vault) return undefined;

  const secrets = variables.flatMap(([root, name = '']) => {
    const secret = root === 'input' ? vault.reveal(name) : undefined;
    return secret === undefined ? [] : [[name, secret] as const];
  });
  if (!secrets.length) return undefined;
  return { ...scope, input: { ...(scope.input as Scope), ...Object.fromEntries(secrets) } };
}
