// The comments that may follow a fragment's text in the table. They tell which holes hold that fragment.

export interface Export {
  name: string;
  /** Of its module. In a table it starts from the working directory, and has forward slashes. */
  path: string;
}

export interface Notes {
  /** The exports that are the fragment's tag. */
  exports: readonly Export[];
  /** The registered fragments whose tags that tag always interpolates. */
  interpolated: readonly string[];
}

/** A line break would end the comment, and a space the name. */
const fitsInComment = ({ name, path }: Export): boolean => /^[\w$]+$/.test(name) && !/\p{Cc}/u.test(path);

export function withNotes(text: string, { exports, interpolated }: Notes): string {
  const lines = new Set([
    ...exports.filter(fitsInComment).map(({ name, path }) => `# exported as ${name} by ${path}\n`),
    ...interpolated.map((name) => `# interpolates ${name}\n`),
  ]);
  return lines.size > 0 ? `${text}\n${[...lines].sort().join("")}` : text;
}

export function readNotes(entry: string): Notes {
  const lines = entry.split("\n");
  return {
    exports: lines.flatMap((line) => {
      const match = /^# exported as (.*?) by (.*)$/s.exec(line);
      return match ? { name: match[1]!, path: match[2]! } : [];
    }),
    interpolated: lines.flatMap((line) => /^# interpolates (.*)$/s.exec(line)?.[1] ?? []),
  };
}
