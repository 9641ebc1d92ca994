import {
  AppWindow,
  BookOpen,
  CalendarDays,
  CircleQuestionMark,
  Code,
  Image,
  Link,
  Music,
  Package,
  Play,
  Presentation,
  ScrollText,
  Table,
  TextAlignStart,
  TextQuote,
  Type,
  type IconNode,
} from 'lucide';
import type { Chip } from '../../runtime/widget-api/view';
import { endingOf } from './chip';

/** Like a thumbnail, an icon stands for the file: a PDF is red in every palette. White can be read on each. */
export interface IconStyle {
  color: string;
  glyph?: IconNode;
}

const iconStyle = (hue: number, glyph?: IconNode, chroma = 0.15): IconStyle => ({
  color: `oklch(0.53 ${chroma} ${hue})`,
  glyph,
});

const BY_ENDING: [RegExp, IconStyle][] = [
  [/^(pdf|ps|xps)$/, iconStyle(27, ScrollText, 0.19)],
  [/^(docx?|odt|pages|rtfd?)$/, iconStyle(260, TextAlignStart, 0.17)],
  [/^(xls[xm]?|ods|numbers|[ct]sv)$/, iconStyle(150, Table, 0.13)],
  [/^(pptx?|odp|key)$/, { color: 'oklch(0.57 0.16 48)', glyph: Presentation }],
  [/^(epub|mobi|azw3|cb[rz])$/, iconStyle(120, BookOpen, 0.11)],
  [/^(ics|vcf|eml)$/, iconStyle(10, CalendarDays)],
  [/^(ttf|otf|woff2?)$/, iconStyle(320, Type, 0.08)],
  [/^(exe|msi|app|appimage|deb|rpm|apk|pkg|nookpack)$/, iconStyle(240, AppWindow, 0.08)],
  [
    /^(json|ya?ml|toml|xml|html?|s?css|[mc]?[jt]sx?|vue|py|rb|go|rs|java|kt|swift|php|sql|sh|[ch](pp)?|cs)$/,
    iconStyle(280, Code),
  ],
];

const BY_KIND: Partial<Record<NonNullable<Chip['kind']>, IconStyle>> = {
  image: iconStyle(200, Image, 0.09),
  video: iconStyle(305, Play, 0.18),
  audio: iconStyle(355, Music, 0.18),
  archive: iconStyle(75, Package, 0.1),
  document: iconStyle(255, TextAlignStart, 0.03),
};

export function iconStyleOf(chip: Chip): IconStyle {
  if (chip.unavailable) return iconStyle(0, CircleQuestionMark, 0);
  if (chip.snippet === 'text') return iconStyle(90, TextQuote, 0.11);
  if (chip.snippet === 'link') return iconStyle(240, Link, 0.13);

  const ending = endingOf(chip);
  const known = BY_ENDING.find(([endings]) => endings.test(ending))?.[1] ?? (chip.kind && BY_KIND[chip.kind]);
  // An unknown ending still gets a tint of its own.
  const hue = [...ending].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return known ?? iconStyle(hue, undefined, ending ? 0.06 : 0);
}
