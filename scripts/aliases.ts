/** Liquid's browser build has no way to reach a file, and loads none of Node's modules. */
export const alias = [{ find: /^liquidjs$/, replacement: 'liquidjs/dist/liquid.browser.mjs' }];
