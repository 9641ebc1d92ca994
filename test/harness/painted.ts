/**
 * Every text and icon of the page as "COLOR on BACKGROUND + BACKGROUND", from its computed styles: as it is, and with the
 * pointer on each element in turn. Colours are "r,g,b,alpha". Disabled and dimmed things are left out, as WCAG does.
 * `inWords` has the colours that words, and not only icons, are drawn in.
 */
export const paintedPairs = (page, { hovering = true } = {}) =>
  page.evaluate((withPointer) => {
    // A class weighs the same as :hover, so the cascade stays as it is.
    const rewrite = (rules) => {
      for (const rule of rules) {
        if (rule.selectorText?.includes(':hover'))
          rule.selectorText = rule.selectorText.replaceAll(':hover', '.hovered');
        if (rule.cssRules) rewrite(rule.cssRules);
      }
    };
    for (const sheet of document.styleSheets) rewrite(sheet.cssRules);

    const plain = (color) => {
      const [r, g, b, alpha = 1] = color.match(/[\d.]+/g).map(Number);
      const scale = color.startsWith('color(') ? 255 : 1;
      return [...[r, g, b].map((part) => Math.round(part * scale)), alpha.toFixed(2)].join();
    };
    const chain = (element) => (element.matches('.shape') ? [] : [...chain(element.parentElement), element]);
    const pairs = {};
    const inWords = new Set();

    function note(element) {
      const styles = chain(element).map((each) => getComputedStyle(each));
      const isSeen =
        element.checkVisibility({ visibilityProperty: true }) && !element.closest('.unseen, :disabled');
      if (!isSeen || styles.some(({ opacity }) => opacity !== '1')) return;

      const layers = styles
        .map(({ backgroundColor }) => plain(backgroundColor))
        .filter((one) => !one.endsWith(',0.00'));
      const shown = layers.slice(
        Math.max(
          0,
          chain(element).some((each) => each.popover) ? layers.findIndex((one) => one.endsWith(',1.00')) : 0,
        ),
      );
      const add = (color, ...more) =>
        (pairs[`${plain(color)} on ${[...shown, ...more].join(' + ')}`] ??= element.outerHTML.slice(0, 160));

      const isField = element.matches('textarea, input:not([type="range"])');
      const hasWords = [...element.childNodes].some(
        (node) => node.nodeType === Node.TEXT_NODE && node.data.trim(),
      );
      if (isField || hasWords || element.matches('svg[viewBox="0 0 24 24"], [data-line]'))
        add(getComputedStyle(element).color);
      if (hasWords) inWords.add(plain(getComputedStyle(element).color));
      if (element.placeholder) add(getComputedStyle(element, '::placeholder').color);
      if (isField) {
        const { color, backgroundColor } = getComputedStyle(element, '::selection');
        add(color, plain(backgroundColor));
      }
    }

    // A file's icon and a palette's sample have colours of their own. A chip's cross is the main label's pair, reversed.
    const all = [...document.querySelectorAll('.shape *')].filter(
      (each) => !each.closest('.chip .face, .page, .sample, .chip .remove'),
    );
    all.forEach(note);
    for (const pointed of withPointer ? all : []) {
      const hovered = chain(pointed);
      hovered.forEach((each) => each.classList.add('hovered'));
      const row = pointed.closest('button, li, .chip') ?? pointed;
      all.filter((each) => row.contains(each)).forEach(note);
      hovered.forEach((each) => each.classList.remove('hovered'));
    }
    return { pairs, inWords: [...inWords] };
  }, hovering);
