declare module 'virtual:schema' {
  export const schema: import('./schema-types').Schema;
  /** Fills in defaults as it checks. */
  export const validateManifest: ((value: unknown) => boolean) & {
    errors?:
      | { keyword: string; instancePath: string; params: { missingProperty?: string; limit?: number } }[]
      | null;
  };
}
