// Checks every message. Given a file, it also writes the English catalogue there, from which a translation starts.
import { writeFileSync } from 'node:fs';
import { extractMessages } from './messages/extract';

const [file] = process.argv.slice(2);
const { messages, problems } = extractMessages();

for (const problem of problems) console.error(problem);
if (problems.length) process.exit(1);

if (file) {
  const sources = [...messages.keys()].sort().map((source) => [source, source]);
  writeFileSync(
    file,
    `${JSON.stringify({ version: 1, locale: 'en-GB', messages: Object.fromEntries(sources) }, null, 2)}\n`,
  );
  console.log(`Wrote ${messages.size} messages to ${file}.`);
}
