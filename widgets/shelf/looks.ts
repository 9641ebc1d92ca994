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

const look = (hue: number, glyph?: IconNode, chroma = 0.15): IconStyle => ({
  color: `oklch(0.53 ${chroma} ${hue})`,
  glyph,
});

const BY_ENDING: [RegExp, IconStyle][] = [
  [/^(pdf|ps|xps)$/, look(27, ScrollText, 0.19)],
  [/^(docx?|odt|pages|rtfd?)$/, look(260, TextAlignStart, 0.17)],
  [/^(xls[xm]?|ods|numbers|[ct]sv)$/, look(150, Table, 0.13)],
  [/^(pptx?|odp|key)$/, { color: 'oklch(0.57 0.16 48)', glyph: Presentation }],
  [/^(epub|mobi|azw3|cb[rz])$/, look(120, BookOpen, 0.11)],
  [/^(ics|vcf|eml)$/, look(10, CalendarDays)],
  [/^(ttf|otf|woff2?)$/, look(320, Type, 0.08)],
  [/^(exe|msi|app|appimage|deb|rpm|apk|pkg|nookpack)$/, look(240, AppWindow, 0.08)],
  [
    /^(json|ya?ml|toml|xml|html?|s?css|[mc]?[jt]sx?|vue|py|rb|go|rs|java|kt|swift|php|sql|sh|[ch](pp)?|cs)$/,
    look(280, Code),
  ],
];

const BY_KIND: Partial<Record<NonNullable<Chip['kind']>, IconStyle>> = {
  image: look(200, Image, 0.09),
  video: look(305, Play, 0.18),
  audio: look(355, Music, 0.18),
  archive: look(75, Package, 0.1),
  document: look(255, TextAlignStart, 0.03),
};

export function lookOf(chip: Chip): IconStyle {
  if (chip.unavailable) return look(0, CircleQuestionMark, 0);
  if (chip.snippet === 'text') return look(90, TextQuote, 0.11);
  if (chip.snippet === 'link') return look(240, Link, 0.13);

  const ending = endingOf(chip);
  const known = BY_ENDING.find(([endings]) => endings.test(ending))?.[1] ?? (chip.kind && BY_KIND[chip.kind]);
  // An unknown ending still gets a tint of its own.
  const hue = [...ending].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return known ?? look(hue, undefined, ending ? 0.06 : 0);
}
