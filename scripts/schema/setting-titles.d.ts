declare module 'virtual:setting-titles' {
  /** By the option's key: `palette` and those of `appearance` and `window`. Show each through `t({ code })`. */
  const titles: Record<string, { title: string; choices?: Record<string, string> }>;
  export default titles;
}
